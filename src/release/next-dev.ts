// The development version that follows a release, as the project spells it.

import type { DecidedGroup } from "../detect/decide.js";
import { holds } from "../formats/held.js";
import type { Site } from "../formats/site.js";
import { isPrerelease, sameVersion } from "../version/compare.js";
import type { Level } from "../version/level.js";
import { isDevelopment, nextVersion } from "../version/step.js";
import { padded, type Version } from "../version/version.js";

const SNAPSHOT_ECOSYSTEMS = ["maven", "gradle", "sbt", "clojure"];

function suffixOf({ version, pastReleases, scheme, packages }: DecidedGroup): string {
  const earlier = [version, ...pastReleases.map((release) => release.version)].find((each) =>
    isDevelopment(each, scheme),
  );
  const [spelt] = /[-.]?(?:snapshot|dev[-.]?\d+|dev)$/i.exec(earlier?.suffix ?? "") ?? [];
  if (spelt) return spelt.replace(/\d+$/, "0");
  if (scheme === "pep440") return ".dev0";
  return packages.some(({ manifest }) => SNAPSHOT_ECOSYSTEMS.includes(manifest.ecosystem)) ? "-SNAPSHOT" : "-dev";
}

/** The groups whose untagged development version a group's published packages require. Nobody could install those. */
export function unreleasedNeedsOf(group: DecidedGroup, groups: readonly DecidedGroup[]): DecidedGroup[] {
  const published = group.packages.flatMap(({ manifest }) => (manifest.unpublished ? [] : manifest.file.path));
  const requires = (site: Site, version: Version): boolean =>
    site.seen === "requirement" &&
    site.need !== "dev" &&
    published.includes(site.file.path) &&
    (holds(site, version) || site.range?.endsWith("{version}") === true);
  return groups.filter(
    ({ id, version, scheme, taken, allTags }) =>
      id !== group.id &&
      isDevelopment(version, scheme) &&
      taken.some(({ site }) => requires(site, version)) &&
      !allTags.some((tag) => sameVersion(tag.version, version)),
  );
}

/** Undefined after a prerelease, whose work goes on, except in a project that returns to its SNAPSHOT. */
export function nextDevelopment(group: DecidedGroup, released: Version, step: Level, today: Date): Version | undefined {
  const suffix = suffixOf(group);
  if (isDevelopment(released, group.scheme)) return undefined;
  if (isPrerelease(released)) return /snapshot/i.test(suffix) ? { ...released, suffix, metadata: "" } : undefined;
  // R counts development versions on from the release, whatever step comes next.
  if (group.scheme === "r") return { ...released, numbers: [...padded(released.numbers, 3).slice(0, 3), "9000"] };
  return { ...nextVersion(released, { step }, group.scheme, today), suffix };
}
