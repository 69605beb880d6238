// The step that a group's commits call for.

import type { Settings } from "../config/config.js";
import type { DecidedGroup } from "../detect/decide.js";
import { isKeptInCounter } from "../detect/source/sources.js";
import { isAnnounced, type Timeline } from "../detect/timeline/timeline.js";
import { compareVersions, isPrerelease, sameNumbers } from "../version/compare.js";
import { LEVELS, type Level } from "../version/level.js";
import type { StepRequest } from "../version/step.js";
import { formatVersion, type Version } from "../version/version.js";
import type { ParsedCommit } from "./conventional.js";
import type { Choice } from "./next.js";

/** What has happened to a group. */
export interface Past {
  timeline: Timeline;
  /** For `auto`: its own commits since its last release that still stand, newest first. */
  commits: readonly ParsedCommit[];
}

const USUAL_LEVELS: Record<string, Level> = { feat: "minor", fix: "patch", perf: "patch" };

/** The step for a type of commit, by the config's `[commits]` or else by custom. */
export function levelOfType(type: string | undefined, { commits = {} }: Settings): Level | undefined {
  const levels = [...Object.entries(commits), ...Object.entries(USUAL_LEVELS)];
  const level = levels.find(([name]) => name.toLowerCase() === type)?.[1];
  return level === "none" ? undefined : level;
}

function levelOf({ type, breaking }: ParsedCommit, released: Version, settings: Settings): Level | undefined {
  if (breaking.length === 0) return levelOfType(type, settings);
  return Number(released.numbers[0]) === 0 ? "minor" : "major";
}

const labelOf = ({ suffix }: Version): string => suffix.replace(/[\W\d]/g, "").toLowerCase();

/** The version in the files, if it is high enough and yet to be released: set by hand, counted, or written by an earlier run. */
function asItStands(
  { version, scheme, source }: DecidedGroup,
  wanted: Version,
  timeline: Timeline,
): Version | undefined {
  if (!isAnnounced(version, scheme, timeline) || compareVersions(version, wanted) < 0) return undefined;
  if (labelOf(version) === labelOf(wanted) || (!isPrerelease(version) && !isPrerelease(wanted))) return version;
  // An announced version may get prereleases first, but a counter cannot go back for them.
  return isPrerelease(version) || isKeptInCounter(source) ? undefined : { ...version, suffix: wanted.suffix };
}

export function chooseByCommits(
  group: DecidedGroup,
  { timeline, commits }: Past,
  { pre, metadata }: Omit<StepRequest, "step">,
  take: (version: Version, request: StepRequest) => Version,
): Choice {
  const [last] = timeline.releases;
  const released = last?.version ?? group.version;
  const calledFor = (commit: ParsedCommit): Level | undefined => levelOf(commit, released, group.config.settings);
  const level = LEVELS.find((wanted) => commits.some((commit) => calledFor(commit) === wanted));
  const decider = commits.findLast((commit) => level && calledFor(commit) === level);
  if (!level || !decider) {
    return { reason: `no commit since ${last?.tag?.name ?? formatVersion(released)} calls for a release` };
  }

  const stepFrom = (version: Version): Version => {
    // The prerelease of a version that is high enough already is only advanced.
    const advances = pre && isPrerelease(version) && sameNumbers(take(version, { step: level }), version);
    return take(version, { pre, metadata, step: advances ? "pre" : level });
  };
  const reason = `${level}, because of ${decider.hash.slice(0, 7)} ${decider.subject}`;
  return { next: asItStands(group, stepFrom(released), timeline) ?? stepFrom(group.version), level, reason };
}
