// Sorts the tags into series by their pattern.

import { Failure } from "../../base/failure.js";
import { groupBy } from "../../base/lists.js";
import type { Tag } from "../../git/tags.js";
import { sameVersion } from "../../version/compare.js";
import { looksLikeVersion, parseVersion, type Version } from "../../version/version.js";
import type { Facts } from "../facts.js";

export interface VersionTag extends Tag {
  version: Version;
  /** That of its series. */
  pattern: string;
}

/** The tags of one pattern, such as `v{version}` or `core@{version}`. */
export interface Series {
  pattern: string;
  /** Newest first. */
  tags: VersionTag[];
}

/** What may stand before the version in a tag that names no package. */
const GENERAL_WORD = /^(?:|r|rel|releases?|ver|version|tag)$/i;

/** A name may hold digits too, so the version starts at the first number from which the rest reads as one. */
function splitTag(tag: Tag): VersionTag[] {
  const start = [...tag.name.matchAll(/(?<!\d\.?)\d/g)].find(({ index }) =>
    looksLikeVersion(tag.name.slice(index)),
  )?.index;
  const version = start === undefined ? undefined : parseVersion(tag.name.slice(start));
  return version && !/[{}]/.test(tag.name)
    ? [{ ...tag, version, pattern: `${tag.name.slice(0, start)}{version}` }]
    : [];
}

/** The series with the newest tag comes first. */
export function seriesIn(tags: readonly Tag[]): Series[] {
  return [...groupBy(tags.flatMap(splitTag), ({ pattern }) => pattern)].map(([pattern, tags]) => ({ pattern, tags }));
}

/** What a series calls its package: `core` in `core@1.2.3` and in `core-v1.2.3`. */
export function subjectOf({ pattern }: Pick<Series, "pattern">): string {
  return pattern.replace(/(?:^|[-_@/.])[vV]\.?\{version\}$|[-_@/.]?\{version\}$/, "");
}

export function isGeneral(series: Series): boolean {
  return GENERAL_WORD.test(subjectOf(series));
}

export function namesVersion({ tags }: Series, version: Version): boolean {
  return tags.some((tag) => sameVersion(tag.version, version));
}

export function tagsOf(series: readonly Series[]): VersionTag[] {
  return series.flatMap(({ tags }) => tags);
}

/** The tags, highest first, for a caller whose result would be wrong if some were missing. */
export function knownTags({ tagsProblem, isShallow }: Facts, { tags }: { tags: VersionTag[] }): VersionTag[] {
  if (tagsProblem) throw tagsProblem;
  if (tags.length > 0 || !isShallow) return tags;
  throw new Failure(
    "this is a shallow clone without version tags, so the last release is unknown",
    "Run `git fetch --unshallow --tags`. In GitHub Actions, set `fetch-depth: 0`.",
  );
}
