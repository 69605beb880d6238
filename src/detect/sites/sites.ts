// What a bump does to each site of a group.

import { folderOf, isInside } from "../../base/paths.js";
import { hasCountedOn, holds, holdsStandIn, versionOf, versionsOf } from "../../formats/held.js";
import { isLoneSuffix, type Seen, type Site, type Span } from "../../formats/site.js";
import { compareVersions, isPrerelease, sameVersion } from "../../version/compare.js";
import { isWhole } from "../../version/spelling.js";
import { formatVersion, numbersInText, type Version } from "../../version/version.js";
import type { Group, Part } from "../groups/groups.js";
import type { MemberCode } from "../groups/members.js";
import { namesOfTags, startedLevel, tagsOfSite, trackOf } from "../line-past.js";
import { isForeign, isRecord, isRelatedName } from "../paths.js";
import { type CodeOf, firstRow, type Reason, type Row, tableOf } from "../rows.js";
import { commonest } from "../source/agreement.js";
import { isKeptInTags, type SourceCode } from "../source/sources.js";
import type { ConstantCode, PlacedConstant } from "../survey/constants.js";
import { spokenNamesOf } from "../survey/names.js";
import type { Learned } from "./learn.js";
import type { OwnedSite } from "./owners.js";

/** The strongest first. */
export const VERDICTS = [
  /** Another value there is drift, which stops a step. */
  "must-match",
  /** It takes the new version whatever it holds. */
  "follows",
  /** A requirement, which moves when it has to. */
  "stays-in-range",
  /** It stays in a release. `set` fills it in for a build. */
  "stand-in",
  /** It holds the version. With another value it would be about something else. */
  "moves-if-equal",
  "left",
] as const;

export type Verdict = (typeof VERDICTS)[number];

export interface SiteCase extends OwnedSite {
  isIgnored: boolean;
  /** The package that it is about, if that one moves only when it has changed. */
  part?: Part;
  /** For a constant: what its name and place say. */
  constant?: PlacedConstant["row"];
  /** For a rule's match: all that the rule matches in this file. */
  neighbours: readonly Site[];
  /** Why the package that this line belongs to is no part of the group. */
  outsider?: Reason<MemberCode>;
  /** For a line that moved with a past release. */
  learned?: Learned;
  /** The group's package has a version in its manifest, or the site is in no package's manifest. */
  hasField: boolean;
}

type OtherCode = ConstantCode | SourceCode | MemberCode;

interface SiteRow extends Row<SiteCase, Verdict> {
  /** A closer reason, or the code and reason of the row of another table that explains it. */
  because?(subject: SiteCase): Partial<Reason<OtherCode>> | undefined;
  /** The user has told a bump to leave its sites. */
  isIgnored?: boolean;
  /** Its sites keep their version through prereleases. */
  isFinal?: boolean;
}

const isSeenAs =
  (...kinds: Seen[]) =>
  ({ site }: SiteCase): boolean =>
    kinds.includes(site.seen);

/** In running text, `1.2` is no copy of 1.2.0. */
export function isCopyOf(site: Site, version: Version): boolean {
  const isWritten = ({ text, spelling }: Span): boolean =>
    !isWhole(spelling) || numbersInText(version).some((numbers) => text.includes(numbers));
  const length = versionOf(site)?.numbers.length ?? Infinity;
  return holds(site, version) && site.spans.every(isWritten) && length >= Math.min(version.numbers.length, 3);
}

/** Where none of a rule's matches in a file holds the version and all agree, the file has been left behind. */
function isBound({ site, neighbours, group }: SiteCase): boolean {
  const isCurrent = (match: Site): boolean => group.versions.some((version) => holds(match, version));
  return isCurrent(site) || (!neighbours.some(isCurrent) && commonest(neighbours).length === neighbours.length);
}

function holdsLastFinal({ site, neighbours, group }: SiteCase): boolean {
  const [last] = versionsOf(neighbours)
    .filter((version) => compareVersions(version, group.version) < 0)
    .sort((a, b) => compareVersions(b, a));
  return last ? holds(site, last) : commonest(neighbours).length === neighbours.length;
}

function reasonOfLearned({ release, tags, isFinal }: Learned): string {
  const proof =
    tags.length > 1
      ? `held the version at ${namesOfTags(tags)}`
      : `moved with the release of ${formatVersion(release.version)}`;
  return `It ${proof}${isFinal ? ", and stays through prereleases" : ""}.`;
}

function reasonOfProven(site: Site, { askedTags }: Group): string {
  return `It held the version at ${namesOfTags(tagsOfSite(site, askedTags).held)}.`;
}

/** Such as a `CITATION.cff`, while the manifest is at a development version. */
function namesLastRelease({ site, group: { pastReleases, folder, names } }: SiteCase): boolean {
  const last = pastReleases.find(({ isFinal }) => isFinal);
  if (site.seen !== "extra" || !last || last === pastReleases[0] || !isCopyOf(site, last.version)) return false;
  return (
    tagsOfSite(site, [last]).held.length > 0 &&
    trackOf(site, pastReleases) !== "apart" &&
    !isForeign(folder, site.file.path, names)
  );
}

function isTaggedField({ site, group }: SiteCase): boolean {
  const { held, missed } =
    site.seen === "named-field" ? tagsOfSite(site, group.pastReleases) : { held: [], missed: [] };
  const isProjects =
    isRelatedName(site.name ?? "", spokenNamesOf(group)) && !isForeign(group.folder, site.file.path, group.names);
  return held.length > 0 && missed.length === 0 && isProjects;
}

/** While there is drift, a line may hold any of the stated versions. A far constant has to hold the right one. */
function holdsVersion({ site, group, constant }: SiteCase): boolean {
  const versions = constant?.verdict === "far" ? [group.version] : group.versions;
  return versions.some((version) => isCopyOf(site, version) || hasCountedOn(site, version));
}

function lagsWithPart({ site, group, part, pkg, constant }: SiteCase): boolean {
  if (!part || sameVersion(part.version, group.version) || !holds(site, part.version)) return false;
  return pkg ? site.seen !== "requirement" : site.seen === "marker" || constant?.verdict === "clear";
}

/** A lockfile further down may be one that nobody keeps up, so it moves only where it holds the version. */
function isMainLock({ file }: Site, { folder, packages }: Group): boolean {
  return isInside(folderOf(file.path), folder) || packages[0]?.folder === folderOf(file.path);
}

export const SITE_ROWS = tableOf<SiteRow>()([
  {
    code: "ignored",
    isIgnored: true,
    applies: ({ isIgnored }) => isIgnored,
    verdict: "left",
    reason: "It is marked autoversion:ignore, or an `ignore` rule matches it.",
  },
  {
    code: "template-value",
    applies: isSeenAs("template-value"),
    verdict: "left",
    reason: "It still holds what a project template wrote, and the app keeps its version in another file.",
  },
  {
    code: "unshipped",
    applies: isSeenAs("unshipped"),
    verdict: "left",
    reason: "It is a setting of the tests, or lies in a file that no project imports.",
  },
  {
    code: "lone-number",
    applies: isSeenAs("lone-number"),
    verdict: "left",
    reason: "It is a build number with no version beside it, so nothing says whose it is.",
  },
  {
    code: "source",
    applies: ({ site, group }) => group.source.sites.includes(site),
    verdict: "must-match",
    reason: "The project takes its version from here.",
    because: ({ site, group }) =>
      group.proven.includes(site) ? { code: group.source.code, reason: reasonOfProven(site, group) } : group.source,
  },
  {
    code: "lagging",
    applies: lagsWithPart,
    verdict: "follows",
    reason: "Its package lags behind the project's version, and joins it when it has changed.",
  },
  {
    code: "proven",
    applies: ({ site, group }) => group.proven.includes(site),
    verdict: "follows",
    reason: "It held the version at earlier tags, and has missed the last one.",
    because: ({ site, group }) => ({ reason: reasonOfProven(site, group) }),
  },
  {
    code: "kept-stand-in",
    applies: ({ site, group, pkg }) =>
      pkg &&
      (isKeptInTags(group.source) || group.proven.length > 0) &&
      site.seen !== "requirement" &&
      holdsStandIn(site),
    verdict: "stand-in",
    reason: "It is a stand-in for the version that the tags give. Only `set` without a tag fills it in.",
  },
  {
    code: "awaits-final",
    applies: (subject) => subject.rule?.final && isPrerelease(subject.group.version) && holdsLastFinal(subject),
    verdict: "follows",
    reason: "A `final` rule matches it, so it moves with the next final release.",
  },
  {
    code: "rule",
    applies: (subject) => subject.site.seen === "setting" || (subject.site.seen === "match" && isBound(subject)),
    verdict: "must-match",
    reason: "A [[file]] rule in the config matches it.",
  },
  {
    code: "generated",
    applies: isSeenAs("generated"),
    verdict: "must-match",
    reason: "The file is generated from the version.",
  },
  {
    code: "docs-tag",
    applies: isSeenAs("docs-tag"),
    verdict: "follows",
    reason: "An AUTOVERSION tag above it names the project.",
  },
  {
    code: "field",
    applies: isSeenAs("field"),
    verdict: "must-match",
    reason: "It is the version of a package of the project.",
    because: ({ group, pkg }) => pkg && group.considered.get(pkg),
  },
  {
    code: "lock",
    applies: ({ site, isLoose, group }) => site.seen === "lock" && !isLoose && isMainLock(site, group),
    verdict: "follows",
    reason: "It is a lockfile's entry for a package of the project.",
  },
  {
    code: "other-suffix",
    applies: ({ site, group }) => isLoneSuffix(site) && !holds(site, group.version),
    verdict: "left",
    reason: "It adds a prerelease to a package's builds that the project's other files do not have.",
  },
  {
    code: "reference",
    applies: ({ site, isLoose }) => site.seen === "reference" && !isLoose,
    verdict: "must-match",
    reason: "It names a package of the project at its exact version.",
  },
  {
    code: "requirement",
    applies: isSeenAs("requirement"),
    verdict: "stays-in-range",
    reason: "It is a requirement on a package of the project.",
  },
  {
    code: "extra-file",
    applies: isSeenAs("extra-file"),
    verdict: "follows",
    reason: "A release tool's settings list it as holding the package's version.",
  },
  {
    code: "build-number",
    applies: ({ site: { seen, goesWith }, hasField, group }) =>
      seen === "build-number" && (goesWith ? group.versions.some((version) => holds(goesWith, version)) : hasField),
    verdict: "follows",
    reason: "It is a build number, which goes up with each version.",
  },
  {
    code: "learned",
    applies: ({ learned }) => learned,
    verdict: "follows",
    reason: "It moved with a past release.",
    because: ({ learned }) => learned && { reason: reasonOfLearned(learned) },
  },
  {
    code: "names-last-release",
    applies: namesLastRelease,
    verdict: "follows",
    reason: "It has held the last release's version since that tag, so it moves with the next final release.",
    isFinal: true,
  },
  {
    code: "constant-apart",
    applies: ({ site, group, constant }) =>
      constant &&
      trackOf(site, group.pastReleases) === "apart" &&
      !(constant.verdict === "clear" && startedLevel(site, group.pastReleases)),
    verdict: "left",
    reason: "It held this value already while the project had another version.",
  },
  {
    code: "binding-constant",
    applies: ({ constant }) => constant?.verdict === "clear",
    verdict: "must-match",
    reason: "It is clearly the package's version.",
    because: ({ constant }) => constant,
  },
  {
    code: "other-value",
    applies: (subject) => subject.site.seen === "build-number" || !holdsVersion(subject),
    verdict: "left",
    reason: "It does not hold the project's version in full.",
  },
  {
    code: "marker",
    applies: isSeenAs("marker"),
    verdict: "moves-if-equal",
    reason: "Its line is marked.",
  },
  {
    code: "other-bumper",
    applies: isSeenAs("listed"),
    verdict: "moves-if-equal",
    reason: "Another bumper's config lists it.",
  },
  {
    code: "counter",
    applies: isSeenAs("counter"),
    verdict: "moves-if-equal",
    reason: "It is an AutoVersion definition at the project's version, or one that has counted on from it.",
  },
  {
    code: "constant",
    applies: ({ constant }) => constant && constant.verdict !== "stranger",
    verdict: "moves-if-equal",
    reason: "It is a version constant of the package.",
    because: ({ constant }) => constant,
  },
  {
    code: "constant-moved",
    applies: ({ site, group, constant }) => constant && trackOf(site, group.pastReleases) === "moved",
    verdict: "moves-if-equal",
    reason: "It is a constant that moved with the project's last release.",
  },
  {
    code: "stranger-constant",
    applies: ({ constant }) => constant,
    verdict: "left",
    reason: "It is the version of something else.",
    because: ({ constant }) => constant,
  },
  {
    code: "tagged-field",
    applies: isTaggedField,
    verdict: "moves-if-equal",
    reason: "It is the `version` beside the project's name in a structured file, and held the last tag's at that tag.",
  },
  {
    code: "other-package",
    applies: ({ outsider }) => outsider,
    verdict: "left",
    reason: "It belongs to another package.",
    because: ({ outsider }) => outsider,
  },
  {
    code: "record",
    applies: ({ site, group }) => site.seen === "text" && isRecord(group.folder, site.file.path),
    verdict: "left",
    reason: "In a changelog or a lockfile, an old version is in its right place.",
  },
  {
    code: "foreign-file",
    applies: ({ site, group, pkg }) => !pkg && isForeign(group.folder, site.file.path, group.names),
    verdict: "left",
    reason: "It lies in tests, examples, build output or other people's code.",
  },
  {
    code: "repeats-version",
    applies: ({ site }) => site.seen !== "text" && site.seen !== "named-field",
    verdict: "moves-if-equal",
    reason: "It is a field or a lock entry that may repeat the version, and it does.",
  },
  {
    code: "mention",
    applies: () => true,
    verdict: "left",
    reason: "Nothing but the equal number says that it is the project's version.",
  },
]);

type SiteCode = CodeOf<typeof SITE_ROWS>;

export interface Decision extends Reason<SiteCode | OtherCode> {
  site: Site;
  verdict: Verdict;
  /** The user has told a bump to leave it. */
  isIgnored?: boolean;
  /** It keeps its version through prereleases. */
  isFinal?: boolean;
  /** The package that it is about, if that one moves only when it has changed. */
  part?: Part;
}

export function decideSite(subject: SiteCase): Decision {
  const row = firstRow(SITE_ROWS, subject);
  const { code = row.code, reason = row.reason } = row.because?.(subject) ?? {};
  return {
    site: subject.site,
    verdict: row.verdict,
    code,
    reason,
    part: subject.part,
    isIgnored: row.isIgnored,
    isFinal: row.isFinal ?? subject.learned?.isFinal ?? subject.rule?.final,
  };
}

/** The sites that a bump moves, and those that the user has told it to leave. */
export function settledSites(decisions: readonly Decision[]): Set<Site> {
  return new Set(decisions.filter(({ verdict, isIgnored }) => verdict !== "left" || isIgnored).map(({ site }) => site));
}
