// Which groups are released, at which versions and why.

import { attempt, Failure } from "../base/failure.js";
import type { DecidedGroup } from "../detect/decide.js";
import { nameOfGroup } from "../detect/survey/names.js";
import { isAnnounced } from "../detect/timeline/timeline.js";
import { isPrerelease } from "../version/compare.js";
import { fillPlaceholders, type PlaceholderValues } from "../version/placeholders.js";
import { isDevelopment } from "../version/step.js";
import { formatVersion, isSameText, type Version } from "../version/version.js";
import type { Past } from "./auto.js";
import { type Dependent, dependentsFinder } from "./dependents.js";
import { checkAgainstTimeline } from "./guards.js";
import { type Choice, chooseVersion, reported, type Target } from "./next.js";
import { unreleasedNeedsOf } from "./next-dev.js";

/** The states that a release goes through, in order. */
export const STATES = ["written", "committed", "tagged", "pushed"] as const;

export type State = (typeof STATES)[number];

/** How far an earlier run took a release. */
export interface Begun {
  state: State;
  /** The release commit, once there is one. */
  commit?: string;
  /** Those of its tags that exist. */
  tags: readonly string[];
}

/** One group's step from a version to the next. */
export interface Release extends Choice {
  group: DecidedGroup;
  next: Version;
  /** What its placeholders stand for. */
  values: PlaceholderValues & { previous: Version };
  tags: string[];
  /** Set where this run only finishes it. */
  begun?: Begun;
  /** What speaks against its version, though not enough to refuse it. */
  warnings?: string[];
}

export interface ReleaseWishes {
  target: Target;
  today: Date;
  pastOf(group: DecidedGroup): Past;
  /** Also release the groups whose requirements have to move. */
  withDependents: boolean;
  /** Whether a group's release brings along those whose development version it requires. */
  bringsNeeds?(group: DecidedGroup): boolean;
  /** The step is taken in a commit hook. That is a count, and no release, so no tag rules it out. */
  isCount?: boolean;
}

/** Whether this run has to write the version. */
export function moves({ values, group, begun }: Release): boolean {
  return !begun && !isSameText(values.version, group.version);
}

/** `previous` is for a release that has been written. Any other starts from the group's version. */
export function releaseOf(
  group: DecidedGroup,
  choice: Choice & { next: Version },
  today: Date,
  previous?: Version,
): Release {
  const version = previous ? choice.next : reported(group, choice.next, today);
  const values = { version, previous: previous ?? group.version, date: today };
  return { ...choice, group, values, tags: group.tagPatterns.map((pattern) => fillPlaceholders(pattern, values)) };
}

/** The release that a target gives a group, if any, held against the group's timeline. */
function releaseFor(group: DecidedGroup, target: Target, { today, pastOf, isCount }: ReleaseWishes): Release | Choice {
  const past = pastOf(group);
  const { next, ...choice } = chooseVersion(group, target, today, past);
  if (!next) return choice;
  const stepFrom = (version: Version): Version | undefined =>
    chooseVersion({ ...group, version }, target, today, past).next;
  const warnings = isCount
    ? []
    : checkAgainstTimeline(group, next, past.timeline, "step" in target ? stepFrom : undefined);
  return { ...releaseOf(group, { ...choice, next }, today), warnings };
}

export function isDue(group: DecidedGroup, { target, today, pastOf }: ReleaseWishes): boolean {
  return chooseVersion(group, target, today, pastOf(group)).next !== undefined;
}

function isRelease(found: Release | Choice): found is Release {
  return "group" in found;
}

/** A group in the middle of its own prereleases stays among them. A development version is none of those. */
function leastRelease(group: DecidedGroup, because: string, wishes: ReleaseWishes): Release[] {
  const pre = "step" in wishes.target ? wishes.target.pre : undefined;
  const staysPre = isPrerelease(group.version) && (pre || !isDevelopment(group.version, group.scheme));
  const release = releaseFor(group, { step: staysPre ? "pre" : "patch", pre }, wishes);
  return isRelease(release) ? [{ ...release, reason: `${release.level ?? "pre"}, ${because}` }] : [];
}

/** The least step, unless it has been taken. */
function releaseOfDependent({ group, on }: Dependent, wishes: ReleaseWishes): Release[] {
  const { target, today, pastOf } = wishes;
  const because = `because it requires ${nameOfGroup(on.group)} ${formatVersion(on.next)}`;
  const isAuto = "step" in target && target.step === "auto";
  if (isAuto && isAnnounced(group.version, group.scheme, pastOf(group).timeline)) {
    return [releaseOf(group, { next: group.version, level: "patch", reason: `patch, ${because}` }, today)];
  }
  if (!moves(on)) return [];
  return leastRelease(group, because, wishes);
}

/** The new releases that the wishes call for, each before those that it causes. `reason` says why there is none. */
export function releasesFor(
  groups: readonly DecidedGroup[],
  wishes: ReleaseWishes,
): { releases: Release[]; reason?: string } {
  const { target } = wishes;
  const choose = (group: DecidedGroup): Release | Choice => {
    if (groups.length === 1) return releaseFor(group, target, wishes);
    // Of several packages, `release` is for those that are in a prerelease.
    if ("step" in target && target.step === "release" && !isPrerelease(group.version)) return {};
    const choice = attempt(() => releaseFor(group, target, wishes));
    if (choice instanceof Failure) throw Object.assign(choice, { message: `${nameOfGroup(group)}: ${choice.message}` });
    return choice;
  };
  const choices = groups.map(choose);
  const releases = choices.filter(isRelease);
  const released = new Set(releases.map(({ group }) => group));
  const dependentsOf = dependentsFinder(wishes.withDependents ? groups : []);
  // The list grows while it is walked. Each group enters it once, so a cycle ends.
  for (const release of releases) {
    const dependents = dependentsOf(release).filter(({ group }) => !released.has(group));
    const needs = wishes.bringsNeeds?.(release.group) ? unreleasedNeedsOf(release.group, groups) : [];
    for (const caused of [
      ...dependents.flatMap((dependent) => releaseOfDependent(dependent, wishes)),
      ...needs.flatMap((group) =>
        released.has(group) ? [] : leastRelease(group, `because ${nameOfGroup(release.group)} requires it`, wishes),
      ),
    ]) {
      if (released.has(caused.group)) continue;
      released.add(caused.group);
      releases.push(caused);
    }
  }
  return { releases, reason: groups.length > 1 ? "no package is due for a release" : choices[0]?.reason };
}
