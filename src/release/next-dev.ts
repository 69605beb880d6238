// The development version that follows a release, as the project spells it.

import type { DecidedGroup } from "../detect/decide/decide.js";
import { isPrerelease } from "../version/compare.js";
import type { Level } from "../version/level.js";
import { isDevelopment, nextVersion } from "../version/step.js";
import { padded, type Version } from "../version/version.js";

const SNAPSHOT_ECOSYSTEMS = ["maven", "gradle", "sbt", "clojure"];

function suffixOf({ version, releases, scheme, packages }: DecidedGroup): string {
  const earlier = [version, ...releases.map((release) => release.version)].find((each) => isDevelopment(each, scheme));
  const [spelt] = /[-.]?(?:snapshot|dev[-.]?\d+|dev)$/i.exec(earlier?.suffix ?? "") ?? [];
  if (spelt) return spelt.replace(/\d+$/, "0");
  if (scheme === "pep440") return ".dev0";
  return packages.some(({ manifest }) => SNAPSHOT_ECOSYSTEMS.includes(manifest.ecosystem)) ? "-SNAPSHOT" : "-dev";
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
