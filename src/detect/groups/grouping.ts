// Sorts all packages into groups, from the root down. A package that one group has taken is no other's.

import { attempt, Failure } from "../../base/failure.js";
import { compareText, indexed, isDefined, unique } from "../../base/lists.js";
import { isInside } from "../../base/paths.js";
import type { Site } from "../../formats/site.js";
import type { Configured } from "../facts.js";
import { Unclear } from "../source/agreement.js";
import { type Candidates, sourceCaseAt } from "../source/source-case.js";
import { type Source, sourceOf } from "../source/sources.js";
import { WITH_THE_PROJECT } from "../survey/hints.js";
import type { Package } from "../survey/layout.js";
import type { Survey } from "../survey/survey.js";
import { type Group, groupAt } from "./groups.js";

export interface Groups {
  groups: Group[];
  /** What a folder that holds a package or a config stands for: a group, or the reason why none can be told. */
  byFolder: ReadonlyMap<string, Group | Failure>;
}

/**
 * A folder may take its version from packages below it that are known to have their own. One such package is its main
 * one, and is returned. Several only happen to have the same number.
 */
function mainPackageIn(survey: Survey, folder: string, source: Source): { source: Source; main?: string } {
  const homeOf = (site: Site): string => survey.homeOf(site.file.path);
  const keyOf = (site: Site): string | undefined => {
    const home = homeOf(site);
    if (home === folder || source.isUsersChoice) return undefined;
    const key = survey.hintAt(home)?.key;
    return key === WITH_THE_PROJECT && survey.configFor(home) !== survey.configFor(folder) ? home : key;
  };
  const free = source.sites.filter((site) => [undefined, WITH_THE_PROJECT].includes(keyOf(site)));
  if (free.length > 0) return { source: { ...source, sites: free } };
  if (unique(source.sites.map(keyOf)).length === 1) return { source, main: homeOf(source.sites[0] as Site) };
  throw new Unclear(source.sites, "Each is the version of a package that is released by itself:");
}

/** Finds the packages elsewhere that one in a folder may share its version with: those with its hint, and its fellow heirs. */
function companionFinder(survey: Survey): (local: readonly Package[]) => Package[] {
  const keysOf = (pkg: Package): string[] => {
    const inherited = pkg.manifest.inherits === true ? survey.versionSiteOf(pkg) : undefined;
    const hint = survey.hintAt(pkg.folder)?.key;
    return [inherited?.file.path, hint === WITH_THE_PROJECT ? undefined : hint].filter(isDefined);
  };
  const withKey = indexed(survey.packages, keysOf);
  return (local) => local.flatMap(keysOf).flatMap(withKey);
}

export function groupsIn(survey: Survey): Groups {
  const { root, configs } = survey.facts;
  const groups: Group[] = [];
  const byFolder = new Map<string, Group | Failure>();
  /** For a folder that only stands for its main package: the folder of that package. */
  const mainFolders = new Map<string, string>();
  const taken = new Set<Package>();
  const companionsOf = companionFinder(survey);

  const candidatesAt = (folder: string, local: Package[]): Candidates => {
    const config = survey.configFor(folder);
    // A second project in one folder, such as the docs site beside a gem, takes only the members of its own workspace.
    const isSecond = byFolder.has(folder);
    const below = isSecond ? [] : survey.below(folder);
    // Between the members of a workspace, a dependency by path says nothing about versions.
    const isInWorkspace = local.some((pkg) => survey.isMember(pkg));
    const members = survey.membersOf(local).filter((member) => !isInWorkspace || isInside(folder, member.folder));
    // The first in the order of paths gives a nameless workspace its name.
    members.sort((a, b) => compareText(a.manifest.file.path, b.manifest.file.path));
    const reached = [...members, ...below].filter((pkg) => survey.configFor(pkg.folder) === config);
    return {
      isSecond,
      local,
      all: unique([...local, ...reached, ...companionsOf(local)]).filter((pkg) => !taken.has(pkg)),
    };
  };

  const groupOf = (folder: string, local: Package[], configured?: Configured): Group | undefined => {
    const candidates = candidatesAt(folder, local);
    const stating = sourceOf(sourceCaseAt(survey, folder, candidates, configured));
    if (!stating) return undefined;
    const { source, main } = mainPackageIn(survey, folder, stating);
    const hasRules = configured?.config.settings.file !== undefined && survey.configFor(main ?? folder) === configured;
    if (!main || hasRules) return groupAt(survey, folder, source, candidates, configured);
    mainFolders.set(folder, main);
    return undefined;
  };

  const form = (folder: string, local: Package[], configured?: Configured): void => {
    const group = attempt(() => groupOf(folder, local, configured));
    if (!group) return;
    const packages = group instanceof Failure ? [] : group.packages;
    if (!(group instanceof Failure)) groups.push(group);
    for (const pkg of packages) taken.add(pkg);
    for (const place of [folder, ...packages.map((pkg) => pkg.folder)])
      if (!byFolder.has(place)) byFolder.set(place, group);
  };

  const folders = unique([root, ...[...configs, ...survey.packages].map(({ folder }) => folder)]);
  for (const folder of folders.sort((a, b) => foldersIn(a) - foldersIn(b) || compareText(a, b))) {
    const untaken = (): Package[] => survey.localTo(folder).filter((pkg) => !taken.has(pkg));
    const configured = configs.find((each) => each.folder === folder);
    if (!byFolder.has(folder)) form(folder, untaken(), configured);
    if (mainFolders.has(folder)) continue;
    for (const pkg of untaken()) if (!taken.has(pkg) && survey.statedBy(pkg).length > 0) form(folder, [pkg]);
  }
  for (const [folder, main] of mainFolders) {
    const group = byFolder.get(main);
    if (group) byFolder.set(folder, group);
  }
  return { groups, byFolder };
}

function foldersIn(path: string): number {
  return path.split("/").length;
}
