// Chooses the sites that say what the version of the project in a folder is. All others only follow them.

import { versionOf } from "../../formats/held.js";
import { type Site, textOf } from "../../formats/site.js";
import { looksLikeVersion } from "../../version/version.js";
import { type CodeOf, type FindingRow, type Reason, tableOf } from "../rows.js";
import { agreeing, commonest, majority } from "./agreement.js";
import type { SourceCase } from "./source-case.js";
import {
  constantsOf,
  inLedger,
  isPublished,
  keepsStandIn,
  mainConstant,
  namedByTags,
  namesake,
  newModule,
  packageBelow,
  preferPublished,
  provenByTags,
  publishedIn,
  SEVERAL_CONSTANTS,
  sharedBy,
  statedBy,
  taggedPackage,
  unlessTooling,
} from "./source-finders.js";

/** What a row says about the sites that it finds. */
interface SourceTraits {
  /** The user chose them, so neither the tags nor a line's past may overrule them. */
  isUsersChoice?: boolean;
  /** The lines that the tags prove decided. Where those lag, the sites are the tags themselves. */
  isProven?: boolean;
  /** They were picked from among several packages for holding the version of the tags. */
  isPickedByTags?: boolean;
  /** Nothing but their place in the project's folder speaks for them. */
  isByPlace?: boolean;
  /** They are of a module inside another, before its first release. */
  isNewModule?: boolean;
}

interface SourceRow extends FindingRow<SourceCase, Site>, SourceTraits {
  /** Only a search of the tree finds its sites, so no row from here on is sure before that search. */
  needsSearch?: boolean;
}

export const SOURCE_ROWS = tableOf<SourceRow>()([
  {
    code: "from-config",
    isUsersChoice: true,
    find: ({ stated }) => stated,
    reason: "It is named in the config or on the command line.",
  },
  {
    code: "from-proven",
    isProven: true,
    find: provenByTags,
    reason: "It held the version of the last tags, at those tags.",
  },
  {
    code: "from-tagged",
    isPickedByTags: true,
    find: namedByTags,
    reason: "It holds the version that the repository's tags name.",
  },
  {
    code: "from-manifest",
    isByPlace: true,
    find: (subject) => statedBy(subject, publishedIn(subject)),
    reason: "It is the version of a published package in the project's folder.",
  },
  {
    code: "from-private-manifest",
    find: unlessTooling,
    reason: "It is the version of the package in the project's folder.",
  },
  {
    code: "from-workspace",
    find: ({ survey, local }) =>
      local.flatMap((pkg) => (pkg.manifest.inherits === true && survey.versionSiteOf(pkg)) || []),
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
      majority(constantsOf(subject, "clear", [...subject.local, ...subject.members]), SEVERAL_CONSTANTS),
    reason: "Most members of the workspace have this version in their code.",
  },
  {
    code: "from-main-constant",
    find: mainConstant,
    reason: "No manifest states a version, and this constant is in the main code.",
  },
  {
    code: "from-counter",
    needsSearch: true,
    find: ({ survey, loose }) =>
      agreeing(
        survey.sitesSeenAs("counter", loose()).filter((site) => looksLikeVersion(textOf(site))),
        "Each is an AutoVersion definition, and nothing else states a version:",
      ),
    reason: "Nothing but this AutoVersion definition states a version.",
  },
  {
    code: "from-stand-in-tags",
    find: (subject) => (keepsStandIn(subject) ? subject.tagSites() : []),
    reason: "The package's manifest keeps a stand-in, and this is the highest tag.",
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
    find: ({ local, tagSites }) => (local.some((pkg) => isPublished(pkg) && !pkg.manifest.part) ? tagSites() : []),
    reason: "The package keeps its version in its tags, as a Go module does.",
  },
  {
    code: "from-release-manifest",
    find: inLedger,
    reason: "No tag and no other file gives the package a version, and a release tool's list does.",
  },
  {
    code: "from-new-module",
    isNewModule: true,
    find: newModule,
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
    find: (subject) => agreeing(constantsOf(subject, "far", [...subject.local, ...subject.members]), SEVERAL_CONSTANTS),
    reason: "Nothing but this constant states a version.",
  },
  {
    code: "from-constant-below",
    find: (subject) => agreeing(constantsOf(subject, "clear", subject.others), SEVERAL_CONSTANTS),
    reason: "It is the version of the one package below the project's folder, which keeps it in its code.",
  },
  {
    code: "from-private-stand-in",
    find: ({ survey, local }) => local.flatMap(survey.statedBy),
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
]);

export type SourceCode = CodeOf<typeof SOURCE_ROWS>;

export interface Source extends Reason<SourceCode>, SourceTraits {
  sites: Site[];
  /** It outranks all that a search of the tree could still find. */
  outranksSearch: boolean;
}

export function isKeptInTags({ sites }: Source): boolean {
  return sites[0]?.seen === "tag";
}

export function isKeptInCounter({ sites }: Source): boolean {
  return sites[0]?.seen === "counter";
}

export function sourceOf(subject: SourceCase): Source | undefined {
  let outranksSearch = true;
  for (const { find, needsSearch, ...row } of SOURCE_ROWS) {
    if (needsSearch) outranksSearch = false;
    const sites = find(subject);
    if (sites.length > 0) return { ...row, sites, outranksSearch };
  }
  return undefined;
}
