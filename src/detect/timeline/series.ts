// Sorts the tags into series by their pattern, and finds the series that belong to a package.

import { Failure } from "../../base/failure.js";
import { groupBy } from "../../base/lists.js";
import { nameOf, relativeTo } from "../../base/paths.js";
import { lastPartOf } from "../../formats/components.js";
import { versionsOf } from "../../formats/held.js";
import type { Tag } from "../../git/tags.js";
import { compareVersions, sameVersion } from "../../version/compare.js";
import { isOneStepFrom } from "../../version/level.js";
import { versionInName } from "../../version/placeholders.js";
import { looksLikeVersion, parseVersion, type Version } from "../../version/version.js";
import type { Facts } from "../facts.js";
import { type Layout, meaningTest, type Package } from "../groups/layout.js";
import type { Survey } from "../groups/survey.js";
import { standingAmong } from "./standing.js";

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

/** For a pattern that the config gives, which may have any placeholders. */
export function seriesOf(pattern: string, { series, facts: { tags } }: Survey): Series {
  const isPlain = /^[^{]*\{version\}$/.test(pattern) && !/\d\.?\{/.test(pattern);
  if (isPlain) return series.find((known) => known.pattern === pattern) ?? { pattern, tags: [] };
  return {
    pattern,
    tags: tags.flatMap((tag) => {
      const version = versionInName(tag.name, pattern);
      return version ? [{ ...tag, version, pattern }] : [];
    }),
  };
}

/** What a series calls its package: `core` in `core@1.2.3` and in `core-v1.2.3`. */
export function subjectOf({ pattern }: Series): string {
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

/** A package's name, with a hyphen for what git allows in no tag. */
export function asTagName(name: string): string {
  return name.replace(/[\s~^:?*[\\]+/g, "-");
}

/** What a tag may call a package, the surest way first. */
export const SUBJECTS: readonly ((pkg: Package, top: string) => string | undefined)[] = [
  ({ name }) => name,
  ({ folder }, top) => relativeTo(top, folder),
  ({ name }) => name?.replace(/^@/, "").replace("/", "-"),
  ({ name }) => name && lastPartOf(name),
  ({ folder }, top) => nameOf(relativeTo(top, folder)),
];

/** The series that name a package, by the package's folder. A name that fits several folders goes to the outermost. */
export function seriesByFolder(all: readonly Series[], { packages, facts }: Layout): Map<string, Series[]> {
  const named = all.filter((series) => !isGeneral(series));
  if (named.length === 0) return new Map();
  const comparable = (name = ""): string => asTagName(name).toLowerCase().replaceAll("_", "-");
  const outermostFirst = packages.toSorted((a, b) => a.folder.split("/").length - b.folder.split("/").length);
  const indexes = SUBJECTS.map((subject) => groupBy(outermostFirst, (pkg) => comparable(subject(pkg, facts.top))));
  /** `release/core/1.2.3`, or `derive-v1.2.3` for `widget-derive`. A part of a name is weak, so the version has to fit too. */
  const byPartOfName = (series: Series): Package[] => {
    const word = comparable(lastPartOf(subjectOf(series)));
    const isMeant = ({ name, manifest }: Package): boolean =>
      `-${comparable(lastPartOf(name ?? ""))}`.endsWith(`-${word}`) &&
      versionsOf(manifest.sites.filter(({ seen }) => seen === "field")).some((version) =>
        namesVersion(series, version),
      );
    const meant = packages.filter(isMeant);
    return meant.length === 1 ? meant : [];
  };
  const settings = facts.manifests.flatMap(({ independent }) => independent ?? []);
  const bySettings = (series: Series): Package[] =>
    settings.flatMap(({ folder, tagNames = [] }) =>
      tagNames
        .filter(({ name }) => name === subjectOf(series))
        .flatMap(({ entries }) => packages.filter(meaningTest(folder, entries))),
    );
  const folderFor = (series: Series): string => {
    const [exact] = indexes.flatMap((index) => index.get(comparable(subjectOf(series))) ?? []);
    return (bySettings(series)[0] ?? exact ?? byPartOfName(series)[0])?.folder ?? "";
  };
  const byFolder = groupBy(named, folderFor);
  byFolder.delete("");
  return byFolder;
}

/** A lone tag in another pattern, which neither lies in the past of a real series nor continues it. */
function isStray({ tags: [lone, ...more] }: Series, all: readonly Series[]): boolean {
  const [last] = standingAmong(tagsOf(all.filter(({ tags }) => tags.length > 1)));
  if (!lone || !last || more.length > 0) return false;
  const isPast = compareVersions(lone.version, last.version) <= 0 && lone.date <= last.date;
  return !isPast && !isOneStepFrom(last.version, lone.version);
}

/** The series that name the project in a folder, and those that name no package if it is the repository's main project. */
export function seriesFor(survey: Survey, folder: string, versions: readonly Version[] = []): Series[] {
  const own = survey.ownSeries.get(folder) ?? [];
  if (!survey.isOutermost(folder)) return own;
  const owned = survey.packageSeries;
  const hasVersion = (series: Series): boolean => versions.some((version) => namesVersion(series, version));
  // Where no file states a version, a series under any name may be the project's.
  const isOnlyHabit = ({ tags }: Series): boolean =>
    versions.length === 0 && survey.series.length === 1 && tags.length > 1;
  // Another package's series may have passed through the version, but would not end at it.
  const endsAtVersion = (series: Series): boolean =>
    hasVersion({ ...series, tags: standingAmong(series.tags).slice(0, 1) }) ||
    (survey.series.length === 1 && hasVersion(series));
  const fitting = survey.series.filter((series) =>
    owned.has(series) ? own.includes(series) : isGeneral(series) || endsAtVersion(series) || isOnlyHabit(series),
  );
  const isProjects =
    folder === survey.facts.root || survey.configFor(folder)?.folder === folder || fitting.some(hasVersion);
  return isProjects ? fitting.filter((series) => hasVersion(series) || !isStray(series, fitting)) : own;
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
