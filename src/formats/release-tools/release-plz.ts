// The settings of release-plz.

import { findAllGuarded } from "../../base/guarded-regex.js";
import { absolute, folderOf } from "../../base/paths.js";
import { type TextFile, textFile } from "../../base/text.js";
import { parseToml } from "../../documents/toml.js";
import { isBeforeOne } from "../../version/level.js";
import { type Manifest, settingsIn } from "../manifest.js";
import { type Described, isOff, isOn, notFollowed, patchAfter, type Setting, type Terms } from "./tool.js";

/** Rust's regexes differ a little from JavaScript's. One that does not compile here lets every commit through. */
function subjectTest(file: TextFile, source: string | undefined): (subject: string) => boolean {
  try {
    const pattern = new RegExp(source ?? "", "dg");
    return (subject) => !source || findAllGuarded(pattern, textFile(file.path, subject), "release_commits").length > 0;
  } catch {
    return () => true;
  }
}

/** Cargo takes the first number that is not 0 for the major one. */
function stepRule(file: TextFile, setting: Setting): Terms["levelFor"] {
  const isWanted = subjectTest(file, setting("release_commits")?.text);
  return ({ type, subject, isBreaking }, released) => {
    if (!isWanted(subject)) return undefined;
    if (isBreaking && !isBeforeOne(released)) return "major";
    if (isBreaking) return Number(released.numbers[1]) === 0 ? "patch" : "minor";
    const raisesMinor = !isBeforeOne(released) || isOn(setting("features_always_increment_minor"));
    return type === "feat" && raisesMinor ? "minor" : "patch";
  };
}

export function readReleasePlz(file: TextFile): Manifest {
  const root = parseToml(file);
  const termsFor = (pkg: Described): Terms | undefined => {
    if (pkg.ecosystem !== "cargo" || !pkg.name) return undefined;
    const own = root.all("package", "*").find((entry) => entry.textAt("name") === pkg.name);
    const setting: Setting = (key) => own?.at(key) ?? root.at("workspace", key);
    const versionGroup = own?.textAt("version_group");
    const pattern = setting("git_tag_name")
      ?.text?.replace(/\{\{\s*package\s*\}\}/g, pkg.name)
      .replace(/\{\{\s*version\s*\}\}/g, "{version}");
    const changelog = own?.textAt("changelog_path");
    const isSkipped = pkg.unpublished && !own && !isOn(setting("git_only"));
    return {
      listing: isOff(setting("release")) ? "ignored" : isSkipped ? "unlisted" : undefined,
      linkKey: versionGroup && `${file.path} ${versionGroup}`,
      tag: pattern?.includes("{version}") && !/\{[{%]/.test(pattern) ? { pattern, isStated: true } : undefined,
      isUntagged: isOff(setting("git_tag_enable")),
      levelFor: stepRule(file, setting),
      levelAfter: isSkipped ? undefined : patchAfter("runtime"),
      staysInPrereleases: true,
      changelog: changelog && absolute(folderOf(file.path), changelog),
      doubts: notFollowed(file, [setting("custom_major_increment_regex"), setting("custom_minor_increment_regex")]),
    };
  };
  return settingsIn(file, () => ({ name: "release-plz", folder: folderOf(file.path), termsFor }));
}
