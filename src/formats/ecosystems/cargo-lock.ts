import { globBase, globTest } from "../../base/globs.js";
import { groupBy } from "../../base/lists.js";
import { absolute, folderOf, upwardFrom } from "../../base/paths.js";
import { escapeRegex } from "../../base/regex.js";
import type { TextFile } from "../../base/text.js";
import { parseToml } from "../../documents/toml.js";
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

/** The crates that a lockfile's folder leads to, through members, path dependencies and `[patch]`. */
function cratesUnder(lock: Manifest, crates: ReadonlyMap<string, Manifest>): Manifest[] {
  const home = folderOf(lock.file.path);
  const top = crates.get(home);
  if (!top) return [];
  const patched = parseToml(top.file)
    .all("patch", "*", "*", "path")
    .map(({ text = "" }) => absolute(home, text));
  const reached = new Set([home, ...patched]);
  for (const folder of reached) {
    const { file, members = [] } = crates.get(folder) ?? {};
    for (const glob of members.filter((member) => !member.startsWith("!"))) {
      const isPlain = globBase(glob) === undefined;
      const listed = isPlain ? [absolute(folder, glob)] : [...crates.keys()].filter(globTest(folder, [glob]));
      for (const member of listed) reached.add(member);
    }
    // The path of a dependency that it takes from its workspace stands in a manifest above.
    if (/\bworkspace\s*=\s*true/.test(file?.text ?? "")) for (const above of upwardFrom(folder)) reached.add(above);
  }
  return [...reached].flatMap((folder) => crates.get(folder) ?? []);
}

/** A lock entry has no path. Of the crates with its name that the lockfile leads to, its version tells which it means. */
function withFolders(lock: Manifest, reached: readonly Manifest[], crates: readonly Manifest[]): Manifest {
  const entries = groupBy(
    lock.sites.filter(({ seen }) => seen === "lock"),
    ({ about }) => about,
  );
  const named = groupBy(reached, ({ name = "" }) => idByName("cargo", name));
  const sites = lock.sites.flatMap((site) => {
    const locked = entries.get(site.about)?.map(textOf) ?? [];
    const namesakes = named.get(site.about ?? "") ?? [];
    if (locked.length < 2) {
      const [only, other] = namesakes;
      const isMeant = only && !other && (site.seen === "lock" || locked.includes(textOf(site)));
      return [isMeant ? { ...site, about: idByFolder("cargo", folderOf(only.file.path)) } : site];
    }
    if (!locked.includes(textOf(site))) return [];
    const level = namesakes.filter((crate) => versionOfCrate(crate, crates) === textOf(site));
    // A stale entry belongs to the crate that no entry fits, if there is just one of each.
    const versions = namesakes.map((crate) => versionOfCrate(crate, crates));
    const unlocked = namesakes.filter((_, index) => !locked.includes(versions[index] ?? ""));
    const isOnlyStale = locked.filter((version) => !versions.includes(version)).length === 1;
    const [crate, rival] = level.length === 0 && isOnlyStale ? unlocked : level;
    if (!crate || rival) return [];
    const taken = namesakes.flatMap((other) => (other === crate ? [] : (versionOfCrate(other, crates) ?? [])));
    const grammar = {
      pattern: new RegExp(`^(?!(?:${taken.map(escapeRegex).join("|")})$)`),
      rule: `To Cargo, two local crates named ${crate.name} at one version are a package collision. Choose a SemVer version other than ${taken.join(" or ")}.`,
    };
    return [{ ...site, grammar, about: idByFolder("cargo", folderOf(crate.file.path)) }];
  });
  return { ...lock, sites };
}

function connectLocks(manifests: readonly Manifest[]): Manifest[] {
  const crates = manifests.filter(({ ecosystem, accessory }) => ecosystem === "cargo" && !accessory);
  const byFolder = new Map(crates.map((crate) => [folderOf(crate.file.path), crate]));
  return manifests.map((manifest) =>
    manifest.connect === connectLocks ? withFolders(manifest, cratesUnder(manifest, byFolder), crates) : manifest,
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
