// What Python packages require of each other, and the lockfiles that repeat it.

import { groupBy } from "../../base/lists.js";
import { absolute, folderOf, nameOf } from "../../base/paths.js";
import type { Range, TextFile } from "../../base/text.js";
import type { Node } from "../../documents/node.js";
import { idByFolder, idByName, type Manifest, sitesAt } from "../manifest.js";
import type { Need, Site } from "../site.js";
import { meaningOf, PYTHON_RULES, requirementAt } from "./constraints.js";
import { localPackagesIn } from "./toml-lock.js";

/** PEP 503. */
export function normalised(name: string | undefined): string | undefined {
  return name?.toLowerCase().replace(/[-_.]+/g, "-");
}

function idOf(name: string | undefined): string {
  return idByName("python", normalised(name) ?? "");
}

/** PEP 508: `name[extra] == 1.2.3 ; marker`, where the versions may stand in parentheses. */
function requirementIn(file: TextFile, { start, end }: Range, need: Need): Site[] {
  const [, lead = "", name, specifier = ""] =
    /^(\s*([\w.-]+) *(?:\[[^\]]*\] *)?(?:\( *)?)([=~<>!][^;()#]*)/.exec(file.text.slice(start, end)) ?? [];
  const place = { start: start + lead.length, end: start + lead.length + specifier.trimEnd().length };
  return requirementAt(file, place, PYTHON_RULES, { about: idOf(name), need });
}

/** Poetry's own form: `name = "^1.2"`, a table with a `version`, or a list of such tables. */
function poetryRequirementIn(file: TextFile, entry: Node, need: Need): Site[] {
  const versions = entry.isString ? [entry] : [...entry.all("version"), ...entry.all("*", "version")];
  return versions.flatMap((version) => requirementAt(file, version, PYTHON_RULES, { about: idOf(entry.key), need }));
}

/** The folders of packages, by the ids of their names. */
type Folders = ReadonlyMap<string | undefined, string>;

function aimedAt(folders: Folders): (site: Site) => Site {
  return (site) => {
    const folder = folders.get(site.about);
    return folder === undefined ? site : { ...site, about: idByFolder("python", folder) };
  };
}

export function requirementsOfPyproject(file: TextFile, root: Node): Site[] {
  const listed = (need: Need, ...keys: string[]): Site[] =>
    root.all(...keys, "*").flatMap((node) => (node.isString ? requirementIn(file, node, need) : []));
  const poetry = root.all("tool", "poetry", "dependencies", "*");
  const poetryDev = [
    ...root.all("tool", "poetry", "dev-dependencies", "*"),
    ...root.all("tool", "poetry", "group", "*", "dependencies", "*"),
  ];
  const paths = [...poetry, ...poetryDev, ...root.all("tool", "uv", "sources", "*")].flatMap((entry) =>
    entry.all("path").map(({ text = "" }): [string, string] => [idOf(entry.key), absolute(folderOf(file.path), text)]),
  );
  return [
    ...listed("runtime", "project", "dependencies"),
    ...listed("runtime", "project", "optional-dependencies", "*"),
    ...listed("dev", "dependency-groups", "*"),
    ...listed("dev", "tool", "uv", "dev-dependencies"),
    ...poetry.flatMap((entry) => poetryRequirementIn(file, entry, "runtime")),
    ...poetryDev.flatMap((entry) => poetryRequirementIn(file, entry, "dev")),
  ].map(aimedAt(new Map(paths)));
}

/** Each line of a value is one requirement. */
export function requirementsOfSetupCfg(file: TextFile, root: Node): Site[] {
  return [...root.all("options", "install_requires"), ...root.all("options.extras_require", "*")].flatMap(
    ({ start, end }) =>
      [...file.text.slice(start, end).matchAll(/.+/g)].flatMap(({ 0: line, index }) =>
        requirementIn(file, { start: start + index, end: start + index + line.length }, "runtime"),
      ),
  );
}

/** The local packages of each lockfile that has been read. */
const lockedFolders = new WeakMap<TextFile, Folders>();

const STALE_HASH = "poetry.lock holds a hash of the requirements in pyproject.toml; renew it with `poetry lock`";

/** A lockfile tells which names are local. Its copy of a requirement moves only if the original can. */
function connectLocks(manifests: readonly Manifest[]): Manifest[] {
  const packagesAt = groupBy(
    manifests.filter(({ ecosystem, accessory }) => ecosystem === "python" && !accessory),
    ({ file }) => folderOf(file.path),
  );
  const sitesOf = new Map(manifests.map((manifest) => [manifest, manifest.sites]));
  for (const lock of manifests) {
    const folders = lockedFolders.get(lock.file);
    if (!folders) continue;
    const home = folderOf(lock.file.path);
    const originals = new Set<string>();
    for (const folder of new Set([home, ...folders.values()])) {
      const isHashed = folder === home && nameOf(lock.file.path) === "poetry.lock";
      for (const manifest of packagesAt.get(folder) ?? []) {
        const sites = (sitesOf.get(manifest) ?? []).map(aimedAt(folders));
        for (const site of sites) originals.add(meaningOf(site));
        const withCaution = (site: Site): Site =>
          site.seen === "requirement" ? { ...site, caution: STALE_HASH } : site;
        sitesOf.set(manifest, isHashed ? sites.map(withCaution) : sites);
      }
    }
    const follows = (site: Site): boolean => site.spans[0]?.spelling !== "text" && originals.has(meaningOf(site));
    sitesOf.set(
      lock,
      lock.sites.filter((site) => site.seen === "lock" || follows(site)),
    );
  }
  return manifests.map((manifest) =>
    manifest.ecosystem === "python" ? { ...manifest, sites: sitesOf.get(manifest) ?? [] } : manifest,
  );
}

interface LockEntry {
  entry: Node;
  path: string;
  /** Its copies of the package's requirements. */
  copies: Site[];
}

function lockOf(file: TextFile, kind: string, entries: readonly LockEntry[]): Manifest {
  const folderAt = (path: string): string => absolute(folderOf(file.path), path);
  const folders = new Map(entries.map(({ entry, path }) => [idOf(entry.textAt("name")), folderAt(path)]));
  lockedFolders.set(file, folders);
  const sites = entries.flatMap(({ entry, path, copies }) => [
    ...sitesAt(file, entry.at("version"), {
      kind,
      spelling: "pep440",
      seen: "lock",
      about: idByFolder("python", folderAt(path)),
    }),
    ...copies.filter(({ about }) => folders.has(about ?? "")).map(aimedAt(folders)),
  ]);
  return { file, ecosystem: "python", accessory: true, sites, connect: connectLocks };
}

export function readUvLock(file: TextFile): Manifest {
  const isLocal = (text: string): boolean => /^[ \t]*source *= *\{ *(editable|virtual|directory) /m.test(text);
  const entries = localPackagesIn(file, isLocal).map((entry) => ({
    entry,
    path: entry.at("source")?.children[0]?.text ?? "",
    copies: [
      ...entry.all("metadata", "requires-dist", "*"),
      ...entry.all("metadata", "requires-dev", "*", "*"),
    ].flatMap((copy) =>
      requirementAt(file, copy.at("specifier"), PYTHON_RULES, { about: idOf(copy.textAt("name")), need: "dev" }),
    ),
  }));
  return lockOf(file, "uv lock", entries);
}

export function readPoetryLock(file: TextFile): Manifest {
  const entries = localPackagesIn(file, (text) => /^[ \t]*type *= *"directory"/m.test(text)).map((entry) => ({
    entry,
    path: entry.textAt("source", "url") ?? "",
    copies: [
      ...entry.all("dependencies", "*").flatMap((copy) => poetryRequirementIn(file, copy, "dev")),
      ...entry.all("extras", "*", "*").flatMap((copy) => requirementIn(file, copy, "dev")),
    ],
  }));
  return lockOf(file, "poetry lock", entries);
}
