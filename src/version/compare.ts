import compareSemver from "semver/functions/compare-loose.js";
import { compareText } from "../base/lists.js";
import { compareMavenSuffixes } from "./maven.js";
import { parsePep440Suffix, pep440Rank, toPep440 } from "./pep440.js";
import { padded, type Version, withoutPadding } from "./version.js";

function compareDigits(a: string, b: string): number {
  const [left, right] = [withoutPadding(a), withoutPadding(b)];
  return left.length - right.length || compareText(left, right);
}

function firstDifference<T>(a: readonly T[], b: readonly T[], compare: (a: T, b: T) => number): number {
  const orders = a.slice(0, b.length).map((item, index) => compare(item, b[index] as T));
  return orders.find(Boolean) ?? a.length - b.length;
}

/** `-rc10`, `.rc.10` and `rc10` all give `rc` and `10`. */
export function wordsOf(suffix: string): string[] {
  return suffix.match(/\d+|[a-z]+/gi) ?? [];
}

/** Maven's `.Final`, `.RELEASE` and `.GA` mark a release. */
export function isReleaseMark(suffix: string): boolean {
  return /^(?:[.-](?:final|release)|\.ga)$/i.test(suffix);
}

export function isPrerelease({ suffix }: Version): boolean {
  if (suffix === "" || isReleaseMark(suffix)) return false;
  const pep440 = suffix.startsWith("-") ? undefined : parsePep440Suffix(suffix);
  return !pep440 || pep440.pre !== undefined || pep440.dev !== undefined;
}

function compareSuffixes(a: string, b: string, scheme?: string): number {
  const isMaven = scheme ? scheme === "maven" : [a, b].some((suffix) => suffix.endsWith("-SNAPSHOT"));
  if (isMaven) return compareMavenSuffixes(a, b);
  const [left, right] = [a, b].map(parsePep440Suffix);
  if (left && right && [a, b].some((suffix) => /^[^-]/.test(suffix))) {
    return firstDifference(pep440Rank(left), pep440Rank(right), (x, y) => x - y);
  }
  const asSemver = (suffix: string): string =>
    suffix === "" || isReleaseMark(suffix) ? "0.0.0" : `0.0.0-${wordsOf(suffix).join(".") || "0"}`;
  return compareSemver(asSemver(a), asSemver(b));
}

function compareNumbers(a: Version, b: Version): number {
  const [left = [], right = []] = [a, b].map(({ epoch, numbers }) => [epoch || "0", ...padded(numbers, 4)]);
  return firstDifference(left, right, compareDigits);
}

/**
 * Version precedence. Metadata only breaks ties, so that `+10` comes after `+9`.
 * Where no scheme is given, the suffixes tell whose ranking applies.
 */
export function compareVersions(a: Version, b: Version, scheme?: string): number {
  return (
    compareNumbers(a, b) ||
    compareSuffixes(a.suffix, b.suffix, scheme) ||
    firstDifference(wordsOf(a.metadata), wordsOf(b.metadata), compareDigits)
  );
}

export function sameNumbers(a: Version, b: Version): boolean {
  return compareNumbers(a, b) === 0;
}

function suffixKey(version: Version): string {
  // RubyGems writes the `-` of a prerelease as `.pre.`.
  const suffix = version.suffix.replace(/^\.pre\.(?=[a-z])/i, "-");
  return toPep440({ ...version, suffix })?.suffix ?? wordsOf(suffix).join(".").toLowerCase();
}

/** The same version in any spelling. A copy may leave the metadata out. */
export function sameVersion(a: Version, b: Version): boolean {
  const [left, right] = [a, b].map(({ metadata }) => wordsOf(metadata.toLowerCase()).join("."));
  return sameNumbers(a, b) && suffixKey(a) === suffixKey(b) && (left === right || !left || !right);
}
