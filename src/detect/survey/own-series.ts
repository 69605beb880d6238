// Finds the series of tags that belong to a package.

import { compareVersions } from "../../version/compare.js";
import { isOneStepFrom } from "../../version/level.js";
import { versionInName } from "../../version/placeholders.js";
import type { Version } from "../../version/version.js";
import { isGeneral, namesVersion, type Series, tagsOf } from "../timeline/series.js";
import { standingAmong } from "../timeline/standing.js";
import type { Layout } from "./layout.js";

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

/** A lone tag in another pattern, which neither lies in the past of a real series nor continues it. */
function isStray({ tags: [lone, ...more] }: Series, all: readonly Series[]): boolean {
  const [last] = standingAmong(tagsOf(all.filter(({ tags }) => tags.length > 1)));
  if (!lone || !last || more.length > 0) return false;
  const isPast = compareVersions(lone.version, last.version) <= 0 && lone.date <= last.date;
  return !isPast && !isOneStepFrom(last.version, lone.version);
}

/** Whether a folder holds nothing but the private root of a workspace whose members have tags of their own. */
function onlyHoldsMembers(layout: LayoutWithSeries, folder: string): boolean {
  const local = layout.at(folder);
  return (
    local.every(({ manifest }) => manifest.unpublished || !manifest.name) &&
    layout.membersOf(local).some((member) => layout.ownSeries.has(member.folder))
  );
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
  // There, a series that names no package is more likely that of one that was deleted.
  const takesAnyName = !onlyHoldsMembers(layout, folder);
  const fitting = layout.series.filter((series) =>
    owned.has(series)
      ? own.includes(series)
      : isGeneral(series) || (takesAnyName && (endsAtVersion(series) || isOnlyHabit(series))),
  );
  const isProjects =
    folder === layout.facts.root || layout.configFor(folder)?.folder === folder || fitting.some(hasVersion);
  return isProjects ? fitting.filter((series) => hasVersion(series) || !isStray(series, fitting)) : own;
}
