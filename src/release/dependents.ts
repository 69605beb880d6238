// The published packages whose requirements a release leaves behind.
import satisfies from "semver/functions/satisfies.js";

import { unique } from "../base/lists.js";
import type { DecidedGroup } from "../detect/decide.js";
import { holds } from "../formats/held.js";
import { placeOfSite, type Site, textOf } from "../formats/site.js";
import { spell } from "../version/spelling.js";
import { formatVersion, isSameText, type Version } from "../version/version.js";
import type { Release } from "./releases.js";

export interface Dependent {
  group: DecidedGroup;
  /** The release that it needs a newer version of. */
  on: Release;
}

function admits({ range = "", admitsPrereleases }: Site, version: Version, { group }: Release): boolean {
  const asSemver = (of: Version): string =>
    spell({ text: "", spelling: "semver" }, { version: of, date: new Date(0) }) ?? "";
  return satisfies(asSemver(version), range.replace("{version}", asSemver(group.version)), {
    loose: true,
    includePrerelease: admitsPrereleases,
  });
}

/** Whether a requirement admits the old version, and not the new one. */
export function isOutgrown(site: Site, release: Release): boolean {
  return (
    site.seen === "requirement" && admits(site, release.group.version, release) && !admits(site, release.next, release)
  );
}

/** Finds the groups that have to be released again after a release. A requirement for development only is not published. */
export function dependentsFinder(groups: readonly DecidedGroup[]): (release: Release) => Dependent[] {
  const byManifest = new Map(
    groups.flatMap((group) =>
      group.packages
        .filter(({ name, manifest }) => name && !manifest.unpublished)
        .map(({ manifest }) => [manifest.file.path, group] as const),
    ),
  );
  return (on) => {
    // Where the version is written already, so are the requirements that had to move.
    const isWritten = isSameText(on.next, on.group.version);
    const hasMoved = (site: Site): boolean =>
      site.seen === "requirement" && (holds(site, on.next) || site.range === "{version}");
    const outgrown = on.group.taken.filter(
      ({ site }) => site.need !== "dev" && (isWritten ? hasMoved(site) : isOutgrown(site, on)),
    );
    const dependents = unique(outgrown.flatMap(({ site }) => byManifest.get(site.file.path) ?? []));
    return dependents.filter((group) => group.id !== on.group.id).map((group) => ({ group, on }));
  };
}

/** A warning for each requirement that cannot be moved, or that moves with a caution. */
export function requirementWarnings(release: Release, changed: (site: Site) => boolean): string[] {
  const sites = release.group.taken.map(({ site }) => site);
  // One that the package manager fills in, or that only repeats a catalog's entry, needs no widening.
  const isCompound = (site: Site): boolean =>
    site.spans[0]?.spelling === "text" && /\d/.test(textOf(site)) && !/^catalog:/.test(textOf(site));
  return [
    ...sites
      .filter((site) => isCompound(site) && isOutgrown(site, release))
      .map(
        (site) =>
          `${placeOfSite(site)}: "${textOf(site)}" does not admit ${formatVersion(release.next)}; widen it by hand`,
      ),
    ...unique(sites.flatMap((site) => (site.caution && changed(site) ? site.caution : []))),
  ];
}
