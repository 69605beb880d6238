// What a commit did to a group's version: released it, counted it, or only set it.

import { firstLineOf } from "../../base/lines.js";
import { escapeRegex } from "../../base/regex.js";
import { sameVersion } from "../../version/compare.js";
import { withoutLastNumber } from "../../version/increment.js";
import { isDevelopment, type Scheme } from "../../version/step.js";
import { formatVersion, type Version } from "../../version/version.js";

/** A commit that changed the version, or that added its section to the changelog. */
export interface VersionCommit {
  commit: string;
  message: string;
  /** Undefined where the version is new in this commit. */
  from?: Version;
  to: Version;
  addsSection?: boolean;
  /** Some tag, perhaps another package's, is on this commit or on a later one. */
  isUnderTag?: boolean;
}

/** What it takes to tell the kinds apart. */
export interface Habits {
  scheme: Scheme;
  /** An `AutoVersion` definition states the version. */
  isCounter: boolean;
  /** The group has a tag on the branch. */
  hasTags: boolean;
  /** The config's `commit-message`. */
  releaseMessage?: string;
}

export type CommitKind = "release" | "count" | "development" | "by-hand";

const WORD_WITH_VERSION = /\S*\d+\.\d+\S*/g;
const SAYS_RELEASE = /\b(?:released?|publish)\b|^version packages\b/i;
const ONLY_RELEASE = /^release[^a-z]*$/i;
const LOOKS_AHEAD = /\b(?:next|after|post|start|begin|open|towards?|upcoming|dev\w*|revert)\b/i;
const CONVENTIONAL = /^\w+(?:\([^)]*\))?!?: /;
const FEATURE_OR_FIX = /^(?:feat|fix|perf)\b/i;

function lineSaysRelease(line: string, { releaseMessage = "" }: Habits): boolean {
  const opening = releaseMessage.split("{")[0]?.trim();
  if (opening && line.startsWith(opening)) return true;
  const words = line.replace(/\([#!]\d+\)$/, "").replace(WORD_WITH_VERSION, "");
  const isOnlyVersion = words !== line && !/\w/.test(words.replace(CONVENTIONAL, ""));
  return isOnlyVersion || (SAYS_RELEASE.test(words) && !LOOKS_AHEAD.test(words) && !FEATURE_OR_FIX.test(words));
}

/** A squashed pull request lists its commits below a title of its own. */
function saysRelease({ message, to }: VersionCommit, habits: Habits, mayBeCount: boolean): boolean {
  const namesVersion = (line: string): boolean => line.includes(formatVersion({ ...to, metadata: "" }));
  const listed = Array.from(message.matchAll(/^\* (.*)/gm), ([, line = ""]) => line).filter(namesVersion);
  const subject = firstLineOf(message).trim();
  // Any commit may count, also one that mends the release script.
  const isTelling = !mayBeCount || namesVersion(message) || ONLY_RELEASE.test(subject.replace(CONVENTIONAL, ""));
  return [...(isTelling ? [subject] : []), ...listed].some((line) => lineSaysRelease(line, habits));
}

/** A manifest is counted too, by `autoversion patch` in a hook. Without tags, such a step is all the release there is. */
function isCount({ from, to, message }: VersionCommit, { isCounter, hasTags }: Habits): boolean {
  if (!from || withoutLastNumber(formatVersion(from)) !== withoutLastNumber(formatVersion(to))) return false;
  const subject = firstLineOf(message);
  return isCounter || (hasTags && CONVENTIONAL.test(subject) && !/bump|release|version|\d\.\d/i.test(subject));
}

export function changesVersion({ from, to }: VersionCommit): boolean {
  return !from || !sameVersion(from, to);
}

export function kindOf(commit: VersionCommit, habits: Habits): CommitKind {
  if (isDevelopment(commit.to, habits.scheme)) return "development";
  const mayBeCount = isCount(commit, habits);
  if (commit.addsSection || saysRelease(commit, habits, mayBeCount && habits.isCounter)) return "release";
  return mayBeCount ? "count" : "by-hand";
}

/** Whether a changelog has a heading for a version, other than one that says it is still to come. */
export function hasHeadingFor(changelog: string, version: Version): boolean {
  const text = formatVersion({ ...version, metadata: "" });
  if (!changelog.includes(text)) return false;
  const number = escapeRegex(text);
  const heading = new RegExp(
    String.raw`^(?![-*+] |\[[^\]]*\]:|\s)[^\n]{0,60}?(?<![\d.])${number}(?![\w.-]*\w).*`,
    "gm",
  );
  return [...changelog.matchAll(heading)].some(([line]) => !/unreleased|tbd|upcoming|development/i.test(line));
}
