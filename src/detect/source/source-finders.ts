// The searches behind the rows of `SOURCE_ROWS`. Each gives the sites that it finds, or none.

import { bestBy, groupBy, unique } from "../../base/lists.js";
import { isOwnName } from "../../formats/components.js";
import { hasClearName } from "../../formats/constants.js";
import { holdsStandIn } from "../../formats/held.js";
import { ANY_ECOSYSTEM, idByFolder } from "../../formats/manifest.js";
import { externalSite, type Site, textOf } from "../../formats/site.js";
import { isStandIn } from "../../version/version.js";
import { tagsOfSite } from "../line-past.js";
import { isNamedForDocs, isRelatedName } from "../paths.js";
import type { Standing } from "../survey/constants.js";
import { namesOf, type Package } from "../survey/layout.js";
import { agreeing, commonest, majority, Unclear } from "./agreement.js";
import { isAtOddsWithTags, provenSites } from "./proven.js";
import type { SourceCase } from "./source-case.js";
import { AFTER_THE_TAG, AT_THE_TAG, fitOf, fittingBest, isBehindTags, NEXT_MAJOR, nearTags } from "./tag-fit.js";

export const isPublished = ({ manifest }: Package): boolean => !manifest.unpublished;

/** The versions that these packages state, less stand-ins such as 0.0.0. */
export function statedBy({ survey }: SourceCase, packages: readonly Package[]): Site[] {
  return packages.flatMap(survey.statedBy).filter((site) => !holdsStandIn(site));
}

/** Those with a version that are published, or else those that are not. */
export function preferPublished(subject: SourceCase, packages: readonly Package[]): Package[] {
  const versioned = packages.filter((pkg) => statedBy(subject, [pkg]).length > 0);
  return bestBy(versioned, (pkg) => Number(isPublished(pkg)));
}

export function constantsOf(
  { survey, folder }: SourceCase,
  standing: Standing,
  packages: readonly Package[] = [],
): Site[] {
  const folders = unique([folder, ...packages.map((pkg) => pkg.folder)]);
  return folders.flatMap((each) => survey.constantsAt(each, standing));
}

/** The version of most members. Workspaces of several ecosystems have to agree. */
export function sharedBy(subject: SourceCase, members: readonly Package[]): Site[] {
  const why = "Each is a workspace member's, and no version has a majority:";
  const workspaces = groupBy(members, ({ manifest }) => manifest.ecosystem).values();
  return agreeing(
    [...workspaces].flatMap((packages) => majority(statedBy(subject, packages), why)),
    why,
  );
}

/** The published packages in the folder, less one that only serves the package of another ecosystem beside it. */
export function publishedIn(subject: SourceCase): Package[] {
  const published = subject.local.filter(isPublished);
  return published.filter((pkg) => {
    const { name, manifest } = pkg;
    const besides = published.filter((other) => other.name && other.manifest.ecosystem !== manifest.ecosystem);
    if (!name || besides.length === 0 || isOwnName(name, namesOf(besides))) return true;
    const tagsAreAnothers =
      subject.tag !== undefined &&
      besides.some((other) => statedBy(subject, [other]).length === 0) &&
      statedBy(subject, [pkg]).every((site) => fitOf(site, subject) < AFTER_THE_TAG);
    return !isNamedForDocs(name) && !tagsAreAnothers;
  });
}

/** The member at the last tag is the project, unless most have gone past it: then the tags may have been given up. */
function taggedMembers(subject: SourceCase): Site[] {
  const sites = statedBy(subject, preferPublished(subject, subject.members));
  const [best, most] = [fittingBest(subject, sites), commonest(sites)];
  const haveGonePast = most.length * 2 > sites.length && fitOf(most[0] as Site, subject) === AFTER_THE_TAG;
  if (!haveGonePast || best.includes(most[0] as Site)) return best;
  throw new Unclear([...best, ...most], `The first is at the tag ${subject.tag?.name}, and most members are past it:`);
}

export function namedByTags(subject: SourceCase): Site[] {
  const published = statedBy(subject, publishedIn(subject));
  const inFolder = [...statedBy(subject, subject.local), ...constantsOf(subject, "clear")];
  // Tags may have been given up long ago, so they never overrule a published manifest that is ahead of them.
  if (published.some((site) => !isBehindTags(site, subject))) return fittingBest(subject, published);
  const own = [
    fittingBest(subject, inFolder, AFTER_THE_TAG),
    fittingBest(subject, constantsOf(subject, "main"), AT_THE_TAG),
  ];
  return own.find((sites) => sites.length > 0) ?? taggedMembers(subject);
}

/** An unpublished manifest beside another ecosystem's, or above members that are all at other versions, serves tools. */
function isTooling(subject: SourceCase, pkg: Package): boolean {
  const { local, members } = subject;
  if (local.some((other) => isPublished(other) && other.manifest.ecosystem !== pkg.manifest.ecosystem)) return true;
  const [own] = statedBy(subject, [pkg]).map(textOf);
  const published = statedBy(subject, members.filter(isPublished));
  const isOutvoted = commonest(published).length * 2 > published.length && !published.map(textOf).includes(own ?? "");
  return Boolean(pkg.manifest.tooling) && isOutvoted;
}

export function unlessTooling(subject: SourceCase): Site[] {
  const packages = subject.local.filter((pkg) => !isTooling(subject, pkg));
  return statedBy(subject, packages);
}

/** A last resort gives way to any other package with a version, and several of them give way to the tags. */
function packagesBelow({ survey, others, tag }: SourceCase): Package[] {
  const usual = others.filter(({ manifest }) => !manifest.isLastResort);
  const givesWay = usual.some(survey.versionSiteOf) || (tag !== undefined && others.length - usual.length > 1);
  return givesWay ? usual : others;
}

export function packageBelow(subject: SourceCase): Site[] {
  const { survey } = subject;
  const others = packagesBelow(subject);
  // One that is behind the tags has been given up, or is somebody else's.
  const current = others.filter((pkg) => !statedBy(subject, [pkg]).some((site) => isBehindTags(site, subject)));
  const candidates = preferPublished(subject, current);
  const tagged = fittingBest(subject, statedBy(subject, candidates), AT_THE_TAG);
  if (tagged.length > 0) return tagged;
  const inWorkspace = new Set(survey.membersOf(bestBy(others, ({ folder }) => -folder.split("/").length)));
  const heads = candidates.filter((pkg) => !inWorkspace.has(pkg));
  if (heads.length === 0) return sharedBy(subject, candidates);
  const sites = statedBy(subject, heads);
  if (unique(heads.map(({ folder }) => folder)).length === 1) return sites;
  const why = "Each is the version of a package below this folder:";
  const names = namesOf(heads.slice(0, 1));
  if (heads.every(({ manifest, name = "" }) => manifest.part || isRelatedName(name, names)))
    return agreeing(sites, why);
  throw new Unclear(sites, why);
}

export const SEVERAL_CONSTANTS = "Each is a version constant, and no manifest or tag says which counts:";

function ifOnly(subject: SourceCase, packages: Package[]): Site[] {
  return packages.length === 1 ? statedBy(subject, packages) : [];
}

export function taggedPackage(subject: SourceCase): Site[] {
  const { survey, members, others } = subject;
  return ifOnly(
    subject,
    preferPublished(subject, [...members, ...others]).filter(({ folder }) => survey.ownSeries.has(folder)),
  );
}

/** `widget`, in a workspace that is called `widget-monorepo` or `@widget/root`, or that has helpers such as `@widget/size`. */
export function namesake(subject: SourceCase): Site[] {
  const { local, members } = subject;
  const scopes = namesOf([...local, ...members]).flatMap((name) => /^@([^/]+)/.exec(name)?.[1] ?? []);
  const names = new Set([
    ...scopes,
    ...namesOf(local).map((name) => name.replace(/[-_](?:root|monorepo|workspaces?|repo)$/, "")),
  ]);
  return ifOnly(
    subject,
    preferPublished(subject, members).filter(({ name = "" }) => names.has(name)),
  );
}

export function mainConstant(subject: SourceCase): Site[] {
  const sites = nearTags(subject, constantsOf(subject, "main", [...subject.local, ...subject.members]));
  const names = subject.survey.namesAround(subject.folder);
  const clearest = bestBy(sites, (site) => Number(hasClearName(site, names)));
  return agreeing(clearest, SEVERAL_CONSTANTS);
}

export function inLedger({ survey, folder, local }: SourceCase): Site[] {
  const ledgers = local.length > 0 ? survey.facts.manifests.filter(({ isLedger }) => isLedger) : [];
  return ledgers.flatMap(({ sites }) => sites).filter(({ about }) => about === idByFolder(ANY_ECOSYSTEM, folder));
}

export function newModule({ survey, folder, local }: SourceCase): Site[] {
  const hasFixedTags = ({ manifest }: Package): boolean => Boolean(manifest.tagHabit?.isFixed);
  const isNested = survey.homesAround(folder).slice(1).flatMap(survey.at).some(hasFixedTags);
  return isNested && local.some(hasFixedTags) ? [externalSite(folder, "no tag yet", "tag", "0.0.0")] : [];
}

/** A published package that has been released, and still holds 0.0.0, leaves its version to a plug-in or to its build. */
export function keepsStandIn(subject: SourceCase): boolean {
  const { survey, tag } = subject;
  return tag !== undefined && !isStandIn(tag.version) && publishedIn(subject).flatMap(survey.statedBy).length > 0;
}

/**
 * The proven lines, unless a version in the folder has a better claim: it has followed the tags too, or it has come
 * since the last tag and is ahead of it. A line that lags, and that only the tags speak for, leaves the version to them.
 */
export function provenByTags(subject: SourceCase): Site[] {
  const { survey, folder } = subject;
  const proven = provenSites(survey, folder);
  const { releases = [] } = survey.facts.tagEvidence.get(folder) ?? {};
  const [first] = proven;
  const hasClaim = (site: Site): boolean => {
    const { held, missed } = tagsOfSite(site, releases);
    if (held.length + missed.length === 0) return fitOf(site, subject) >= AFTER_THE_TAG;
    return first?.seen === "tagged-line" ? held.length > 0 : !isAtOddsWithTags(site, releases);
  };
  const rivals = [...statedBy(subject, subject.local), ...constantsOf(subject, "clear")];
  if (!first || rivals.some(hasClaim)) return [];
  const statesVersion = first.seen === "field" || constantsOf(subject, "main", subject.local).includes(first);
  return statesVersion || fitOf(first, subject) >= NEXT_MAJOR ? proven : subject.tagSites();
}
