// Finds each site's owner: the group whose version the site is about.

import { Failure } from "../../base/failure.js";
import { groupBy } from "../../base/lists.js";
import { folderOf } from "../../base/paths.js";
import type { Range, TextFile } from "../../base/text.js";
import type { Rule } from "../../config/config.js";
import { isOwnName } from "../../formats/components.js";
import { hasCountedOn, holds } from "../../formats/held.js";
import { isIdByName, type Manifest, THE_PROJECT } from "../../formats/manifest.js";
import { covers, holderOf, type Site } from "../../formats/site.js";
import type { Version } from "../../version/version.js";
import type { Groups } from "../groups/grouping.js";
import type { Group } from "../groups/groups.js";
import { isForeign } from "../paths.js";
import { matchesOf, stampsOf } from "../survey/configs.js";
import type { Package } from "../survey/layout.js";
import { spokenNamesOf } from "../survey/names.js";
import type { Survey } from "../survey/survey.js";

export interface OwnedSite {
  site: Site;
  group: Group;
  /** The package whose version it holds, where it names one or stands in one's manifest. */
  pkg?: Package;
  /** Only a name ties it to that package, so it may as well mean a copy from a registry. */
  isLoose?: boolean;
  /** For a rule's match. */
  rule?: Rule;
}

export class Owners {
  readonly byGroup: ReadonlyMap<Group, OwnedSite[]>;
  readonly byPath: ReadonlyMap<string, OwnedSite[]>;
  private readonly groupOf: Map<Package, Group>;
  /** A folder and an id, for each package that the folder installs from a registry. */
  private readonly fromRegistry: Set<string>;

  constructor(
    private readonly survey: Survey,
    private readonly formed: Groups,
  ) {
    const { manifests, sites } = survey.facts;
    this.groupOf = new Map(formed.groups.flatMap((group) => group.packages.map((pkg) => [pkg, group] as const)));
    const installed = manifests.flatMap((manifest) => manifest.fromRegistry ?? []);
    this.fromRegistry = new Set(installed.map(({ folder, about }) => `${folder}\0${about}`));
    const owned = [
      ...formed.groups.flatMap((group) => this.inSourceAndRules(group)),
      ...manifests.flatMap((manifest) => this.inManifest(manifest)),
      ...manifests.flatMap(({ idle = [] }) => idle.flatMap((site) => this.ownedByVersion(site))),
      ...sites.flatMap((site) => this.outsideManifests(site)),
    ];
    this.byGroup = groupBy(owned, ({ group }) => group);
    this.byPath = groupBy(owned, ({ site }) => site.file.path);
  }

  sitesAt({ path }: TextFile, range: Range): OwnedSite[] {
    return (this.byPath.get(path) ?? []).filter(({ site }) => covers(site, range));
  }

  private inSourceAndRules(group: Group): OwnedSite[] {
    const { configured, source } = group;
    const matches = matchesOf(this.survey.facts, configured);
    return [
      ...[...source.sites, ...group.proven, ...stampsOf(configured)].map((site) => ({ site, group })),
      ...matches.flatMap(({ rule, sites }) => sites.map((site) => ({ site, group, rule }))),
    ];
  }

  private inManifest(manifest: Manifest): OwnedSite[] {
    const own = this.survey.at(folderOf(manifest.file.path)).find((pkg) => pkg.manifest === manifest);
    return manifest.sites.flatMap((site) => {
      if (site.about === THE_PROJECT) return this.ownedByVersion(site);
      if (site.about) return this.ownedById(site, site.about, manifest);
      return own ? this.ownedByPackage(site, own) : this.ownedByHome(site);
    });
  }

  private outsideManifests(site: Site): OwnedSite[] {
    if (site.seen === "constant" || site.seen === "named-field") return this.ownedByHome(site);
    if (site.seen !== "docs-tag") return this.ownedByVersion(site);
    const named = this.groupsAround(site).find((group) => isOwnName(site.about ?? "", spokenNamesOf(group)));
    return named ? [{ site, group: named }] : [];
  }

  private ownedByHome(site: Site): OwnedSite[] {
    return this.groupsAt(this.survey.homeOf(site.file.path)).map((group) => ({ site, group }));
  }

  /** The nearest group that has the site's version, or else the nearest of all. */
  private ownedByVersion(site: Site): OwnedSite[] {
    const around = this.groupsAround(site);
    const fits = (version: Version): boolean => holds(site, version) || hasCountedOn(site, version);
    const group = around.find(({ versions }) => versions.some(fits)) ?? around[0];
    return group ? [{ site, group }] : [];
  }

  private ownedByPackage(site: Site, pkg: Package | undefined, isLoose = false): OwnedSite[] {
    const group = pkg && this.groupOf.get(pkg);
    return group ? [{ site, group, pkg, isLoose }] : [];
  }

  /** A name means a sibling only inside the workspace. Elsewhere a manifest means the registry's copy. */
  private ownedById(site: Site, id: string, manifest: Manifest): OwnedSite[] {
    const { survey, groupOf } = this;
    // Where a package's own version is ignored, so are the places that repeat it.
    const candidates = survey.withId(id).filter((pkg) => !survey.hasIgnoredVersion(pkg));
    if (!isIdByName(id)) {
      const grouped = candidates.find((pkg) => groupOf.has(pkg));
      return this.ownedByPackage(site, grouped);
    }
    const folder = holderOf(site);
    const isAccessory = manifest.accessory && !site.copiedFrom;
    if (candidates.length === 0 || (!isAccessory && this.fromRegistry.has(`${folder}\0${id}`))) return [];

    const preferLevel = (packages: Package[]): Package | undefined =>
      packages.find((pkg) => groupOf.get(pkg)?.versions.some((version) => holds(site, version))) ?? packages[0];
    const workspaces = [folder, ...survey.at(folder).map((pkg) => survey.workspaceOf(pkg))];
    const sibling = preferLevel(candidates.filter((pkg) => workspaces.includes(survey.workspaceOf(pkg))));
    if (sibling) return this.ownedByPackage(site, sibling);

    const { root } = survey.facts;
    const isOwnFile = (path: string): boolean => !isForeign(root, path, survey.namesAround(root));
    if (!(isAccessory || site.seen === "reference") || !isOwnFile(site.file.path)) return [];
    return this.ownedByPackage(site, preferLevel(candidates.filter((pkg) => isOwnFile(pkg.manifest.file.path))), true);
  }

  /** The groups around a site's file, nearest first, up to its config. */
  private groupsAround({ file }: Site): Group[] {
    const { survey } = this;
    const config = survey.configFor(folderOf(file.path));
    return survey
      .homesAround(folderOf(file.path))
      .filter((home) => survey.configFor(home) === config)
      .flatMap((home) => this.groupsAt(home));
  }

  /** One, or none. */
  private groupsAt(folder: string): Group[] {
    const group = this.formed.byFolder.get(folder);
    return group && !(group instanceof Failure) ? [group] : [];
  }
}
