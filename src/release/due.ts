// Which groups are released, at which versions and why.

import { attempt, Failure } from "../base/failure.js";
import { groupBy, unique } from "../base/lists.js";
import type { DecidedGroup } from "../detect/decide.js";
import type { Package } from "../detect/survey/layout.js";
import { nameOfGroup } from "../detect/survey/names.js";
import { isAnnounced } from "../detect/timeline/timeline.js";
import { compareVersions, isPrerelease } from "../version/compare.js";
import { isDevelopment } from "../version/step.js";
import { formatVersion, type Version } from "../version/version.js";
import { type Call, type Past, strongestOf } from "./auto.js";
import { type Dependent, dependentsFinder, withSparedRanges } from "./dependents.js";
import { checkAgainstTimeline } from "./guards.js";
import { type Choice, chooseVersion, type Target } from "./next.js";
import { unreleasedNeedsOf } from "./next-dev.js";
import { stayingParts } from "./parts.js";
import { moves, type Release, releaseOf } from "./releases.js";

export interface ReleaseWishes {
  target: Target;
  today: Date;
  pastOf(group: DecidedGroup): Past;
  /** Also release the groups whose requirements have to move. */
  withDependents: boolean;
  /** Whether a group's release brings along those whose development version it requires. */
  bringsNeeds?(group: DecidedGroup): boolean;
  /** Whether the call has named a package, and not only its group. */
  isNamed?(pkg: Package): boolean;
  /** The step is taken in a commit hook. That is a count, and no release, so no tag rules it out. */
  isCount?: boolean;
}

const isAuto = (target: Target): boolean => "step" in target && target.step === "auto";

/** The release that a target gives a group, if any, held against the group's timeline. */
function releaseFor(group: DecidedGroup, target: Target, wishes: ReleaseWishes, caused?: Call): Release | Choice {
  const { today, pastOf, isCount, isNamed = () => false } = wishes;
  const past = { ...pastOf(group), caused };
  const { next, ...choice } = chooseVersion(group, target, today, past);
  if (!next) return choice;
  const stepFrom = (version: Version): Version | undefined =>
    chooseVersion({ ...group, version }, target, today, past).next;
  const objections = isCount
    ? []
    : checkAgainstTimeline(group, next, past.timeline, "step" in target ? stepFrom : undefined);
  return {
    ...releaseOf(group, { ...choice, next }, today),
    warnings: [...(choice.warnings ?? []), ...objections],
    changes: past.changes?.entries,
    staying: stayingParts(group, next, { changed: past.changedParts, isAuto: isAuto(target), isNamed }),
  };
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

function releaseCausedBy(call: Call, group: DecidedGroup, wishes: ReleaseWishes): Release[] {
  return [releaseFor(group, wishes.target, wishes, call)].filter(isRelease);
}

/** The step that it needs, unless that has been taken. */
function releaseOfDependent({ group, on, level }: Dependent, wishes: ReleaseWishes): Release[] {
  const { target, today, pastOf } = wishes;
  const { timeline, changes } = pastOf(group);
  const because = `because it requires ${nameOfGroup(on.group)} ${formatVersion(on.next)}`;
  if (isAuto(target) && moves(on) && (changes || level !== "patch"))
    return releaseCausedBy({ level, because }, group, wishes);
  if (isAuto(target) && isAnnounced(group.version, group.scheme, timeline)) {
    return [releaseOf(group, { next: group.version, level: "patch", reason: `patch, ${because}` }, today)];
  }
  return moves(on) ? leastRelease(group, because, wishes) : [];
}

/** Linked groups that are released together take the highest of their steps, from the highest version in the link. */
function linkedReleases(link: readonly DecidedGroup[], releases: readonly Release[], wishes: ReleaseWishes): Release[] {
  const together = releases.filter((release) => link.includes(release.group) && moves(release));
  const [highest] = link.toSorted((a, b) => compareVersions(b.version, a.version)) as [DecidedGroup];
  const call = strongestOf(
    together.flatMap(({ level, group }) =>
      level ? { level, because: `because of its link with ${nameOfGroup(group)}` } : [],
    ),
  );
  return together.flatMap(({ group, level }) => {
    const because = level === call?.level ? `because of its link with ${nameOfGroup(highest)}` : call?.because;
    return call && because ? releaseCausedBy({ ...call, because, from: highest.version }, group, wishes) : [];
  });
}

/** The releases, each before those that it causes. */
function withCaused(first: readonly Release[], groups: readonly DecidedGroup[], wishes: ReleaseWishes): Release[] {
  const byGroup = new Map(first.map((release) => [release.group, release]));
  const dependentsOf = dependentsFinder(wishes.withDependents ? groups : [], isAuto(wishes.target));
  const links = groupBy(isAuto(wishes.target) ? groups : [], ({ terms }) => terms.linkKey);
  const isOpen = (group: DecidedGroup): boolean => !byGroup.has(group);
  // The list grows while it is walked. A group enters it again only with a higher version, so a cycle ends.
  const queue = [...first];
  for (const release of queue) {
    const { group } = release;
    const dependents = dependentsOf(release).filter((each) => isOpen(each.group) || each.level !== "patch");
    const needs = wishes.bringsNeeds?.(group) ? unreleasedNeedsOf(group, groups).filter(isOpen) : [];
    const link = group.terms.linkKey === undefined ? undefined : links.get(group.terms.linkKey);
    for (const caused of [
      ...dependents.flatMap((dependent) => releaseOfDependent(dependent, wishes)),
      ...needs.flatMap((need) => leastRelease(need, `because ${nameOfGroup(group)} requires it`, wishes)),
      ...(link ? linkedReleases(link, [...byGroup.values()], wishes) : []),
    ]) {
      const known = byGroup.get(caused.group);
      if (known && compareVersions(caused.next, known.next) <= 0) continue;
      byGroup.set(caused.group, caused);
      queue.push(caused);
    }
  }
  return [...byGroup.values()];
}

/** The new releases that the wishes call for. `reason` says why there is none. */
export function releasesFor(
  groups: readonly DecidedGroup[],
  wishes: ReleaseWishes,
): { releases: Release[]; reason?: string; warnings: string[] } {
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
  const releases = withCaused(choices.filter(isRelease), groups, wishes);
  return {
    releases: isAuto(target) ? withSparedRanges(releases) : releases,
    reason: groups.length > 1 ? "no package is due for a release" : choices[0]?.reason,
    warnings: unique(choices.flatMap((choice) => (isRelease(choice) ? [] : (choice.warnings ?? [])))),
  };
}
