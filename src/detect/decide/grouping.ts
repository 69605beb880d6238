// Sorts all packages into groups, from the root down. A package that one group has taken is no other's.

import { attempt, Failure } from "../../base/failure.js";
import { compareText, indexed, isDefined, unique } from "../../base/lists.js";
import { isInside } from "../../base/paths.js";
import type { Site } from "../../formats/site.js";
import type { Configured } from "../facts.js";
import { WITH_THE_PROJECT } from "./circles.js";
import type { Candidates, Group } from "./groups.js";
import { groupAt, sourceAt } from "./groups.js";
import type { Package } from "./layout.js";
import type { Source } from "./sources.js";
import { Unclear } from "./sources.js";
import type { Survey } from "./survey.js";

export interface Groups {
  groups: Group[];
  /** What a folder that holds a package or a config stands for: a group, or the reason why none can be told. */
  homes: ReadonlyMap<string, Group | Failure>;
}

/**
 * A folder may take its version from packages below it that are known to have their own. One such package is its main
 * one, and is returned. Several only happen to have the same number.
 */
function mainPackageIn(survey: Survey, folder: string, source: Source): { source: Source; main?: string } {
  const homeOf = (site: Site): string => survey.homeOf(site.file.path);
  const keyOf = (site: Site): string | undefined =>
    homeOf(site) === folder || source.code === "from-config" ? undefined : survey.circleAt(homeOf(site))?.key;
  const free = source.sites.filter((site) => [undefined, WITH_THE_PROJECT].includes(keyOf(site)));
  if (free.length > 0) return { source: { ...source, sites: free } };
  if (unique(source.sites.map(keyOf)).length === 1) return { source, main: homeOf(source.sites[0] as Site) };
  throw new Unclear(source.sites, "Each is the version of a package that is released by itself:");
}

/** Finds the packages elsewhere that one in a folder may share its version with: its circle, and its fellow heirs. */
function companionFinder(survey: Survey): (tops: readonly Package[]) => Package[] {
  const keysOf = (found: Package): string[] => {
    const inherited = found.manifest.inherits === true ? survey.versionSiteOf(found) : undefined;
    const circle = survey.circleAt(found.folder)?.key;
    return [inherited?.file.path, circle === WITH_THE_PROJECT ? undefined : circle].filter(isDefined);
  };
  const withKey = indexed(survey.packages, keysOf);
  return (tops) => tops.flatMap(keysOf).flatMap(withKey);
}

export function groupsIn(survey: Survey): Groups {
  const { root, configs } = survey.facts;
  const groups: Group[] = [];
  const homes = new Map<string, Group | Failure>();
  /** For a folder that only stands for its main package: the folder of that package. */
  const standIns = new Map<string, string>();
  const taken = new Set<Package>();
  const companionsOf = companionFinder(survey);

  const candidatesAt = (folder: string, tops: Package[]): Candidates => {
    const config = survey.configFor(folder);
    // A second project in one folder, such as the docs site beside a gem, takes only the members of its own workspace.
    const below = homes.has(folder) ? [] : survey.below(folder);
    // Between the members of a workspace, a dependency by path says nothing about versions.
    const isInWorkspace = tops.some((top) => survey.isMember(top));
    const members = survey.membersOf(tops).filter((member) => !isInWorkspace || isInside(folder, member.folder));
    const own = [...members, ...below].filter((found) => survey.configFor(found.folder) === config);
    return { tops, all: unique([...tops, ...own, ...companionsOf(tops)]).filter((found) => !taken.has(found)) };
  };

  const groupOf = (folder: string, tops: Package[], configured?: Configured): Group | undefined => {
    const candidates = candidatesAt(folder, tops);
    const stating = sourceAt(survey, folder, candidates, configured);
    if (!stating) return undefined;
    const { source, main } = mainPackageIn(survey, folder, stating);
    const hasRules = configured?.config.settings.file !== undefined && survey.configFor(main ?? folder) === configured;
    if (!main || hasRules) return groupAt(survey, folder, source, candidates, configured);
    standIns.set(folder, main);
    return undefined;
  };

  const form = (folder: string, tops: Package[], configured?: Configured): void => {
    const group = attempt(() => groupOf(folder, tops, configured));
    if (!group) return;
    const packages = group instanceof Failure ? [] : group.packages;
    if (!(group instanceof Failure)) groups.push(group);
    for (const found of packages) taken.add(found);
    for (const place of [folder, ...packages.map((found) => found.folder)])
      if (!homes.has(place)) homes.set(place, group);
  };

  const folders = unique([root, ...[...configs, ...survey.packages].map(({ folder }) => folder)]);
  for (const folder of folders.sort((a, b) => foldersIn(a) - foldersIn(b) || compareText(a, b))) {
    const freeTops = (): Package[] => survey.topsOf(folder).filter((found) => !taken.has(found));
    const configured = configs.find((found) => found.folder === folder);
    if (!homes.has(folder)) form(folder, freeTops(), configured);
    if (standIns.has(folder)) continue;
    for (const top of freeTops()) if (!taken.has(top) && survey.statedBy(top).length > 0) form(folder, [top]);
  }
  for (const [folder, main] of standIns) {
    const group = homes.get(main);
    if (group) homes.set(folder, group);
  }
  return { groups, homes };
}

function foldersIn(path: string): number {
  return path.split("/").length;
}
