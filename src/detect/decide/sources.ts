// Chooses the sites that say what the version of the project in a folder is. All others only follow them.

import { Failure } from "../../base/failure.js";
import { bestBy, groupBy, unique } from "../../base/lists.js";
import { isOwnName } from "../../formats/components.js";
import { hasClearName } from "../../formats/constants.js";
import { holds, holdsPlaceholder, versionOf } from "../../formats/held.js";
import type { Site } from "../../formats/site.js";
import { externalSite, placeOfSite, textOf } from "../../formats/site.js";
import { compareVersions } from "../../version/compare.js";
import { looksLikeVersion } from "../../version/version.js";
import type { Standing } from "./constants.js";
import type { Package } from "./layout.js";
import { namesOf } from "./layout.js";
import { isNamedForDocs, isRelatedName } from "./paths.js";
import type { Reason } from "./rows.js";
import type { VersionTag } from "./series.js";
import type { Survey } from "./survey.js";

interface Case {
  survey: Survey;
  folder: string;
  /** The packages in the folder itself, and those that its config names. */
  tops: Package[];
  members: Package[];
  /** The other packages below the folder, but not those in tests and examples. */
  others: Package[];
  /** What the folder's config states, and the fields of the files that it names. */
  stated: Site[];
  /** The matches of its rules, and its generated files. */
  ruled: Site[];
  /** The counters and marked lines below the folder. */
  loose(): Site[];
  /** The highest tag of the project's series. */
  tag?: VersionTag;
  /** The same as a site. It fails where git cannot tell. */
  tagSites(): Site[];
}

export interface SourceRow extends Reason {
  /** Empty where the row does not apply. It fails where the row applies, but to sites that disagree. */
  find(subject: Case): Site[];
}

export class Unclear extends Failure {
  constructor(sites: readonly Site[], why: string) {
    const list = sites.slice(0, 20).map((site) => `\n  ${placeOfSite(site)}  ${textOf(site)}`);
    super(
      `it is not clear which of these is the project's version. ${why}${list.join("")}`,
      "Choose with --package NAME or --all, run in the package's own folder, or name its file.\n" +
        "To settle it for good, add a [[file]] rule or `exclude` to .autoversion.toml, or mark the wrong lines `autoversion:ignore`.",
    );
  }
}

const isPublished = ({ manifest }: Package): boolean => !manifest.secondary;

/** The versions that these packages state, less stand-ins such as 0.0.0. */
function statedBy({ survey }: Case, packages: readonly Package[]): Site[] {
  return packages.flatMap(survey.statedBy).filter((site) => !holdsPlaceholder(site));
}

/** Those with a version that are published, or else those that are not. */
function preferPublished(subject: Case, packages: readonly Package[]): Package[] {
  const versioned = packages.filter((found) => statedBy(subject, [found]).length > 0);
  return bestBy(versioned, (found) => Number(isPublished(found)));
}

function constantsOf({ survey, folder }: Case, standing: Standing, packages: readonly Package[] = []): Site[] {
  const homes = unique([folder, ...packages.map((found) => found.folder)]);
  return homes.flatMap((home) => survey.constantsAt(home, standing));
}

function agreeing(sites: Site[], why: string): Site[] {
  const version = bestBy(sites, (site) => textOf(site).length).map(versionOf)[0];
  if (version && !sites.every((site) => holds(site, version))) throw new Unclear(sites, why);
  return sites;
}

/** The largest set of sites that hold the same. In a tie, the first. */
export function commonest(sites: readonly Site[]): Site[] {
  return bestBy([...groupBy(sites, textOf).values()], (same) => same.length)[0] ?? [];
}

function majority(sites: Site[], why: string): Site[] {
  const winners = commonest(sites);
  if (sites.length > 0 && winners.length * 2 <= sites.length) throw new Unclear(sites, why);
  return winners;
}

/** The version of most members. Workspaces of several ecosystems have to agree. */
function sharedBy(subject: Case, members: readonly Package[]): Site[] {
  const why = "Each is a workspace member's, and no version has a majority:";
  const workspaces = groupBy(members, ({ manifest }) => manifest.ecosystem).values();
  return agreeing(
    [...workspaces].flatMap((packages) => majority(statedBy(subject, packages), why)),
    why,
  );
}

const [AT_THE_TAG, AFTER_THE_TAG, NEXT_MAJOR, UNLIKE_THE_TAG] = [3, 2, 1, 0];

/** How well a site's version fits the last tag. Until its own tag is made, a version is a little ahead of that. */
function fitOf(site: Site, { tag }: Case): number {
  const version = versionOf(site);
  if (!tag || !version) return UNLIKE_THE_TAG;
  if (holds(site, tag.version)) return AT_THE_TAG;
  if (compareVersions(version, tag.version) < 0) return UNLIKE_THE_TAG;
  return [AFTER_THE_TAG, NEXT_MAJOR][Number(version.numbers[0]) - Number(tag.version.numbers[0])] ?? UNLIKE_THE_TAG;
}

function fittingBest(subject: Case, sites: Site[], least = NEXT_MAJOR): Site[] {
  const fitting = sites.filter((site) => fitOf(site, subject) >= least);
  return commonest(bestBy(fitting, (site) => fitOf(site, subject)));
}

function isBehindTags(site: Site, { tag }: Case): boolean {
  const version = versionOf(site);
  return (
    tag !== undefined && version !== undefined && compareVersions(version, tag.version) < 0 && !holds(site, tag.version)
  );
}

/** The published packages in the folder, less one that only serves the package of another ecosystem beside it. */
function publishedIn(subject: Case): Package[] {
  const published = subject.tops.filter(isPublished);
  return published.filter((top) => {
    const { name, manifest } = top;
    const besides = published.filter((other) => other.name && other.manifest.ecosystem !== manifest.ecosystem);
    if (!name || besides.length === 0 || isOwnName(name, namesOf(besides))) return true;
    const tagsAreAnothers =
      subject.tag !== undefined &&
      besides.some((other) => statedBy(subject, [other]).length === 0) &&
      statedBy(subject, [top]).every((site) => fitOf(site, subject) < AFTER_THE_TAG);
    return !isNamedForDocs(name) && !tagsAreAnothers;
  });
}

/** The member at the last tag is the project, unless most have gone past it: then the tags may have been given up. */
function taggedMembers(subject: Case): Site[] {
  const sites = statedBy(subject, preferPublished(subject, subject.members));
  const [best, most] = [fittingBest(subject, sites), commonest(sites)];
  const haveGonePast = most.length * 2 > sites.length && fitOf(most[0] as Site, subject) === AFTER_THE_TAG;
  if (!haveGonePast || best.includes(most[0] as Site)) return best;
  throw new Unclear([...best, ...most], `The first is at the tag ${subject.tag?.name}, and most members are past it:`);
}

function namedByTags(subject: Case): Site[] {
  const published = statedBy(subject, publishedIn(subject));
  const inFolder = [...statedBy(subject, subject.tops), ...constantsOf(subject, "clear")];
  // Tags may have been given up long ago, so they never overrule a published manifest that is ahead of them.
  if (published.some((site) => !isBehindTags(site, subject))) return fittingBest(subject, published);
  const own = [
    fittingBest(subject, inFolder, AFTER_THE_TAG),
    fittingBest(subject, constantsOf(subject, "main"), AT_THE_TAG),
  ];
  return own.find((sites) => sites.length > 0) ?? taggedMembers(subject);
}

/** An unpublished manifest beside another ecosystem's, or above members that are all at other versions, serves tools. */
function isTooling(subject: Case, top: Package): boolean {
  const { tops, members } = subject;
  if (tops.some((other) => isPublished(other) && other.manifest.ecosystem !== top.manifest.ecosystem)) return true;
  const [own] = statedBy(subject, [top]).map(textOf);
  const published = statedBy(subject, members.filter(isPublished));
  const isOutvoted = commonest(published).length * 2 > published.length && !published.map(textOf).includes(own ?? "");
  return Boolean(top.manifest.tooling) && isOutvoted;
}

function packageBelow(subject: Case): Site[] {
  const { survey, others } = subject;
  // One that is behind the tags has been given up, or is somebody else's.
  const current = others.filter((found) => !statedBy(subject, [found]).some((site) => isBehindTags(site, subject)));
  const candidates = preferPublished(subject, current);
  const tagged = fittingBest(subject, statedBy(subject, candidates), AT_THE_TAG);
  if (tagged.length > 0) return tagged;
  const inWorkspace = new Set(survey.membersOf(bestBy(others, ({ folder }) => -folder.split("/").length)));
  const heads = candidates.filter((found) => !inWorkspace.has(found));
  if (heads.length === 0) return sharedBy(subject, candidates);
  const sites = statedBy(subject, heads);
  if (unique(heads.map(({ folder }) => folder)).length === 1) return sites;
  const why = "Each is the version of a package below this folder:";
  const names = namesOf(heads.slice(0, 1));
  if (heads.every(({ manifest, name = "" }) => manifest.part || isRelatedName(name, names)))
    return agreeing(sites, why);
  throw new Unclear(sites, why);
}

const SEVERAL_CONSTANTS = "Each is a version constant, and no manifest or tag says which counts:";

/** A constant may lag a release or two behind the tags. One that is a major version off is about something else. */
function nearTags({ tag }: Case, sites: Site[]): Site[] {
  const isNear = (site: Site): boolean =>
    [0, 1].includes(Number(versionOf(site)?.numbers[0]) - Number(tag?.version.numbers[0]));
  return tag ? sites.filter(isNear) : sites;
}

function ifOnly(subject: Case, packages: Package[]): Site[] {
  return packages.length === 1 ? statedBy(subject, packages) : [];
}

function taggedPackage(subject: Case): Site[] {
  const { survey, members, others } = subject;
  return ifOnly(
    subject,
    preferPublished(subject, [...members, ...others]).filter(({ folder }) => survey.ownSeries.has(folder)),
  );
}

/** `widget`, in a workspace that is called `widget-monorepo` or `@widget/root`, or that has helpers such as `@widget/size`. */
function namesake(subject: Case): Site[] {
  const { tops, members } = subject;
  const scopes = namesOf([...tops, ...members]).flatMap((name) => /^@([^/]+)/.exec(name)?.[1] ?? []);
  const names = new Set([
    ...scopes,
    ...namesOf(tops).map((name) => name.replace(/[-_](?:root|monorepo|workspaces?|repo)$/, "")),
  ]);
  return ifOnly(
    subject,
    preferPublished(subject, members).filter(({ name = "" }) => names.has(name)),
  );
}

export const SOURCE_ROWS: readonly SourceRow[] = [
  {
    code: "from-config",
    find: ({ stated }) => stated,
    reason: "It is named in the config or on the command line.",
  },
  {
    code: "from-tagged",
    find: namedByTags,
    reason: "It holds the version that the repository's tags name.",
  },
  {
    code: "from-manifest",
    find: (subject) => statedBy(subject, publishedIn(subject)),
    reason: "It is the version of a published package in the project's folder.",
  },
  {
    code: "from-private-manifest",
    find: (subject) =>
      statedBy(
        subject,
        subject.tops.filter((top) => !isTooling(subject, top)),
      ),
    reason: "It is the version of the package in the project's folder.",
  },
  {
    code: "from-workspace",
    find: ({ survey, tops }) =>
      tops.flatMap((top) => (top.manifest.inherits === true && survey.versionSiteOf(top)) || []),
    reason: "The package inherits this version from its workspace.",
  },
  {
    code: "from-clear-constant",
    find: (subject) => constantsOf(subject, "clear"),
    reason: "No manifest states a version, and this constant's name and file leave no doubt.",
  },
  {
    code: "from-tagged-package",
    find: taggedPackage,
    reason: "The repository's tags name this package.",
  },
  {
    code: "from-namesake",
    find: namesake,
    reason: "The workspace is named for this package.",
  },
  {
    code: "from-members",
    find: (subject) => sharedBy(subject, preferPublished(subject, subject.members)),
    reason: "Most members of the workspace have this version.",
  },
  {
    code: "from-members-constants",
    find: (subject) =>
      majority(constantsOf(subject, "clear", [...subject.tops, ...subject.members]), SEVERAL_CONSTANTS),
    reason: "Most members of the workspace have this version in their code.",
  },
  {
    code: "from-main-constant",
    find: (subject) => {
      const sites = nearTags(subject, constantsOf(subject, "main", [...subject.tops, ...subject.members]));
      const names = subject.survey.namesAround(subject.folder);
      return agreeing(
        bestBy(sites, (site) => Number(hasClearName(site, names))),
        SEVERAL_CONSTANTS,
      );
    },
    reason: "No manifest states a version, and this constant is in the main code.",
  },
  {
    code: "from-counter",
    find: ({ survey, loose }) =>
      agreeing(
        survey.sitesSeenAs("counter", loose()).filter((site) => looksLikeVersion(textOf(site))),
        "Each is an AutoVersion definition, and nothing else states a version:",
      ),
    reason: "Nothing but this AutoVersion definition states a version.",
  },
  {
    code: "from-stand-in",
    find: (subject) => publishedIn(subject).flatMap(subject.survey.statedBy),
    reason: "The published package has had no version yet.",
  },
  {
    code: "from-rules",
    find: ({ ruled }) => commonest(ruled.filter(versionOf)),
    reason: "Most lines that the config's rules match hold this version.",
  },
  {
    code: "from-module-tags",
    find: ({ tops, tagSites }) => (tops.some((top) => isPublished(top) && !top.manifest.part) ? tagSites() : []),
    reason: "The package keeps its version in its tags, as a Go module does.",
  },
  {
    code: "from-new-module",
    find: ({ survey, folder, tops }) => {
      const hasFixedTags = ({ manifest }: Package): boolean => Boolean(manifest.tagHabit?.isFixed);
      const isNested = survey.homesAround(folder).slice(1).flatMap(survey.at).some(hasFixedTags);
      return isNested && tops.some(hasFixedTags) ? [externalSite(folder, "no tag yet", "tag", "0.0.0")] : [];
    },
    reason: "It is a module inside another, which needs tags of its own and has none yet.",
  },
  {
    code: "from-package-below",
    find: packageBelow,
    reason: "It is the version of the one package below the project's folder.",
  },
  {
    code: "from-tags",
    find: ({ tagSites }) => tagSites(),
    reason: "No file states a version, and this is the highest tag.",
  },
  {
    code: "from-far-constant",
    find: (subject) => agreeing(constantsOf(subject, "far", [...subject.tops, ...subject.members]), SEVERAL_CONSTANTS),
    reason: "Nothing but this constant states a version.",
  },
  {
    code: "from-constant-below",
    find: (subject) => agreeing(constantsOf(subject, "clear", subject.others), SEVERAL_CONSTANTS),
    reason: "It is the version of the one package below the project's folder, which keeps it in its code.",
  },
  {
    code: "from-private-stand-in",
    find: ({ survey, tops }) => tops.flatMap(survey.statedBy),
    reason: "Nothing but this unpublished package has a version.",
  },
  {
    code: "from-markers",
    find: ({ survey, loose }) => {
      const marked = survey.facts.isNamed ? survey.sitesSeenAs("marker", loose()) : [];
      return commonest(marked).length === marked.length ? marked : [];
    },
    reason: "The marked lines of the named files all hold this version.",
  },
];

export interface Source extends Reason {
  sites: Site[];
}

export function sourceOf(subject: Case): Source | undefined {
  for (const { code, reason, find } of SOURCE_ROWS) {
    const sites = find(subject);
    if (sites.length > 0) return { code, reason, sites };
  }
  return undefined;
}
