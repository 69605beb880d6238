// lerna: its shared version, and its settings.

import { globTest } from "../../base/globs.js";
import { folderOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { parseJson } from "../../documents/json.js";
import type { Node } from "../../documents/node.js";
import { isBeforeOne } from "../../version/level.js";
import { type Manifest, sitesAt } from "../manifest.js";
import { type Described, isOff, isOn, keyOfItsOwn, meaningTest, notFollowed, patchAfter, type Terms } from "./tool.js";

/** `lerna version` also takes the options of `lerna publish`. */
function optionOf(root: Node, key: string): Node | undefined {
  return root.at("command", "version", key) ?? root.at("command", "publish", key) ?? root.at(key);
}

/** With `conventionalCommits`, lerna releases every package that has changed, whatever the commit's type. */
const levelFor: Terms["levelFor"] = ({ type, isBreaking }, released) => {
  if (isBreaking) return isBeforeOne(released) ? "minor" : "major";
  return type === "feat" ? "minor" : "patch";
};

function termsFinder(file: TextFile, root: Node, beside: readonly Described[]): (pkg: Described) => Terms | undefined {
  const folder = folderOf(file.path);
  // The option is often given in a script of the package.json.
  const hasFlag = (flag: string): boolean =>
    beside.some((manifest) => new RegExp(`lerna [^"]*--${flag}[ "]`).test(manifest.file.text));
  const forcePublish = optionOf(root, "forcePublish");
  const movesIfChanged = !isOn(forcePublish) && forcePublish?.text !== "*" && !hasFlag("force-publish");
  const isIndependent = root.textAt("version") === "independent";
  const listed = root.at("packages")?.textsAt();
  const isListed = listed ? meaningTest(folder, listed) : () => true;
  // A glob without a slash is for a file of that name in any folder.
  const ignored = optionOf(root, "ignoreChanges")?.textsAt() ?? [];
  const isIgnored = globTest(
    folder,
    ignored.map((glob) => (glob.includes("/") ? glob : `**/${glob}`)),
  );
  const readsCommits = isOn(optionOf(root, "conventionalCommits")) || hasFlag("conventional-commits");
  const separator = optionOf(root, "tagVersionSeparator")?.text;
  const shared: Terms = {
    ...(readsCommits && { levelFor, staysInPrereleases: true, stepsToFirstRelease: true }),
    doubts: notFollowed(file, movesIfChanged ? [forcePublish] : []),
    counts: (_, own) => own.some((path) => !isIgnored(path)),
    levelAfter: patchAfter("runtime", "dev"),
  };
  return (pkg) => {
    const own = folderOf(pkg.file.path);
    const apart = { shareKey: keyOfItsOwn(pkg) };
    if (pkg.ecosystem !== "npm" || (own === folder && !listed?.includes("."))) return isIndependent ? apart : undefined;
    if (!isListed({ file: pkg.file })) return { ...apart, listing: "unlisted" };
    if (pkg.isPrivate && isOff(optionOf(root, "private"))) return { ...apart, listing: "ignored" };
    if (!isIndependent) return { ...shared, movesIfChanged };
    const tag = separator ? { pattern: `${pkg.name}${separator}{version}`, isStated: true } : undefined;
    return { ...shared, ...apart, tag };
  };
}

export function readLerna(file: TextFile): Manifest {
  const root = parseJson(file);
  const folder = folderOf(file.path);
  const version = root.textAt("version") === "independent" ? undefined : root.at("version");
  return {
    file,
    ecosystem: "npm",
    sites: sitesAt(file, version, { kind: "lerna", spelling: "semver" }),
    members: root.at("packages")?.textsAt() ?? ["packages/*"],
    // Without a version, lerna only runs tasks.
    tool:
      root.at("version") &&
      ((manifestsAt) => ({ name: "lerna", folder, termsFor: termsFinder(file, root, manifestsAt(folder)) })),
  };
}
