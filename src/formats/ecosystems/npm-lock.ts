import { absolute, folderOf, relativeTo, upwardFrom } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { parseJson } from "../../documents/json.js";
import type { Node } from "../../documents/node.js";
import { idByName } from "../manifest.js";
import { connectNpm } from "./npm-connect.js";
import {
  copiedFrom,
  DEPENDENCY_TABLES,
  lockedVersionOf,
  type NpmManifest,
  type NpmSite,
  namesTest,
  requirementOn,
  requirementsIn,
} from "./npm-requirements.js";

const REGISTRY_NAME = /node_modules\/((?:@[^/"]+\/)?[^/"]+)": \{\s*"version"/g;

const pathIn = (text = ""): string | undefined => (text.startsWith("file:") ? text.slice("file:".length) : undefined);

/** With `install-links`, a local package is copied into node_modules. */
function localPathOf(entry: Node): string | undefined {
  return /(^|\/)node_modules\//.test(entry.key) ? pathIn(entry.textAt("resolved")) : entry.key;
}

export function readPackageLock(file: TextFile): NpmManifest {
  const root = parseJson(file);
  const top = folderOf(file.path);
  const entries = new Map(root.all("packages", "*").map((entry) => [entry.key, entry]));
  const local = [...entries.values()].flatMap((entry) => {
    const path = localPathOf(entry);
    return path === undefined ? [] : [{ entry, folder: absolute(top, path) }];
  });
  // Lockfile version 2 lists each workspace member again, for npm 6.
  const repeated = root.all("dependencies", "*").flatMap((entry): NpmSite[] => {
    const path = pathIn(entry.textAt("version"));
    if (path === undefined) return [];
    const requirements = entry.all("requires", "*").flatMap((node) => requirementOn(file, node, node.key, "runtime"));
    return requirements.map(copiedFrom(absolute(top, path)));
  });
  const sites = [
    ...lockedVersionOf(file, root.at("version"), top, "npm lock"),
    ...local.flatMap(({ entry, folder }) => [
      ...lockedVersionOf(file, entry.at("version"), folder, "npm lock"),
      ...requirementsIn(file, entry).map(copiedFrom(folder)),
    ]),
    ...repeated,
  ];

  const isFromRegistry = (folder: string, name: string): boolean => {
    const installed = upwardFrom(folder, top)
      .map((above) => entries.get(relativeTo(top, absolute(above, "node_modules", name))))
      .find(Boolean);
    return installed !== undefined && !installed.at("link") && localPathOf(installed) === undefined;
  };
  const fromRegistry = local
    .filter(({ entry }) => !/^\.\.|node_modules\//.test(entry.key))
    .flatMap(({ entry, folder }) =>
      Object.keys(DEPENDENCY_TABLES)
        .flatMap((table) => entry.all(table, "*"))
        .filter(({ key }) => isFromRegistry(folder, key))
        .map(({ key }) => ({ folder, about: idByName("npm", key) })),
    );
  const hasRegistryCopy = namesTest(file, REGISTRY_NAME);
  return {
    file,
    ecosystem: "npm",
    accessory: true,
    sites,
    fromRegistry,
    hasRegistryCopy,
    install: "npm install",
    connect: connectNpm,
  };
}
