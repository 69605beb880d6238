// Which groups are released, at which versions and why.

import { attempt, Failure } from "../base/failure.js";
import type { DecidedGroup } from "../detect/decide/decide.js";
import { nameOfGroup } from "../detect/decide/names.js";
import { isPrerelease } from "../version/compare.js";
import { fillPlaceholders, type PlaceholderValues } from "../version/placeholders.js";
import { formatVersion, isSameText, type Version } from "../version/version.js";
import type { Since } from "./auto.js";
import { type Dependent, dependentsFinder } from "./dependents.js";
import { type Choice, chooseVersion, reported, type Target } from "./next.js";

/** One group's step from its version to the next. */
export interface Release extends Choice {
  group: DecidedGroup;
  next: Version;
  /** What its placeholders stand for. */
  values: PlaceholderValues;
  tags: string[];
}

export interface ReleaseWishes {
  target: Target;
  today: Date;
  /** For `auto`: each group's commits since its last release. */
  commits: ReadonlyMap<DecidedGroup, Since>;
  /** Also release the groups whose requirements have to move. */
  withDependents: boolean;
}

export function moves({ values, group }: Release): boolean {
  return !isSameText(values.version, group.version);
}

export function releaseOf(group: DecidedGroup, { next, ...choice }: Choice, today: Date): Release[] {
  if (!next) return [];
  const values = { version: reported(group, next, today), previous: group.version, date: today };
  return [
    { ...choice, group, next, values, tags: group.tagPatterns.map((pattern) => fillPlaceholders(pattern, values)) },
  ];
}

/** The least step. A dependent in the middle of its own prereleases stays among them. */
function choiceFor({ group, on }: Dependent, { target, today }: ReleaseWishes): Choice {
  const pre = "step" in target ? target.pre : undefined;
  const choice = chooseVersion(group, { step: isPrerelease(group.version) ? "pre" : "patch", pre }, today);
  return {
    ...choice,
    reason: `${choice.level ?? "pre"}, because it requires ${nameOfGroup(on.group)} ${formatVersion(on.next)}`,
  };
}

/** The releases that the wishes call for, each before those that it causes. `reason` says why there is none. */
export function releasesFor(
  groups: readonly DecidedGroup[],
  wishes: ReleaseWishes,
): { releases: Release[]; reason?: string } {
  const { target, today, commits } = wishes;
  const choose = (group: DecidedGroup): Choice => {
    if (groups.length === 1) return chooseVersion(group, target, today, commits.get(group));
    // Of several packages, `release` is for those that are in a prerelease.
    if ("step" in target && target.step === "release" && !isPrerelease(group.version)) return {};
    const choice = attempt(() => chooseVersion(group, target, today, commits.get(group)));
    if (choice instanceof Failure) throw Object.assign(choice, { message: `${nameOfGroup(group)}: ${choice.message}` });
    return choice;
  };
  const choices = groups.map((group) => ({ group, choice: choose(group) }));
  const releases = choices.flatMap(({ group, choice }) => releaseOf(group, choice, today));
  const released = new Set(releases.map(({ group }) => group));
  const dependentsOf = dependentsFinder(wishes.withDependents ? groups : []);
  // The list grows while it is walked. Each group enters it once, so a cycle ends.
  for (const release of releases) {
    for (const dependent of dependentsOf(release).filter(({ group }) => !released.has(group))) {
      released.add(dependent.group);
      releases.push(...releaseOf(dependent.group, choiceFor(dependent, wishes), today));
    }
  }
  return {
    releases,
    reason: groups.length > 1 ? "no package is due for a release" : choices[0]?.choice.reason,
  };
}
