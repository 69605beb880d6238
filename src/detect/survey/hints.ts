// Which packages share a version according to the config, a release tool's settings or their tags.

import { type Failure, UsageFailure } from "../../base/failure.js";
import { memoized } from "../../base/lists.js";
import { nearest } from "../../base/nearest.js";
import { absolute, isInside } from "../../base/paths.js";
import { CONFIG_NAME } from "../../config/config.js";
import { holds } from "../../formats/held.js";
import type { Site } from "../../formats/site.js";
import { formatVersion } from "../../version/version.js";
import type { Facts } from "../facts.js";
import { isGeneral, tagsOf, type VersionTag } from "../timeline/series.js";
import { standingAmong } from "../timeline/standing.js";
import { type Layout, meaningTest, namesOf, type Package } from "./layout.js";
import type { LayoutWithSeries } from "./own-series.js";

/** What is known about a package's group before the groups are formed. */
export interface GroupHint {
  /** Packages with the same key share a version, and share it with no others. */
  key: string;
  /** A list in some settings says so, or else the tags do. */
  isListed: boolean;
}

/** The part of the survey that the hints are made from. */
interface HintCase extends LayoutWithSeries {
  statedBy(pkg: Package): Site[];
}

/** The key of the packages that are tagged together with the project as a whole. */
export const WITH_THE_PROJECT = "project";

/** Lists of the packages below a folder that share a version. */
interface Listing {
  folder: string;
  together: string[][];
}

function configListings({ configs }: Facts): Listing[] {
  return configs.flatMap(({ folder, config }) =>
    config.settings.groups ? { folder, together: config.settings.groups } : [],
  );
}

/** A mistyped name under `groups` would release a package without its companions. */
export function unknownInGroups({ facts, packages }: Layout): Failure | undefined {
  for (const { folder, together } of configListings(facts)) {
    const unknown = together
      .flat()
      .find((entry) => !entry.startsWith("!") && !packages.some(meaningTest(folder, [entry])));
    if (unknown === undefined) continue;
    return new UsageFailure(
      `\`groups\` in ${absolute(folder, CONFIG_NAME)} has "${unknown}", which is no package's name or folder`,
      `Did you mean "${nearest(unknown, namesOf(packages))}"?`,
    );
  }
  return undefined;
}

function listedFinder(layout: Layout): (folder: string) => GroupHint | undefined {
  const listings = [
    ...configListings(layout.facts),
    ...layout.facts.manifests.flatMap(({ independent }) => independent ?? []),
  ];
  const tests = listings.map(({ folder, together }) => together.map((entries) => meaningTest(folder, entries)));
  return (folder) => {
    const index = listings.findIndex((listing) => isInside(listing.folder, folder));
    // What has no name, such as an image label, is no package to these lists.
    const named = layout.at(folder).filter(({ name }) => name);
    if (index < 0 || named.length === 0) return undefined;
    const list = tests[index]?.findIndex((isMeant) => named.some(isMeant)) ?? -1;
    return { key: list < 0 ? folder : `list ${index}.${list}`, isListed: true };
  };
}

function markOf({ version, commit }: VersionTag): string {
  return `${formatVersion(version)} ${commit}`;
}

function taggedFinder(survey: HintCase): (folder: string) => GroupHint | undefined {
  const [general] = standingAmong(tagsOf(survey.series.filter(isGeneral)));
  const isAtGeneral = (folder: string): boolean =>
    survey
      .at(folder)
      .flatMap(survey.statedBy)
      .some((site) => general && holds(site, general.version));
  const byOwnTags = memoized((folder: string): GroupHint | undefined => {
    const [last, previous] = standingAmong(tagsOf(survey.ownSeries.get(folder) ?? []));
    if (!last) return undefined;
    if (general && markOf(general) === markOf(last)) return { key: WITH_THE_PROJECT, isListed: false };
    // It had tags of its own once, and is released with the project now.
    if (general && general.date > last.date && isAtGeneral(folder)) return undefined;
    // One pair of tags may be a first release of everything. Two are a habit.
    return { key: previous ? `${markOf(last)} ${markOf(previous)}` : folder, isListed: false };
  });
  const taggedApart = [...survey.ownSeries.keys()].filter(
    (folder) => ![undefined, WITH_THE_PROJECT].includes(byOwnTags(folder)?.key),
  );
  const workspaces = new Set(
    taggedApart
      .flatMap(survey.at)
      .filter((pkg) => survey.isMember(pkg))
      .map((pkg) => survey.workspaceOf(pkg)),
  );
  /** A member that has not been released yet follows its siblings. */
  const isNewSibling = (folder: string): boolean =>
    survey.at(folder).some((pkg) => survey.isMember(pkg) && workspaces.has(survey.workspaceOf(pkg))) &&
    !isAtGeneral(folder);
  return (folder) =>
    byOwnTags(folder) ?? (workspaces.size > 0 && isNewSibling(folder) ? { key: folder, isListed: false } : undefined);
}

/** Finds the hint for the packages in a folder. Without any such evidence there is none. */
export function hintFinder(survey: HintCase): (folder: string) => GroupHint | undefined {
  const [listed, tagged] = [listedFinder(survey), taggedFinder(survey)];
  const hasOwnConfig = (folder: string): boolean =>
    folder !== survey.facts.root && survey.configFor(folder)?.folder === folder;
  return memoized(
    (folder: string) =>
      listed(folder) ?? tagged(folder) ?? (hasOwnConfig(folder) ? { key: folder, isListed: true } : undefined),
  );
}
