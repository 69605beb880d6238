// Finds the group that each site is about.

import { Failure } from "../../base/failure.js";
import { folderOf, nameOf } from "../../base/paths.js";
import type { Rule } from "../../config/config.js";
import { isOwnName } from "../../formats/components.js";
import { readStamp } from "../../formats/generated.js";
import { holds, versionOf } from "../../formats/held.js";
import type { Manifest } from "../../formats/manifest.js";
import { isIdByName, THE_PROJECT } from "../../formats/manifest.js";
import type { Site } from "../../formats/site.js";
import { textOf } from "../../formats/site.js";
import { compareVersions } from "../../version/compare.js";
import type { Version } from "../../version/version.js";
import { formatVersion } from "../../version/version.js";
import type { Groups } from "./grouping.js";
import type { Group } from "./groups.js";
import type { Package } from "./layout.js";
import { isForeign } from "./paths.js";
import type { Survey } from "./survey.js";

export interface Owned {
  site: Site;
  group: Group;
  /** The package whose version it holds, where it names one or stands in one's manifest. */
  found?: Package;
  /** Only a name ties it to that package, so it may as well mean a copy from a registry. */
  isLoose?: boolean;
  /** For a rule's match. */
  rule?: Rule;
}

export function ownedSites(survey: Survey, { groups, homes }: Groups): Owned[] {
  const { facts } = survey;
  const groupOf = new Map(groups.flatMap((group) => group.packages.map((found) => [found, group] as const)));
  const groupAt = (home: string): Group[] =>
    [homes.get(home) ?? []].flat().filter((found): found is Group => !(found instanceof Failure));

  /** The groups around a file, nearest first, up to its config. */
  const around = (path: string): Group[] => {
    const config = survey.configFor(folderOf(path));
    return survey
      .homesAround(folderOf(path))
      .filter((home) => survey.configFor(home) === config)
      .flatMap(groupAt);
  };
  const inHome = (site: Site): Owned[] => groupAt(survey.homeOf(site.file.path)).map((group) => ({ site, group }));
  const nearestThat = (site: Site, fits: (group: Group) => boolean): Owned[] => {
    const candidates = around(site.file.path);
    return [candidates.find(fits) ?? candidates[0] ?? []].flat().map((group) => ({ site, group }));
  };
  const nearestLevel = (site: Site): Owned[] =>
    nearestThat(site, ({ versions }) =>
      versions.some((version) => holds(site, version) || hasCountedOn(site, version)),
    );
  const inPackage = (site: Site, found: Package | undefined, isLoose = false): Owned[] => {
    const group = found && groupOf.get(found);
    return group ? [{ site, group, found, isLoose }] : [];
  };

  const fromRegistry = new Set(
    facts.manifests
      .flatMap((manifest) => manifest.fromRegistry ?? [])
      .map(({ folder, about }) => `${folder}\0${about}`),
  );
  /** A name means a sibling only inside the workspace. Elsewhere a manifest means the registry's copy. */
  const aboutAnother = (site: Site, about: string, manifest: Manifest): Owned[] => {
    const folder = site.copiedFrom ?? folderOf(site.file.path);
    const accessory = manifest.accessory && !site.copiedFrom;
    const candidates = survey.withId(about);
    const levelFirst = (packages: Package[]): Package | undefined =>
      packages.find((found) => groupOf.get(found)?.versions.some((version) => holds(site, version))) ?? packages[0];
    if (!isIdByName(about))
      return inPackage(
        site,
        candidates.find((found) => groupOf.has(found)),
      );
    if (candidates.length === 0 || (!accessory && fromRegistry.has(`${folder}\0${about}`))) return [];
    const workspaces = [folder, ...survey.at(folder).map((found) => survey.workspaceOf(found))];
    const sibling = levelFirst(candidates.filter((found) => workspaces.includes(survey.workspaceOf(found))));
    if (sibling) return inPackage(site, sibling);
    const isOwnFile = (path: string): boolean => !isForeign(facts.root, path, survey.namesAround(facts.root));
    if (!(accessory || site.seen === "reference") || !isOwnFile(site.file.path)) return [];
    return inPackage(site, levelFirst(candidates.filter(({ manifest }) => isOwnFile(manifest.file.path))), true);
  };

  const inManifests = facts.manifests.flatMap((manifest) => {
    const own = survey.at(folderOf(manifest.file.path)).find((found) => found.manifest === manifest);
    return manifest.sites.flatMap((site) => {
      if (site.about === THE_PROJECT) return nearestLevel(site);
      if (site.about) return aboutAnother(site, site.about, manifest);
      return own ? inPackage(site, own) : inHome(site);
    });
  });
  const elsewhere = facts.sites.flatMap((site) => {
    if (site.seen === "constant") return inHome(site);
    if (site.seen !== "docs-tag") return nearestLevel(site);
    const named = around(site.file.path).find((group) => isOwnName(site.about ?? "", spokenNamesOf(group)));
    return named ? [{ site, group: named }] : [];
  });
  const ofConfigs = groups.flatMap((group) => {
    const { configured, source } = group;
    const stamps = configured?.generated.flatMap(({ file }) => (file && readStamp(file)?.site) ?? []) ?? [];
    const matches = facts.matches.filter(({ folder, rule }) => folder === configured?.folder && !rule.ignore);
    return [
      ...[...source.sites, ...stamps].map((site) => ({ site, group })),
      ...matches.flatMap(({ rule, sites }) => sites.map((site) => ({ site, group, rule }))),
    ];
  });
  return [...ofConfigs, ...inManifests, ...elsewhere];
}

/** What people call a group. Only where no package names it does its folder. */
export function spokenNamesOf({ names, folder }: Pick<Group, "names" | "folder">): string[] {
  return names.length > 0 ? names : [nameOf(folder)];
}

/** Whether a counter has only counted on from the version, in its last number. */
export function hasCountedOn(site: Site, version: Version): boolean {
  const counted = site.seen === "counter" ? versionOf(site) : undefined;
  const stem = (text: string): string => text.replace(/\d+$/, "");
  return (
    counted !== undefined &&
    stem(textOf(site)) === stem(formatVersion({ ...version, metadata: "" })) &&
    compareVersions(counted, version) > 0
  );
}

export function nameOfGroup(group: Pick<Group, "names" | "folder">): string {
  return spokenNamesOf(group)[0] ?? "";
}
