// What another release tool's settings say, in the same terms for every tool. The tables weigh it.

import { globTest } from "../../base/globs.js";
import { placeOf } from "../../base/lines.js";
import { folderOf, nameOf, withSlash } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import type { Node } from "../../documents/node.js";
import type { Level } from "../../version/level.js";
import type { Version } from "../../version/version.js";
import type { Need } from "../site.js";

/** Where several tools speak of one package, the first counts: nx and lerna often only run a project's tasks. */
export const TOOL_NAMES = ["changesets", "release-please", "release-plz", "melos", "nx", "lerna"] as const;

/** As much of a manifest as a tool goes by. */
export interface Described {
  file: TextFile;
  ecosystem: string;
  name?: string;
  unpublished?: boolean;
  isPrivate?: boolean;
}

/** What a commit says of itself. */
export interface CommitKind {
  type?: string;
  subject: string;
  isBreaking: boolean;
}

/** A file that the settings list as holding a package's version. */
export interface ExtraFile {
  /** An absolute path or glob. */
  glob: string;
  /** Where in a JSON, YAML, TOML or XML document the version stands. */
  query?: string;
  /** Its marked lines hold the version. */
  hasMarkers?: boolean;
}

/** What a tool says about one package. What it leaves open is decided as without it. */
export interface Terms {
  /** The tool that says so. */
  by?: ReleaseTool["name"];
  /** The settings name it, pass it over, or tell the tool never to release it. */
  listing?: "listed" | "unlisted" | "ignored";
  /** Packages with the same key share a version, and share it with no others. */
  shareKey?: string;
  /** It shares the project's version, but takes a new one only when it has changed. So it may lag. */
  movesIfChanged?: boolean;
  /** Packages with the same key get the same version whenever they are released together. */
  linkKey?: string;
  /** With `{version}`. One that is not stated is the tool's default, and yields to the package's own tags. */
  tag?: { pattern: string; isStated: boolean };
  /** The tool gives it versions, but no tags. */
  isUntagged?: boolean;
  /** The step that a commit calls for, after this version. */
  levelFor?(commit: CommitKind, released: Version): Level | undefined;
  /** Whether a commit is the package's, given all paths that it changed and those that are the package's own. */
  counts?(paths: readonly string[], own: readonly string[]): boolean;
  /** The next version, whatever the commits call for. */
  releaseAs?: string;
  /** Its version is the one before its first release, and not that of the first. */
  stepsToFirstRelease?: boolean;
  /** The step that it takes after the release of a package that it needs. `isOutgrown`: its range excludes that release. */
  levelAfter?(need: Need, release: { level: Level; isOutgrown: boolean }): Level | undefined;
  /** Whether a requirement on it is raised after a release that it still admits. `isReleased`: the dependent is released too. */
  raisesRange?(release: { level: Level; isReleased: boolean }): boolean;
  /** After a prerelease, commits lead to another prerelease. */
  staysInPrereleases?: boolean;
  extraFiles?: ExtraFile[];
  /** The absolute path of its changelog. */
  changelog?: string;
  /** Why the tool may choose otherwise, as warnings. */
  doubts?: string[];
}

export interface ReleaseTool {
  name: (typeof TOOL_NAMES)[number];
  /** It speaks for the packages in this folder and below. */
  folder: string;
  /** Undefined for a package that is none of its business. */
  termsFor(pkg: Described): Terms | undefined;
}

/** Makes a tool from its settings, given the manifests of each folder. */
export type ToolMaker = (manifestsAt: (folder: string) => readonly Described[]) => ReleaseTool;

/** Finds a setting: that of one package or group, or else the general one. */
export type Setting = (...keys: string[]) => Node | undefined;

export function isOn(node: Node | undefined): boolean {
  return node?.text === "true";
}

export function isOff(node: Node | undefined): boolean {
  return node?.text === "false";
}

/** The major version of an npm program that the package.json among these manifests requires. */
export function requiredMajor(beside: readonly Described[], program: string): number | undefined {
  const text = beside.find(({ file }) => nameOf(file.path) === "package.json")?.file.text ?? "";
  const major = new RegExp(String.raw`"${program}"\s*:\s*"[\^~]?(\d+)`).exec(text)?.[1];
  return major ? Number(major) : undefined;
}

/** The doubts for settings that change the tool's result, and are not followed. */
export function notFollowed(file: TextFile, settings: readonly (Node | undefined)[]): string[] {
  return settings.flatMap((setting) =>
    setting && !isOff(setting)
      ? `${placeOf(file, setting.start)}: \`${setting.key}\` is not followed, so compare this release with the one that you expect`
      : [],
  );
}

/** The key of a package that shares its version with no other. */
export function keyOfItsOwn({ file }: Described): string {
  return folderOf(file.path);
}

/** For a tool that releases a package after each release of one that it needs in these ways, in range or not. */
export function patchAfter(...needs: Need[]): NonNullable<Terms["levelAfter"]> {
  return (need) => (needs.includes(need) ? "patch" : undefined);
}

/** Whether a package is meant by one of these names, folders or globs. A leading `!` takes packages out. */
export function meaningTest(
  folder: string,
  entries: readonly string[],
): (pkg: Pick<Described, "file" | "name">) => boolean {
  const testOf = (globs: string[]): ReturnType<typeof meaningTest> => {
    const matches = globTest(folder, globs);
    return ({ name, file }) =>
      matches(folderOf(file.path)) || (name !== undefined && matches(`${withSlash(folder)}${name}`));
  };
  const isMeant = testOf(entries.filter((entry) => !entry.startsWith("!")));
  const isLeftOut = testOf(entries.filter((entry) => entry.startsWith("!")).map((entry) => entry.slice(1)));
  return (pkg) => isMeant(pkg) && !isLeftOut(pkg);
}
