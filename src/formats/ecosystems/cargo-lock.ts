import { globTest } from "../../base/globs.js";
import { groupBy } from "../../base/lists.js";
import { folderOf, upwardFrom } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { idByFolder, idByName, type Manifest, sitesAt } from "../manifest.js";
import { type Site, textOf } from "../site.js";
import { localPackagesIn } from "./toml-lock.js";

/** The version that a crate states, or takes from the nearest workspace. */
function versionOfCrate({ file, sites, inherits }: Manifest, crates: readonly Manifest[]): string | undefined {
  const sharedAt = (folder: string): Site[] =>
    crates.flatMap((crate) => (crate.shares && folderOf(crate.file.path) === folder ? [crate.shares] : []));
  const [site] = inherits
    ? upwardFrom(folderOf(file.path)).flatMap(sharedAt)
    : sites.filter(({ seen }) => seen === "field");
  return site && textOf(site);
}

/** The crates that a lockfile's folder leads to, through members and path dependencies. */
function cratesUnder(lock: Manifest, crates: readonly Manifest[]): Manifest[] {
  const reached = new Set(crates.filter(({ file }) => folderOf(file.path) === folderOf(lock.file.path)));
  for (const { file, members = [] } of reached) {
    const globs = members.filter((glob) => !glob.startsWith("!"));
    if (globs.length === 0) continue;
    const isListed = globTest(folderOf(file.path), globs);
    for (const crate of crates) if (isListed(folderOf(crate.file.path))) reached.add(crate);
  }
  return [...reached];
}

/** A lock entry has no path, so only its version tells which of several crates with one name it means. */
function withNamesakesApart(lock: Manifest, crates: readonly Manifest[]): Manifest {
  const entries = groupBy(
    lock.sites.filter(({ seen }) => seen === "lock"),
    ({ about }) => about,
  );
  if ([...entries.values()].every(({ length }) => length === 1)) return lock;
  const reached = cratesUnder(lock, crates);
  const sites = lock.sites.flatMap((site) => {
    const locked = entries.get(site.about)?.map(textOf) ?? [];
    if (locked.length < 2) return [site];
    if (!locked.includes(textOf(site))) return [];
    const namesakes = reached.filter(({ name = "" }) => idByName("cargo", name) === site.about);
    const level = namesakes.filter((crate) => versionOfCrate(crate, crates) === textOf(site));
    // A stale entry belongs to the crate that no entry fits, if there is just one of each.
    const versions = namesakes.map((crate) => versionOfCrate(crate, crates));
    const unlocked = namesakes.filter((_, index) => !locked.includes(versions[index] ?? ""));
    const isOnlyStale = locked.filter((version) => !versions.includes(version)).length === 1;
    const [crate, rival] = level.length === 0 && isOnlyStale ? unlocked : level;
    if (!crate || rival) return [];
    const taken = namesakes.flatMap((other) => (other === crate ? [] : (versionOfCrate(other, crates) ?? [])));
    const limit = {
      allows: (text: string): boolean => !taken.includes(text),
      rule: `To Cargo, two local crates named ${crate.name} at one version are a package collision. Choose a SemVer version other than ${taken.join(" or ")}.`,
    };
    const spans = site.spans.map((span) => ({ ...span, limit }));
    return [{ ...site, spans, about: idByFolder("cargo", folderOf(crate.file.path)) }];
  });
  return { ...lock, sites };
}

function connectLocks(manifests: readonly Manifest[]): Manifest[] {
  const crates = manifests.filter(({ ecosystem, accessory }) => ecosystem === "cargo" && !accessory);
  return manifests.map((manifest) =>
    manifest.connect === connectLocks ? withNamesakesApart(manifest, crates) : manifest,
  );
}

export function readCargoLock(file: TextFile): Manifest {
  const copy = { kind: "cargo lock", spelling: "semver", seen: "lock" } as const;
  const sites = localPackagesIn(file, (text) => !/^[ \t]*source[ \t]*=/m.test(text)).flatMap((entry) => [
    ...sitesAt(file, entry.at("version"), { ...copy, about: idByName("cargo", entry.textAt("name") ?? "") }),
    // Where two packages share a name, a dependency reads "name version".
    ...entry.all("dependencies", "*").flatMap(({ text = "", start, end }) => {
      const [name = "", version, source] = text.split(" ");
      const range = version && !source ? { start: start + name.length + 1, end } : undefined;
      return sitesAt(file, range, { ...copy, seen: "extra", about: idByName("cargo", name) });
    }),
  ]);
  return { file, ecosystem: "cargo", accessory: true, sites, connect: connectLocks };
}
