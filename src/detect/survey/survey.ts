// The facts, arranged for the questions that the criteria ask.

import { groupBy, memoized } from "../../base/lists.js";
import type { TextFile } from "../../base/text.js";
import { placeOfSite, type Seen, type Site } from "../../formats/site.js";
import { IGNORE_MARKER, markedLines } from "../../languages/marked-lines.js";
import type { Facts } from "../facts.js";
import { type Series, seriesIn } from "../timeline/series.js";
import { type PlacedConstant, placeConstants, type Standing } from "./constants.js";
import { type GroupHint, hintFinder } from "./hints.js";
import { Layout, type Package } from "./layout.js";
import type { LayoutWithSeries } from "./own-series.js";
import { seriesOwners } from "./series-owners.js";

/** Finds the sites that `autoversion:ignore` or an `ignore` rule keeps out. */
function ignoredTest({ matches }: Facts): (site: Site) => boolean {
  const ruled = matches.filter(({ rule }) => rule.ignore).flatMap(({ sites }) => sites);
  const ruledPlaces = new Set(ruled.map(placeOfSite));
  const marked = memoized((file: TextFile) => markedLines(file, IGNORE_MARKER));
  return (site) =>
    site.spans.some(({ start }) => marked(site.file).some((line) => line.start <= start && start <= line.end)) ||
    (ruledPlaces.size > 0 && ruledPlaces.has(placeOfSite(site)));
}

export class Survey extends Layout implements LayoutWithSeries {
  readonly isIgnored: (site: Site) => boolean;
  readonly constants: PlacedConstant[];
  readonly series: Series[];
  readonly ownSeries: ReadonlyMap<string, Series[]>;
  readonly packageSeries: ReadonlySet<Series>;
  readonly hintAt: (folder: string) => GroupHint | undefined;
  private readonly constantsByHome: Map<string, PlacedConstant[]>;
  private readonly declared: Map<Package | undefined, PlacedConstant[]>;

  constructor(facts: Facts) {
    super(facts);
    this.isIgnored = ignoredTest(facts);
    this.constants = placeConstants(this.sitesSeenAs("constant", facts.sites), this);
    this.constantsByHome = groupBy(this.constants, ({ home }) => home);
    const declared = this.constants.filter(({ row }) => row.isManifestVersion);
    this.declared = groupBy(declared, ({ declarer }) => declarer);
    this.series = seriesIn(facts.tags);
    const owners = seriesOwners(this.series, this);
    this.ownSeries = owners.ownSeries;
    this.packageSeries = owners.packageSeries;
    this.hintAt = hintFinder(this);
  }

  sitesSeenAs(seen: Seen, sites: readonly Site[]): Site[] {
    return sites.filter((site) => site.seen === seen && !this.isIgnored(site));
  }

  hasIgnoredVersion(pkg: Package): boolean {
    return this.statedBy(pkg).length === 0 && pkg.manifest.sites.some(({ seen }) => seen === "field");
  }

  constantsAt(home: string, standing: Standing): Site[] {
    return (this.constantsByHome.get(home) ?? []).filter(({ row }) => row.verdict === standing).map(({ site }) => site);
  }

  /** Where a package states its version: in its manifest, or in the file that its manifest names. */
  readonly statedBy = memoized((pkg: Package): Site[] => {
    const fields = this.sitesSeenAs("field", pkg.manifest.sites);
    return fields.length > 0 ? fields : (this.declared.get(pkg) ?? []).slice(0, 1).map(({ site }) => site);
  });

  /** The site that gives a package its version: one that it states, its workspace's, or a constant in its code. */
  readonly versionSiteOf = memoized((pkg: Package): Site | undefined => {
    const { folder, manifest } = pkg;
    const [stated] = this.statedBy(pkg);
    if (stated) return stated;
    if (!manifest.inherits) return this.constantsAt(folder, "clear")[0] ?? this.constantsAt(folder, "main")[0];
    if (manifest.inherits !== true) return manifest.inherits;
    const around = this.homesAround(folder)
      .flatMap(this.at)
      .map((other) => other.manifest);
    return around.find(({ shares, ecosystem }) => shares && ecosystem === manifest.ecosystem)?.shares;
  });
}
