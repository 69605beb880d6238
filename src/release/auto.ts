// The step that a group's commits call for.

import type { Settings } from "../config/config.js";
import type { DecidedGroup } from "../detect/decide/decide.js";
import { compareVersions, isPrerelease, sameNumbers } from "../version/compare.js";
import { LEVELS, type Level } from "../version/level.js";
import type { StepRequest } from "../version/step.js";
import { formatVersion, type Version } from "../version/version.js";
import type { ParsedCommit } from "./conventional.js";
import type { Choice } from "./next.js";

/** What has happened to a group since a release. */
export interface Since {
  /** The version that was released. */
  version: Version;
  tag?: string;
  /** Its own commits that still stand, newest first. */
  commits: ParsedCommit[];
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

export function chooseByCommits(
  { version: current, config }: DecidedGroup,
  { version: released, tag, commits }: Since,
  { pre, metadata }: Omit<StepRequest, "step">,
  take: (version: Version, request: StepRequest) => Version,
): Choice {
  const calledFor = (commit: ParsedCommit): Level | undefined => levelOf(commit, released, config.settings);
  const level = LEVELS.find((wanted) => commits.some((commit) => calledFor(commit) === wanted));
  const decider = commits.findLast((commit) => level && calledFor(commit) === level);
  if (!level || !decider) return { reason: `no commit since ${tag ?? formatVersion(released)} calls for a release` };

  const stepFrom = (version: Version): Version => {
    // The prerelease of a version that is high enough already is only advanced.
    const advances = pre && isPrerelease(version) && sameNumbers(take(version, { step: level }), version);
    return take(version, { pre, metadata, step: advances ? "pre" : level });
  };
  // The files may have taken the step already, in a run that made no tag. A development version has yet to be released.
  const wanted = stepFrom(released);
  const labelOf = ({ suffix }: Version): string => suffix.replace(/[\W\d]/g, "").toLowerCase();
  const isOfWantedKind = !isPrerelease(current) || (isPrerelease(wanted) && labelOf(current) === labelOf(wanted));
  const isTaken = isOfWantedKind && compareVersions(current, wanted) >= 0;
  const reason = `${level}, because of ${decider.hash.slice(0, 7)} ${decider.subject}`;
  return { next: isTaken ? current : stepFrom(current), level, reason };
}
