// Which packages share a version according to the config, a release tool's settings or their tags.

import { type Failure, UsageFailure } from "../../base/failure.js";
import { memoized } from "../../base/lists.js";
import { nearest } from "../../base/nearest.js";
import { absolute, isInside } from "../../base/paths.js";
import { CONFIG_NAME } from "../../config/config.js";
import { holds } from "../../formats/held.js";
import { meaningTest } from "../../formats/release-tools/tool.js";
import type { Site } from "../../formats/site.js";
import { formatVersion } from "../../version/version.js";
import type { Facts } from "../facts.js";
import { isGeneral, tagsOf, type VersionTag } from "../timeline/series.js";
import { standingAmong } from "../timeline/standing.js";
import { type Layout, namesOf, type Package } from "./layout.js";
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
  const manifests = packages.map(({ manifest }) => manifest);
  for (const { folder, together } of configListings(facts)) {
    const unknown = together
      .flat()
      .find((entry) => !entry.startsWith("!") && !manifests.some(meaningTest(folder, [entry])));
    if (unknown === undefined) continue;
    return new UsageFailure(
      `\`groups\` in ${absolute(folder, CONFIG_NAME)} has "${unknown}", which is no package's name or folder`,
      `Did you mean "${nearest(unknown, namesOf(packages))}"?`,
    );
  }
  return undefined;
}

function listedFinder(layout: Layout): (folder: string) => GroupHint | undefined {
  const listings = configListings(layout.facts);
  const tests = listings.map(({ folder, together }) => together.map((entries) => meaningTest(folder, entries)));
  const keyByConfig = (folder: string, named: Package[]): string | undefined => {
    const index = listings.findIndex((listing) => isInside(listing.folder, folder));
    if (index < 0) return undefined;
    const list = tests[index]?.findIndex((isMeant) => named.some(({ manifest }) => isMeant(manifest))) ?? -1;
    return list < 0 ? folder : `list ${index}.${list}`;
  };
  const keyByTool = (folder: string, named: Package[]): string | undefined => {
    const keys = named.flatMap((pkg) => layout.termsOf(pkg)?.shareKey ?? []);
    return keys.find((key) => key !== folder) ?? keys[0];
  };
  return (folder) => {
    // What has no name, such as an image label, is no package to these lists.
    const named = layout.at(folder).filter(({ name }) => name);
    const key = named.length > 0 ? (keyByConfig(folder, named) ?? keyByTool(folder, named)) : undefined;
    return key === undefined ? undefined : { key, isListed: true };
  };
}

function markOf({ version, commit }: VersionTag): string {
  return `${formatVersion(version)} ${commit}`;
}

/** Packages that were released apart before this many releases together have changed their habit. */
const TAGS_OF_A_HABIT = 5;

/** Gives one key to packages whose last tags all coincide. One pair of tags may be a first release of everything. */
function companyFinder(): (folder: string, tags: readonly VersionTag[]) => string {
  const companies: { key: string; marks: string[] }[] = [];
  return (folder, tags) => {
    if (tags.length < 2) return folder;
    const marks = tags.slice(0, TAGS_OF_A_HABIT).map(markOf);
    const same = companies.find((other) => marks.every((mark, index) => (other.marks[index] ?? mark) === mark));
    if (!same) companies.push({ key: `tags of ${folder}`, marks });
    else if (marks.length > same.marks.length) same.marks = marks;
    return same?.key ?? `tags of ${folder}`;
  };
}

function taggedFinder(survey: HintCase): (folder: string) => GroupHint | undefined {
  const [general] = standingAmong(tagsOf(survey.series.filter(isGeneral)));
  const isAtGeneral = (folder: string): boolean =>
    survey
      .at(folder)
      .flatMap(survey.statedBy)
      .some((site) => general && holds(site, general.version));
  const companyOf = companyFinder();
  const byOwnTags = memoized((folder: string): GroupHint | undefined => {
    const tags = standingAmong(tagsOf(survey.ownSeries.get(folder) ?? []));
    const [last] = tags;
    if (!last) return undefined;
    if (general && markOf(general) === markOf(last)) return { key: WITH_THE_PROJECT, isListed: false };
    // It had tags of its own once, and is released with the project now.
    if (general && general.date > last.date && isAtGeneral(folder)) return undefined;
    return { key: companyOf(folder, tags), isListed: false };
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
