// Bun's lockfiles. Only the workspace's own part and the entries of local packages are parsed.

import { absolute, folderOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { parseJson } from "../../documents/json.js";
import { groupsOf, idByName } from "../manifest.js";
import { uneditedLock } from "../stale-locks.js";
import { connectNpm } from "./npm-connect.js";
import {
  catalogsIn,
  copiedFrom,
  lockedVersionOf,
  type NpmManifest,
  type NpmSite,
  namesTest,
  overridesIn,
  requirementsIn,
} from "./npm-requirements.js";

/** Each installed package has one line. Its key is its name, after that of its dependent if it is not hoisted. */
const REGISTRY_KEY = /^ {4}"([^"]+)": \["@?[^@"]+@\d/gm;
const ANY_KEY = /^ {4}"([^"]+)": \["/gm;
const REGISTRY_NAME = /^ {4}"[^"]+": \["(@?[^@"]+)@\d/gm;
const FOLDER_ENTRY = /^ {4}"[^"]+": (\["@?[^@"]+@file:.*\])/dgm;

function copiedPackagesIn(file: TextFile): NpmSite[] {
  return groupsOf(file.text.matchAll(FOLDER_ENTRY)).flatMap((part) => {
    const [id, fields] = parseJson(file, { part }).children;
    const folder = absolute(folderOf(file.path), id?.text?.replace(/^.*?@file:/, "") ?? "");
    return fields ? requirementsIn(file, fields).map(copiedFrom(folder)) : [];
  });
}

export function readBunLock(file: TextFile): NpmManifest {
  const installed = file.text.indexOf('\n  "packages": {');
  const root = parseJson(installed < 0 ? file : { ...file, text: `${file.text.slice(0, installed)}}` });
  const members = root.all("workspaces", "*").map((entry) => {
    const folder = absolute(folderOf(file.path), entry.key);
    return { entry, folder, requirements: requirementsIn(file, entry).map(copiedFrom(folder)) };
  });
  const sites = [
    ...members.flatMap(({ entry, folder, requirements }) => [
      ...lockedVersionOf(file, entry.at("version"), folder, "bun lock"),
      ...requirements,
    ]),
    ...[...catalogsIn(file, root), ...overridesIn(file, root.at("overrides"))].map(copiedFrom(folderOf(file.path))),
    ...copiedPackagesIn(file),
  ];
  const [isKey, isRegistryKey] = [namesTest(file, ANY_KEY), namesTest(file, REGISTRY_KEY)];
  const fromRegistry = members.flatMap(({ entry, folder }) =>
    entry
      .all("*", "*")
      .filter(({ key }) => isRegistryKey([`${entry.textAt("name")}/${key}`, key].find(isKey) ?? ""))
      .map(({ key }) => ({ folder, about: idByName("npm", key) })),
  );
  const inRegistry = namesTest(file, REGISTRY_NAME);
  const hasRegistryCopy = (name: string, { inCatalog }: NpmSite): boolean =>
    (inCatalog ? isRegistryKey : inRegistry)(name);
  return {
    file,
    ecosystem: "npm",
    accessory: true,
    sites,
    fromRegistry,
    hasRegistryCopy,
    install: "bun install",
    connect: connectNpm,
  };
}

export function readBinaryBunLock(file: TextFile): NpmManifest {
  return { ...uneditedLock(file, "npm", "bun install", () => true), connect: connectNpm };
}
