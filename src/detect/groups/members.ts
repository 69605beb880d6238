// Which packages share a group's version.

import { isOwnName } from "../../formats/components.js";
import { holdsStandIn } from "../../formats/held.js";
import type { Site } from "../../formats/site.js";
import type { PastRelease } from "../facts.js";
import { sharedDuring, type Track, trackOf } from "../line-past.js";
import { isNamedForDocs, isRelatedName } from "../paths.js";
import { type CodeOf, type Row, tableOf } from "../rows.js";
import { isAtOddsWithTags } from "../source/proven.js";
import type { GroupHint } from "../survey/hints.js";
import type { Package } from "../survey/layout.js";

export interface MemberCase {
  pkg: Package;
  /** The site that gives the package its version. */
  site?: Site;
  /** That site holds the group's version. */
  isLevel: boolean;
  /** That site holds a lower version, which the release tool that states the group's version allows. */
  mayLag: boolean;
  /** That site is one from which the group takes its version. */
  isSource: boolean;
  /** The config or the command line names its manifest. */
  isNamed: boolean;
  /** Another bumper's config lists the place of its version, which is the group's. */
  isListed: boolean;
  /** It lies in the group's folder, or beside a package that has joined. */
  isBeside: boolean;
  /** A workspace of the group lists it. */
  isMember: boolean;
  isForeign: boolean;
  /** What the packages that have joined are called. */
  names: string[];
  /** What the config, a release tool's settings or its tags say about whom it shares a version with. */
  hint?: GroupHint;
  /** The group has that hint too. */
  hasSameHint: boolean;
  /** The tags or the code, and not just its place, have said which package is the project. */
  isChosen: boolean;
  /** No manifest states the group's version, so the tags give it. */
  isFromTags: boolean;
  pastReleases: readonly PastRelease[];
  /** The last tags, where they chose the source. */
  askedTags: readonly PastRelease[];
}

const tracked = ({ site, pastReleases }: MemberCase): Track | undefined => site && trackOf(site, pastReleases);

/** The verdict is whether the package joins. */
export const MEMBER_ROWS = tableOf<Row<MemberCase, boolean>>()([
  {
    code: "inherits",
    applies: ({ pkg, site, isLevel, isMember, isBeside }) =>
      pkg.manifest.inherits && (isMember || isBeside) && (!site || isLevel),
    verdict: true,
    reason: "Its package inherits the workspace's version.",
  },
  {
    code: "source-package",
    applies: ({ isSource, isNamed }) => isSource || isNamed,
    verdict: true,
    reason: "The project takes its version from this package.",
  },
  {
    code: "listed-together",
    applies: ({ hint, hasSameHint, isBeside }) => hint?.isListed && hasSameHint && !isBeside,
    verdict: true,
    reason: "`groups` in the config, or a release tool's settings, list its package with the project's.",
  },
  {
    code: "listed-apart",
    applies: ({ hint, isBeside }) => hint?.isListed && !isBeside,
    verdict: false,
    reason: "`groups` in the config, or a release tool's settings, give its package a version of its own.",
  },
  {
    code: "lags-by-tool",
    applies: ({ mayLag, isMember }) => mayLag && isMember,
    verdict: true,
    reason: "A release tool's settings give its package the project's version whenever it has changed.",
  },
  {
    code: "tagged-together",
    applies: ({ hint, hasSameHint, isBeside, site, isLevel }) => hint && hasSameHint && !isBeside && (!site || isLevel),
    verdict: true,
    reason: "Its package is tagged together with the project.",
  },
  {
    code: "tagged-apart",
    applies: ({ hint, isBeside }) => hint && !isBeside,
    verdict: false,
    reason: "Its package, or each of its siblings, has tags of its own.",
  },
  {
    code: "other-bumper-package",
    applies: ({ isListed, isBeside }) => isListed && !isBeside,
    verdict: true,
    reason: "Another bumper's config lists its package, which is at the same version.",
  },
  {
    code: "foreign-package",
    applies: ({ isForeign, isMember }) => isForeign && !isMember,
    verdict: false,
    reason: "Its package lies in tests, examples or other people's code.",
  },
  {
    code: "bare-part",
    applies: ({ site, pkg, isBeside }) => !site && (isBeside || pkg.manifest.part),
    verdict: true,
    reason: "Its package has no version of its own, and is a part of the project.",
  },
  {
    code: "stand-in-beside",
    applies: ({ pkg, site, isBeside, isFromTags }) =>
      site && isBeside && isFromTags && !pkg.manifest.unpublished && holdsStandIn(site),
    verdict: true,
    reason: "Its package keeps a stand-in, and takes its version from the tags.",
  },
  {
    code: "at-odds-with-tags",
    applies: ({ site, isLevel, askedTags }) => site && !isLevel && isAtOddsWithTags(site, askedTags),
    verdict: false,
    reason: "Its package held other versions at the project's last tags.",
  },
  {
    code: "package-apart",
    applies: (subject) => tracked(subject) === "apart",
    verdict: false,
    reason: "Its package had this version already while the project had another.",
  },
  {
    code: "shared-before",
    applies: ({ site, isLevel, isBeside, pastReleases }) =>
      site && !isLevel && isBeside && pastReleases.slice(0, 2).some((release) => sharedDuring(release, site)),
    verdict: true,
    reason: "Its package lies beside the project's, and has shared the version before.",
  },
  {
    code: "published-beside",
    applies: ({ pkg: { manifest, name }, site, isBeside, isChosen, names }) =>
      site &&
      isBeside &&
      !manifest.unpublished &&
      site.seen === "field" &&
      !holdsStandIn(site) &&
      (!name || isOwnName(name, names) || (!isChosen && !isNamedForDocs(name))),
    verdict: true,
    reason: "It is the version of a published package in the project's folder.",
  },
  {
    code: "other-version",
    applies: ({ site, isLevel }) => !site || !isLevel,
    verdict: false,
    reason: "Its package has a version of its own.",
  },
  {
    code: "package-moved",
    applies: (subject) => tracked(subject) === "moved",
    verdict: true,
    reason: "Its package moved with the project's last release.",
  },
  {
    code: "level-beside",
    applies: ({ isBeside }) => isBeside,
    verdict: true,
    reason: "Its package lies beside the project's, at the same version.",
  },
  {
    code: "level-member",
    applies: ({ isMember }) => isMember,
    verdict: true,
    reason: "Its package is a member of the workspace, at the same version.",
  },
  {
    code: "level-part",
    applies: ({ pkg }) => pkg.manifest.part,
    verdict: true,
    reason: "Its package is a part of the project's build, at the same version.",
  },
  {
    code: "related-name",
    applies: ({ pkg, names }) => isRelatedName(pkg.name ?? "", names),
    verdict: true,
    reason: "Its package is named for the project, and is at the same version.",
  },
  {
    code: "unrelated-package",
    applies: () => true,
    verdict: false,
    reason: "Nothing but the equal number ties its package to the project.",
  },
]);

export type MemberCode = CodeOf<typeof MEMBER_ROWS>;
export type MemberRow = (typeof MEMBER_ROWS)[number];
