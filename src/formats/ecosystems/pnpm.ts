import { absolute, folderOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import type { Node } from "../../documents/node.js";
import { parseYaml, parseYamlPart } from "../../documents/yaml.js";
import { groupsOf, idByName, sitesAt } from "../manifest.js";
import { connectNpm } from "./npm-connect.js";
import {
  catalogsIn,
  copiedFrom,
  DEPENDENCY_TABLES,
  lockedVersionOf,
  type NpmManifest,
  type NpmSite,
  namesTest,
  overridesIn,
  requirementOn,
} from "./npm-requirements.js";

export function readPnpmWorkspace(file: TextFile): NpmManifest {
  const root = parseYaml(file);
  const sites = [...catalogsIn(file, root), ...overridesIn(file, root.at("overrides"))];
  return { file, ecosystem: "npm", sites, members: root.textsAt("packages"), connect: connectNpm };
}

const REGISTRY_KEY = /^ {2}['"]?\/?(@?[^@\s]+)@\d/gm;
const FOLDER_ENTRY = /^( {4}resolution: \{directory: .*(?:\r?\n {4}.*)*)/dgm;

/** An injected package is copied, and so stands there with `file:`. */
const isLocal = (entry: Node): boolean => /^(?:@?[^@(]+@)?(?:link|file):/.test(entry.textAt("version") ?? "");

function requirementsOf(file: TextFile, importer: Node): NpmSite[] {
  return Object.entries(DEPENDENCY_TABLES).flatMap(([table, need]) =>
    importer
      .all(table, "*")
      .filter(isLocal)
      .flatMap((entry) => requirementOn(file, entry.at("specifier"), entry.key, need)),
  );
}

/** For a local package, pnpm 12 repeats the requirement as the version. */
function catalogVersionOf(file: TextFile, entry: Node): NpmSite[] {
  const version = entry.at("version");
  if (version?.text === entry.textAt("specifier")) return requirementOn(file, version, entry.key, "dev");
  return sitesAt(file, version, {
    kind: "pnpm lock",
    spelling: "semver",
    seen: "lock",
    about: idByName("npm", entry.key),
  });
}

function catalogSitesOf(file: TextFile, catalog: Node): NpmSite[] {
  return catalog.children
    .flatMap((entry) => [
      ...requirementOn(file, entry.at("specifier"), entry.key, "dev"),
      ...catalogVersionOf(file, entry),
    ])
    .map((site) => ({ ...site, isShared: true, inCatalog: catalog.key }));
}

/** The entries of packages that are injected, or required with `file:`. */
function copiedPackagesIn(file: TextFile): NpmSite[] {
  return groupsOf(file.text.matchAll(FOLDER_ENTRY)).flatMap((part) => {
    const fields = parseYamlPart(file, part);
    const folder = absolute(folderOf(file.path), fields.textAt("resolution", "directory") ?? "");
    const peers = fields.all("peerDependencies", "*").flatMap((node) => requirementOn(file, node, node.key, "peer"));
    return [...lockedVersionOf(file, fields.at("version"), folder, "pnpm lock"), ...peers.map(copiedFrom(folder))];
  });
}

/** The lockfile repeats each member's requirements, and a frozen install fails where they differ. */
export function readPnpmLock(file: TextFile): NpmManifest {
  const folder = folderOf(file.path);
  const lastDocument = Math.max(file.text.lastIndexOf("\n---"), 0);
  const registryPackages = file.text.indexOf("\npackages:", lastDocument);
  const root = parseYaml(file, registryPackages < 0 ? undefined : registryPackages + 1);
  const importers = root.all("importers", "*");
  const catalogued = root.all("catalogs", "*").flatMap((catalog) => catalogSitesOf(file, catalog));
  const sites = [
    ...importers.flatMap((importer) => requirementsOf(file, importer).map(copiedFrom(absolute(folder, importer.key)))),
    ...[...catalogued, ...overridesIn(file, root.at("overrides"))].map(copiedFrom(folder)),
    ...copiedPackagesIn(file),
  ];
  const fromRegistry = importers.flatMap((importer) =>
    importer
      .all("*", "*")
      .filter((entry) => /^\d/.test(entry.textAt("version") ?? ""))
      .map(({ key }) => ({ folder: absolute(folder, importer.key), about: idByName("npm", key) })),
  );
  const inRegistry = namesTest(file, REGISTRY_KEY);
  const cataloguedInRegistry = new Set(
    root
      .all("importers", "*", "*", "*")
      .filter((entry) => entry.textAt("specifier")?.startsWith("catalog:") && !isLocal(entry))
      .map(({ key }) => key),
  );
  const hasRegistryCopy = (name: string, { inCatalog }: NpmSite): boolean =>
    inCatalog ? cataloguedInRegistry.has(name) : inRegistry(name);
  return {
    file,
    ecosystem: "npm",
    accessory: true,
    sites,
    fromRegistry,
    hasRegistryCopy,
    install: "pnpm install",
    connect: connectNpm,
  };
}
