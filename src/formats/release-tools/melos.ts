// The settings of melos: a file of their own, or the key `melos` in the workspace's pubspec.

import { folderOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import type { Node } from "../../documents/node.js";
import { parseYaml } from "../../documents/yaml.js";
import { isBeforeOne } from "../../version/level.js";
import { type Manifest, settingsIn } from "../manifest.js";
import { type Described, keyOfItsOwn, meaningTest, patchAfter, type Terms, type ToolMaker } from "./tool.js";

const RELEASED_TYPES = ["feat", "fix", "bug", "perf", "refactor", "revert"];

/** To Dart, the minor number of 0.x is the major one. */
const levelFor: Terms["levelFor"] = ({ type = "", isBreaking }, released) => {
  if (isBreaking) return isBeforeOne(released) ? "minor" : "major";
  if (!RELEASED_TYPES.includes(type)) return undefined;
  return type === "feat" && !isBeforeOne(released) ? "minor" : "patch";
};

export function melosIn(file: TextFile, settings: Node): ToolMaker {
  const folder = folderOf(file.path);
  const isIgnored = meaningTest(folder, settings.textsAt("ignore"));
  const isListed = settings.at("packages") ? meaningTest(folder, settings.textsAt("packages")) : () => true;
  const versioning = settings.at("command", "version");
  // Without such settings, melos may only run the scripts. Then the tags tell which packages share a version.
  const isIndependent = versioning !== undefined && versioning.textAt("mode") !== "fixed";
  const termsFor = (pkg: Described): Terms | undefined => {
    if (pkg.ecosystem !== "pub") return undefined;
    const shareKey = isIndependent ? keyOfItsOwn(pkg) : undefined;
    if (isIgnored(pkg)) return { shareKey, listing: "ignored" };
    if (!isListed(pkg) || pkg.unpublished) return { shareKey, levelFor, listing: "unlisted" };
    return { shareKey, levelFor, staysInPrereleases: true, levelAfter: patchAfter("runtime", "dev") };
  };
  return () => ({ name: "melos", folder, termsFor });
}

export function readMelos(file: TextFile): Manifest {
  return settingsIn(file, melosIn(file, parseYaml(file)));
}
