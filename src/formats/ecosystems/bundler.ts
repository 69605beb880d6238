// What gems require of each other, in gemspecs and Gemfiles, and the lockfiles that repeat it.

import { linesOf } from "../../base/lines.js";
import { groupBy, indexed, isDefined } from "../../base/lists.js";
import { absolute, folderOf, isInside, relativeTo } from "../../base/paths.js";
import { matchAt } from "../../base/regex.js";
import type { TextFile } from "../../base/text.js";
import { lex, matchCode, type Source } from "../../languages/lexer.js";
import { RUBY } from "../../languages/syntaxes.js";
import { idByFile, idByName, type Manifest, sitesAt } from "../manifest.js";
import type { Need, Site } from "../site.js";
import { GEM_RULES, meaningOf, requirementAt } from "./constraints.js";

const GEM_NAME = /(?:["']|%q[<({])([\w.-]+)["'>)}](?:\.freeze)?\s*,\s*\[?\s*/y;
/** Plain strings only. One that is computed follows by itself. */
const CONSTRAINTS =
  /(["'])[\w .~<>=!-]+\1(?:\s*,\s*(["'])[\w .~<>=!-]+\2)*(?=(?:\.freeze)?[ \t]*(?:[,)\]}#;\r\n]|$|(?:if|unless)\b))/y;

interface Call {
  name: string;
  sites: Site[];
  /** The rest of its last line. */
  options: string;
}

/** The calls that name a gem and its versions. `call` matches up to the first argument. */
function callsIn(source: Source, call: RegExp, need: Need): Call[] {
  return matchCode(source, call).flatMap((match) => {
    const [lead = "", name] = matchAt(GEM_NAME, source.code, match.index + match[0].length) ?? [];
    const start = match.index + match[0].length + lead.length;
    const written = matchAt(CONSTRAINTS, source.code, start)?.[0];
    if (!name || !written) return [];
    const end = start + written.length;
    const sites = requirementAt(source.file, { start, end }, GEM_RULES, { about: idByName("gem", name), need });
    return { name, sites, options: matchAt(/(?:,\s*)?.*/y, source.code, end)?.[0] ?? "" };
  });
}

export function requirementsOfGemspec(source: Source): Site[] {
  return [
    ...callsIn(source, /\.add_(?:runtime_)?dependency[( ]\s*/g, "runtime"),
    ...callsIn(source, /\.add_development_dependency[( ]\s*/g, "dev"),
  ].flatMap(({ sites }) => sites);
}

/** Where a Gemfile or a lockfile takes gems from, by the ids of their names. */
interface Origins {
  folders: Map<string, string>;
  fromElsewhere: Set<string>;
}

const originsOf = new WeakMap<TextFile, Origins>();

export function readGemfile(file: TextFile): Manifest {
  const calls = callsIn(lex(file, RUBY), /(?<![\w.])gem[( ]\s*/g, "dev");
  const folders = new Map<string, string>();
  for (const { name, options } of calls) {
    const path = /\bpath(?::|\s*=>)\s*["']([^"'#]+)["']/.exec(options)?.[1];
    if (path) folders.set(idByName("gem", name), absolute(folderOf(file.path), path));
  }
  originsOf.set(file, { folders, fromElsewhere: new Set() });
  return { file, ecosystem: "gem", accessory: true, sites: calls.flatMap(({ sites }) => sites), connect: connectGems };
}

/** Gems under PATH are the project's own. CHECKSUMS lists them again, as the ones without a checksum. */
export function readGemfileLock(file: TextFile): Manifest {
  const sites: Site[] = [];
  const origins: Origins = { folders: new Map(), fromElsewhere: new Set() };
  let section = "";
  let remote = "";
  for (const { text, start } of linesOf(file.text)) {
    if (/^[A-Z]/.test(text)) section = text.trim();
    remote = /^ {2}remote: (.*\S)/.exec(text)?.[1] ?? remote;
    const [, lead, indent = "", name = "", inside = ""] = /^((\s+)(\S+) \()([^)]+)\)!?\s*$/.exec(text) ?? [];
    if (!lead) continue;
    const [from, about] = [start + lead.length, idByName("gem", name)];
    // What follows a hyphen is the platform: `1.2.3-java`.
    const version = /^\d[^\s,-]*/.exec(inside)?.[0];
    if (version && (section === "PATH" || section === "CHECKSUMS")) {
      const details = {
        kind: "bundler lock",
        spelling: "gem",
        seen: section === "PATH" ? "lock" : "extra",
        about,
      } as const;
      sites.push(...sitesAt(file, { start: from, end: from + version.length }, details));
      if (section === "PATH") origins.folders.set(about, absolute(folderOf(file.path), remote));
    } else if (version && indent) {
      origins.fromElsewhere.add(about);
    } else if (section === "PATH" || section === "DEPENDENCIES") {
      sites.push(...requirementAt(file, { start: from, end: from + inside.length }, GEM_RULES, { about, need: "dev" }));
    }
  }
  originsOf.set(file, origins);
  return { file, ecosystem: "gem", accessory: true, sites, connect: connectGems };
}

function isLock({ path }: TextFile): boolean {
  return /\.lock(?:ed)?$/i.test(path);
}

/** Bundler looks for gemspecs down to two folders below a path. */
function isFoundFrom(folder: string, { file }: Manifest): boolean {
  return isInside(folder, file.path) && relativeTo(folder, file.path).split("/").length <= 3;
}

/** Without a lockfile: they lie side by side, or one lies just below the other and their names start alike. */
function areSiblings(a: Manifest, b: Manifest): boolean {
  const [here, there] = [folderOf(a.file.path), folderOf(b.file.path)];
  const isNamedAlike = a.name?.split(/[-_]/)[0] === b.name?.split(/[-_]/)[0];
  return folderOf(here) === folderOf(there) || (isNamedAlike && (isFoundFrom(here, b) || isFoundFrom(there, a)));
}

function aimedAt(gem: Manifest, site: Site): Site {
  return { ...site, about: idByFile("gem", gem.file.path) };
}

/** A copy moves as its original does. Where that is computed, only a copy of the whole version can be followed. */
function asCopy(site: Site, originals: ReadonlySet<string>): Site[] {
  const spelling = site.spans[0]?.spelling;
  if (site.seen !== "requirement" || (spelling !== "text" && originals.has(meaningOf(site)))) return [site];
  return spelling === "gem" ? [{ ...site, seen: "extra", kind: "bundler lock" }] : [];
}

/** Tells for each name of a gem which gemspec it means, if any. */
export function connectGems(manifests: readonly Manifest[]): Manifest[] {
  const all = manifests.filter(({ ecosystem }) => ecosystem === "gem");
  const gems = all.filter(({ accessory }) => !accessory);
  const named = indexed(gems, ({ name = "" }) => [idByName("gem", name)]);
  const locks = all.filter(({ file }) => isLock(file));
  const gemFor = ({ file }: Manifest, about = ""): Manifest | undefined => {
    const folder = originsOf.get(file)?.folders.get(about);
    const found = folder === undefined ? [] : named(about).filter((gem) => isFoundFrom(folder, gem));
    return found.toSorted((a, b) => a.file.path.length - b.file.path.length)[0];
  };
  const locksOf = groupBy(
    locks.flatMap((lock) => {
      const gemfile = lock.file.path.replace(/\.lock$/, "").replace(/\.locked$/, ".rb");
      const held = [...(originsOf.get(lock.file)?.folders.keys() ?? [])].map((about) => gemFor(lock, about)?.file.path);
      return [gemfile, ...held].map((path) => ({ path, lock }));
    }),
    ({ path }) => path,
  );

  const required = (manifest: Manifest, about = ""): Manifest | undefined => {
    const own = locksOf.get(manifest.file.path)?.map(({ lock }) => lock) ?? [];
    const local = [manifest, ...own].map((holder) => gemFor(holder, about)).find(isDefined);
    if (local || manifest.accessory || own.some(({ file }) => originsOf.get(file)?.fromElsewhere.has(about)))
      return local;
    const [sibling, rival] = named(about).filter((gem) => gem !== manifest && areSiblings(manifest, gem));
    return rival ? undefined : sibling;
  };
  const connected = new Map<Manifest, Site[]>();
  const originalsOf = new Map(locks.map((lock) => [lock, new Set<string>()]));
  for (const manifest of all.filter(({ file }) => !isLock(file))) {
    const own = locksOf.get(manifest.file.path)?.map(({ lock }) => lock) ?? [];
    const sites = manifest.sites.flatMap((site) => {
      if (site.seen !== "requirement") return [site];
      const gem = required(manifest, site.about);
      if (!gem) return [];
      for (const lock of own) originalsOf.get(lock)?.add(meaningOf(aimedAt(gem, site)));
      const remote = own.find(({ file }) => originsOf.get(file)?.fromElsewhere.has(site.about ?? ""));
      const caution =
        remote &&
        `${relativeTo(folderOf(manifest.file.path), remote.file.path)} takes ${gem.name} from a server; once it is published, run \`bundle lock\``;
      return [{ ...aimedAt(gem, site), caution }];
    });
    connected.set(manifest, sites);
  }
  for (const [lock, originals] of originalsOf) {
    const sites = lock.sites.flatMap((site) => {
      const gem = gemFor(lock, site.about);
      if (gem) return asCopy(aimedAt(gem, site), originals);
      // A local gem whose gemspec was not read may still be known by its name.
      return originsOf.get(lock.file)?.folders.has(site.about ?? "") ? asCopy(site, originals) : [];
    });
    connected.set(lock, sites);
  }
  return manifests.map((manifest) => {
    const sites = connected.get(manifest);
    return sites ? { ...manifest, sites } : manifest;
  });
}
