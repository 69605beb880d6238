// The published packages whose requirements a release leaves behind.
import satisfies from "semver/functions/satisfies.js";

import { bestBy, groupBy, unique } from "../base/lists.js";
import type { DecidedGroup } from "../detect/decide.js";
import type { Decision } from "../detect/sites/sites.js";
import { holds } from "../formats/held.js";
import { holderOf, placeOfSite, type Site, textOf } from "../formats/site.js";
import { LEVELS, type Level } from "../version/level.js";
import { spell } from "../version/spelling.js";
import { formatVersion, isSameText, type Version } from "../version/version.js";
import { decisionsOf, type Release } from "./releases.js";

export interface Dependent {
  group: DecidedGroup;
  /** The release that it needs a newer version of. */
  on: Release;
  /** The step that it has to take. */
  level: Level;
}

/** The version that a site's package has. */
export function oldVersionOf({ part }: Decision, { group }: Release): Version {
  return part?.version ?? group.version;
}

function admits(site: Site, version: Version, old: Version): boolean {
  if (site.admits) return site.admits(version);
  const { range = "", admitsPrereleases } = site;
  const asSemver = (of: Version): string =>
    spell({ text: "", spelling: "semver" }, { version: of, date: new Date(0) }) ?? "";
  return satisfies(asSemver(version), range.replace("{version}", asSemver(old)), {
    loose: true,
    includePrerelease: admitsPrereleases,
  });
}

/** Whether a requirement admits the old version, and not the new one. */
export function isOutgrown(decision: Decision, release: Release): boolean {
  const [{ site }, old] = [decision, oldVersionOf(decision, release)];
  return site.seen === "requirement" && admits(site, old, old) && !admits(site, release.next, old);
}

/**
 * Finds the groups that have to be released again after a release. A requirement for development only is not published.
 * With `followsTools`, a group that another release tool has a rule for goes by that rule.
 */
export function dependentsFinder(
  groups: readonly DecidedGroup[],
  followsTools = false,
): (release: Release) => Dependent[] {
  const byManifest = new Map(
    groups.flatMap((group) =>
      group.packages
        .filter(({ name }) => name)
        .map(({ manifest }) => [manifest.file.path, { group, manifest }] as const),
    ),
  );
  return (on) => {
    // Where the version is written already, so are the requirements that had to move.
    const isWritten = isSameText(on.next, on.group.version);
    const hasMoved = (site: Site): boolean => holds(site, on.next) || site.range === "{version}";
    const dependents = decisionsOf(on).flatMap((decision) => {
      const { site } = decision;
      const { group, manifest } = byManifest.get(site.file.path) ?? {};
      if (site.seen !== "requirement" || !group || group.id === on.group.id) return [];
      const need = site.need ?? "runtime";
      const release = { level: on.level ?? "patch", isOutgrown: isWritten ? hasMoved(site) : isOutgrown(decision, on) };
      const usual = release.isOutgrown && need !== "dev" && !manifest?.unpublished ? "patch" : undefined;
      const level = followsTools && group.terms.levelAfter ? group.terms.levelAfter(need, release) : usual;
      return level ? { group, on, level } : [];
    });
    return [...groupBy(dependents, ({ group }) => group).values()].flatMap((same) =>
      bestBy(same, ({ level }) => -LEVELS.indexOf(level)).slice(0, 1),
    );
  };
}

/** Marks the requirements that another release tool leaves as they are, for as long as they admit the new version. */
export function withSparedRanges(releases: readonly Release[]): Release[] {
  const released = new Set(releases.flatMap(({ group }) => group.packages.map(({ folder }) => folder)));
  return releases.map((release) => {
    const { group, level = "patch" } = release;
    const requirements = group.taken.map(({ site }) => site).filter(({ seen }) => seen === "requirement");
    // Yarn's lockfile lists equal requirements of several packages once, so they have to move together.
    if (requirements.some(({ tidying }) => tidying)) return release;
    const isSpared = (site: Site): boolean =>
      group.terms.raisesRange?.({ level, isReleased: released.has(holderOf(site)) }) === false;
    return { ...release, spared: new Set(requirements.filter(isSpared)) };
  });
}

/** A warning for each requirement that cannot be moved, or that moves with a caution. */
export function requirementWarnings(release: Release, changed: (site: Site) => boolean): string[] {
  const decisions = decisionsOf(release);
  // One that the package manager fills in, or that only repeats a catalog's entry, needs no widening.
  const isCompound = (site: Site): boolean =>
    site.spans[0]?.spelling === "text" && /\d/.test(textOf(site)) && !/^catalog:/.test(textOf(site));
  return [
    ...decisions
      .filter((decision) => isCompound(decision.site) && !changed(decision.site) && isOutgrown(decision, release))
      .map(
        ({ site }) =>
          `${placeOfSite(site)}: "${textOf(site)}" does not admit ${formatVersion(release.next)}; widen it by hand`,
      ),
    ...unique(decisions.flatMap(({ site }) => (site.caution && changed(site) ? site.caution : []))),
  ];
}
