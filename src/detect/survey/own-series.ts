// Finds the series of tags that belong to a package.

import { groupBy } from "../../base/lists.js";
import { nameOf, relativeTo } from "../../base/paths.js";
import { lastPartOf } from "../../formats/components.js";
import { versionsOf } from "../../formats/held.js";
import { compareVersions } from "../../version/compare.js";
import { isOneStepFrom } from "../../version/level.js";
import { versionInName } from "../../version/placeholders.js";
import type { Version } from "../../version/version.js";
import { isGeneral, namesVersion, type Series, subjectOf, tagsOf } from "../timeline/series.js";
import { standingAmong } from "../timeline/standing.js";
import { type Layout, meaningTest, type Package } from "./layout.js";

export interface LayoutWithSeries extends Layout {
  readonly series: Series[];
  /** The series of tags that name a package, by the package's folder. */
  readonly ownSeries: ReadonlyMap<string, Series[]>;
  readonly packageSeries: ReadonlySet<Series>;
}

/** For a pattern that the config gives, which may have any placeholders. */
export function seriesOf(pattern: string, { series, facts: { tags } }: LayoutWithSeries): Series {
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
export function seriesFor(layout: LayoutWithSeries, folder: string, versions: readonly Version[] = []): Series[] {
  const own = layout.ownSeries.get(folder) ?? [];
  if (!layout.isOutermost(folder)) return own;
  const owned = layout.packageSeries;
  const hasVersion = (series: Series): boolean => versions.some((version) => namesVersion(series, version));
  // Where no file states a version, a series under any name may be the project's.
  const isOnlyHabit = ({ tags }: Series): boolean =>
    versions.length === 0 && layout.series.length === 1 && tags.length > 1;
  // Another package's series may have passed through the version, but would not end at it.
  const endsAtVersion = (series: Series): boolean =>
    hasVersion({ ...series, tags: standingAmong(series.tags).slice(0, 1) }) ||
    (layout.series.length === 1 && hasVersion(series));
  const fitting = layout.series.filter((series) =>
    owned.has(series) ? own.includes(series) : isGeneral(series) || endsAtVersion(series) || isOnlyHabit(series),
  );
  const isProjects =
    folder === layout.facts.root || layout.configFor(folder)?.folder === folder || fitting.some(hasVersion);
  return isProjects ? fitting.filter((series) => hasVersion(series) || !isStray(series, fitting)) : own;
}
