import { absolute, folderOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import type { Node } from "../../documents/node.js";
import { parseYaml } from "../../documents/yaml.js";
import { idByName, sitesAt } from "../manifest.js";
import { connectNpm } from "./npm-connect.js";
import type { NpmManifest, NpmSite } from "./npm-requirements.js";
import {
  catalogsIn,
  copiedFrom,
  DEPENDENCY_TABLES,
  namesTest,
  overridesIn,
  requirementOn,
  sharedRequirementOn,
} from "./npm-requirements.js";

export function readPnpmWorkspace(file: TextFile): NpmManifest {
  const root = parseYaml(file);
  const sites = [...catalogsIn(file, root), ...overridesIn(file, root.at("overrides"))];
  return { file, ecosystem: "npm", sites, members: root.textsAt("packages"), connect: connectNpm };
}

const REGISTRY_KEY = /^ {2}['"]?\/?(@?[^@\s]+)@\d/gm;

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

/** The lockfile repeats each member's requirements, and a frozen install fails where they differ. */
export function readPnpmLock(file: TextFile): NpmManifest {
  const folder = folderOf(file.path);
  const lastDocument = Math.max(file.text.lastIndexOf("\n---"), 0);
  const registryPackages = file.text.indexOf("\npackages:", lastDocument);
  const root = parseYaml(file, registryPackages < 0 ? undefined : registryPackages + 1);
  const importers = root.all("importers", "*");
  const catalogued = root.all("catalogs", "*", "*").flatMap((entry): NpmSite[] => {
    const about = idByName("npm", entry.key);
    const versions = sitesAt(file, entry.at("version"), { kind: "pnpm lock", spelling: "semver", seen: "lock", about });
    return [
      ...sharedRequirementOn(file, entry.at("specifier"), entry.key),
      ...versions.map((site) => ({ ...site, isShared: true })),
    ];
  });
  const sites = [
    ...importers.flatMap((importer) => requirementsOf(file, importer).map(copiedFrom(absolute(folder, importer.key)))),
    ...[...catalogued, ...overridesIn(file, root.at("overrides"))].map(copiedFrom(folder)),
  ];
  const fromRegistry = importers.flatMap((importer) =>
    importer
      .all("*", "*")
      .filter((entry) => /^\d/.test(entry.textAt("version") ?? ""))
      .map(({ key }) => ({ folder: absolute(folder, importer.key), about: idByName("npm", key) })),
  );
  const hasRegistryCopy = namesTest(file, REGISTRY_KEY);
  return { file, ecosystem: "npm", accessory: true, sites, fromRegistry, hasRegistryCopy, connect: connectNpm };
}
