// The version that a site holds.

import { Failure } from "../base/failure.js";
import { compareVersions } from "../version/compare.js";
import { withoutLastNumber } from "../version/increment.js";
import { COMPONENTS } from "../version/placeholders.js";
import { isWhole, parseBase, type Spelling, spellsVersion } from "../version/spelling.js";
import { formatVersion, isStandIn, parseVersion, type Version } from "../version/version.js";
import { placeOfSite, type Site, textOf } from "./site.js";

export function holds({ spans }: Site, version: Version): boolean {
  return spans.every((span) => spellsVersion(span, version));
}

/** The version that a site states by itself. A part of one, such as major.minor, states none. */
export function versionOf({ spans, inheritedSuffix }: Site): Version | undefined {
  const textIn = (...spellings: Spelling[]): string | undefined =>
    spans.find(({ spelling }) => spellings.includes(spelling))?.text;
  const whole = spans.find(({ spelling }) => isWhole(spelling));
  if (whole) return parseVersion(whole.text);
  const components = COMPONENTS.flatMap((component) => textIn(component) ?? []);
  const base = parseBase(textIn("base", "filled") ?? (components.length > 2 ? components.join(".") : ""));
  const suffix = textIn("suffix", "tail")?.replace(/^-/, "") ?? inheritedSuffix;
  return base && suffix ? { ...base, suffix: `-${suffix}` } : base;
}

export function holdsStandIn(site: Site): boolean {
  const version = versionOf(site);
  return version !== undefined && isStandIn(version);
}

/** The versions that these sites state. */
export function versionsOf(sites: readonly Site[]): Version[] {
  return sites.flatMap((site) => versionOf(site) ?? []);
}

/** The failure for the first of these sites that holds no version. */
export function nonVersionIn(sites: readonly Site[]): Failure | undefined {
  const wrong = sites.find((site) => !versionOf(site));
  const remedy = "Correct it by hand, to something like 1.2.3.";
  return wrong && new Failure(`${placeOfSite(wrong)}: "${textOf(wrong)}" is not a version`, remedy);
}

/** Whether a counter is past the version in its last number only. 1.4.3 is past 1.4.1-rc.0, as it is past 1.4.1. */
export function hasCountedOn(site: Site, version: Version): boolean {
  const counted = site.seen === "counter" ? versionOf(site) : undefined;
  const stems = [version.suffix, ""].map((suffix) =>
    withoutLastNumber(formatVersion({ ...version, suffix, metadata: "" })),
  );
  return (
    counted !== undefined && stems.includes(withoutLastNumber(textOf(site))) && compareVersions(counted, version) > 0
  );
}
