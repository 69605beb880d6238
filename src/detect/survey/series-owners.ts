// Which package each series of tags belongs to: by a tool's settings, by its name, or by what was held at its tags.

import { groupBy, isDefined } from "../../base/lists.js";
import { nameOf, relativeTo } from "../../base/paths.js";
import { lastPartOf } from "../../formats/components.js";
import { versionOf } from "../../formats/held.js";
import type { Site } from "../../formats/site.js";
import { compareVersions } from "../../version/compare.js";
import { isOneStepFrom } from "../../version/level.js";
import type { Version } from "../../version/version.js";
import { isGeneral, namesVersion, type Series, subjectOf } from "../timeline/series.js";
import { standingAmong } from "../timeline/standing.js";
import type { Layout, Package } from "./layout.js";
import type { LayoutWithSeries } from "./own-series.js";

export interface LayoutWithVersions extends Layout {
  versionSiteOf(pkg: Package): Site | undefined;
}

/** A package's name, with a hyphen for what git allows in no tag. */
export function asTagName(name: string): string {
  return name.replace(/[\s~^:?*[\\]+/g, "-");
}

function comparable(name = ""): string {
  return asTagName(name).toLowerCase().replaceAll("_", "-");
}

type Naming = (pkg: Pick<Package, "name" | "folder">, top: string) => string | undefined;

/** What a tag may call a package, the surest way first. */
const NAMINGS: readonly Naming[] = [
  ({ name }) => name,
  ({ name }) => name?.replace(":", "."),
  ({ folder }, top) => relativeTo(top, folder),
  ({ name }) => name?.replace(/^@/, "").replace("/", "-"),
  ({ name }) => name && lastPartOf(name),
  ({ folder }, top) => nameOf(relativeTo(top, folder)),
];

function namingIn(series: Series, pkg: Parameters<Naming>[0], top: string): Naming | undefined {
  return NAMINGS.find((naming) => naming(pkg, top) === subjectOf(series));
}

/** The pattern of a series that names one package, with another in its place. */
export function patternLike(
  series: Series,
  named: Parameters<Naming>[0],
  other: Package,
  top: string,
): string | undefined {
  const name = namingIn(series, named, top)?.(other, top);
  return name && asTagName(name) + series.pattern.slice(subjectOf(series).length);
}

function versionOfPackage(layout: LayoutWithVersions, pkg: Package): Version | undefined {
  const site = layout.versionSiteOf(pkg);
  return site && versionOf(site);
}

function onlyOf(packages: readonly Package[]): Package | undefined {
  return packages.every(({ folder }) => folder === packages[0]?.folder) ? packages[0] : undefined;
}

/** Packages that a tool gives one version may share a pattern, which then goes to the first. */
function settingsFinder({ packages, termsOf }: Layout): (series: Series) => Package | undefined {
  const bySubject = groupBy(packages, (pkg) => {
    const tag = termsOf(pkg)?.tag;
    return tag && subjectOf(tag);
  });
  return (series) => {
    const meant = bySubject.get(subjectOf(series)) ?? [];
    const [key, ...others] = new Set(meant.map((pkg) => termsOf(pkg)?.shareKey));
    return key !== undefined && others.length === 0 ? meant[0] : onlyOf(meant);
  };
}

/** A name that fits several folders goes to the outermost. */
function nameFinder({ packages, facts }: Layout): (series: Series) => Package | undefined {
  const outermostFirst = packages.toSorted((a, b) => a.folder.split("/").length - b.folder.split("/").length);
  const indexes = NAMINGS.map((naming) => groupBy(outermostFirst, (pkg) => comparable(naming(pkg, facts.top))));
  return (series) => indexes.flatMap((index) => index.get(comparable(subjectOf(series))) ?? [])[0];
}

/** `release/core/1.2.3`, or `derive-v1.2.3` for `widget-derive`. A part of a name is weak, so the version has to fit too. */
function byPartOfName(layout: LayoutWithVersions, series: Series): Package | undefined {
  const word = comparable(lastPartOf(subjectOf(series)));
  const endsInWord = (name = ""): boolean => `-${comparable(lastPartOf(name))}`.endsWith(`-${word}`);
  const isMeant = (pkg: Package): boolean => {
    const isNamed = endsInWord(pkg.name) || (layout.isMember(pkg) && endsInWord(nameOf(pkg.folder)));
    const version = isNamed ? versionOfPackage(layout, pkg) : undefined;
    return version !== undefined && namesVersion(series, version);
  };
  return onlyOf(layout.packages.filter(isMeant));
}

/** The packages that held the version of a series' last tag at that tag, each as it was called then. */
function holdersOf(
  { facts, packages }: Layout,
  { pattern }: Series,
): { pkg: Package; name?: string; tagsHeld: number }[] {
  return (facts.tagHolders.get(pattern) ?? []).flatMap(({ path, ...then }) => {
    const pkg = packages.find(({ manifest }) => manifest.file.path === path);
    return pkg ? { pkg, ...then } : [];
  });
}

/** One that the tags named then, or the only one that held the versions of two of them. */
function byWhatWasHeld(layout: Layout, series: Series): Package | undefined {
  const holders = holdersOf(layout, series);
  const named = holders.filter(({ pkg, name }) => namingIn(series, { ...pkg, name }, layout.facts.top));
  const meant = named.length > 0 ? named : holders.filter(({ tagsHeld }) => tagsHeld > 1);
  return onlyOf(meant.map(({ pkg }) => pkg));
}

/** The pattern of the next tag in a series. A package that has been renamed goes on under its new name. */
export function nextPatternOf(layout: Layout, series: Series): string {
  const renamed = holdersOf(layout, series).filter(({ pkg, name }) => name !== pkg.name);
  const patterns = renamed.map(({ pkg, name }) => patternLike(series, { ...pkg, name }, pkg, layout.facts.top));
  return patterns.find(isDefined) ?? series.pattern;
}

/** A package may start anew with a new name. The tags of its old one are then above its version, and say nothing about it. */
function withoutFormerLives(owned: readonly Series[], version: Version | undefined): Series[] {
  const current = version && owned.find((series) => namesVersion(series, version));
  const isFormer = (series: Series): boolean =>
    current !== undefined &&
    subjectOf(series) !== subjectOf(current) &&
    series.tags.every(({ date }) => current.tags.every((tag) => date <= tag.date)) &&
    series.tags.some((tag) => current.tags.every((later) => compareVersions(tag.version, later.version) > 0));
  return owned.filter((series) => !isFormer(series));
}

export interface SeriesOwners {
  /** The series of each package, by the package's folder. */
  ownSeries: ReadonlyMap<string, Series[]>;
  /** All series that some package has or had. */
  packageSeries: ReadonlySet<Series>;
}

export function seriesOwners(all: readonly Series[], layout: LayoutWithVersions): SeriesOwners {
  const named = all.filter((series) => !isGeneral(series));
  if (named.length === 0) return { ownSeries: new Map(), packageSeries: new Set() };
  const [bySettings, byName] = [settingsFinder(layout), nameFinder(layout)];
  const owned = named.flatMap((series) => {
    const pkg = bySettings(series) ?? byName(series) ?? byWhatWasHeld(layout, series) ?? byPartOfName(layout, series);
    return pkg ? { series, pkg } : [];
  });
  const ownSeries = new Map<string, Series[]>();
  for (const [folder, found] of groupBy(owned, ({ pkg }) => pkg.folder)) {
    const version = found.length > 1 ? versionOfPackage(layout, found[0]?.pkg as Package) : undefined;
    ownSeries.set(
      folder,
      withoutFormerLives(
        found.map(({ series }) => series),
        version,
      ),
    );
  }
  return { ownSeries, packageSeries: new Set(owned.map(({ series }) => series)) };
}

/** A series whose name leaves its owner in doubt, and the packages that it may belong to. */
export interface DoubtfulSeries {
  series: Series;
  packages: Package[];
}

/** Only where members are tagged apart. A package that has gone further than a step has been released under another name. */
export function doubtfulSeriesIn(survey: LayoutWithSeries & LayoutWithVersions): DoubtfulSeries[] {
  const { ownSeries, packageSeries, packages, facts } = survey;
  if (![...ownSeries.keys()].flatMap(survey.at).some((pkg) => survey.isMember(pkg))) return [];
  const untagged = packages.filter(({ folder }) => !ownSeries.has(folder));
  const isNamedByFolderAlone = (series: Series, pkg: Package): boolean =>
    pkg.name !== undefined &&
    !survey.termsOf(pkg)?.tag &&
    !namingIn(series, { name: pkg.name, folder: facts.top }, facts.top);
  const unowned = survey.series.filter((series) => !isGeneral(series) && !packageSeries.has(series));
  const candidates = [
    ...unowned.map((series) => ({ series, packages: untagged })),
    ...[...ownSeries].flatMap(([folder, [series, ...more]]) =>
      series && more.length === 0
        ? { series, packages: survey.at(folder).filter((pkg) => isNamedByFolderAlone(series, pkg)) }
        : [],
    ),
  ];
  return candidates.flatMap(({ series, packages: possible }) => {
    const [last] = possible.length > 0 ? standingAmong(series.tags) : [];
    const near = possible.filter((pkg) => {
      const version = versionOfPackage(survey, pkg);
      return last && version && isOneStepFrom(last.version, version);
    });
    return near.length > 0 ? { series, packages: near } : [];
  });
}
