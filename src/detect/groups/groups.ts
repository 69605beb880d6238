// Makes the group of one folder, once its source is known: the packages that share its version, and its scheme and tags.

import { bestBy, isDefined, unique } from "../../base/lists.js";
import { holds, nonVersionIn, versionsOf } from "../../formats/held.js";
import type { Terms } from "../../formats/release-tools/tool.js";
import type { Site } from "../../formats/site.js";
import { compareVersions } from "../../version/compare.js";
import { inScheme, type Scheme } from "../../version/step.js";
import { formatVersion, type Version } from "../../version/version.js";
import type { Configured, PastRelease } from "../facts.js";
import { trackOf } from "../line-past.js";
import { provenSites } from "../source/proven.js";
import type { Candidates } from "../source/source-case.js";
import { isKeptInTags, type Source } from "../source/sources.js";
import { configAt } from "../survey/configs.js";
import { constantsNamedBy } from "../survey/constants.js";
import { namesOf, type Package } from "../survey/layout.js";
import type { Survey } from "../survey/survey.js";
import { type Tagging, type TaggingCase, taggingOf } from "../survey/tagging.js";
import { termsOfGroup } from "../survey/terms.js";
import type { MemberRow } from "./members.js";
import { considerPackages } from "./membership.js";

/** A package that takes its group's new version only when it has changed. */
export interface Part {
  folder: string;
  /** It may lag behind the group's. */
  version: Version;
}

/** The packages that share one version. */
export interface Group extends TaggingCase, Tagging {
  /** The same in every pass over one tree. */
  id: string;
  /** The full names of the constants that its manifests take their version from. */
  constants: string[];
  /** The paths of the files in which they keep it, outside their manifests. */
  declaredFiles: string[];
  /** Each package that was considered, and the row that took it or left it. */
  considered: ReadonlyMap<Package, MemberRow>;
  source: Source;
  /** Every version that its packages state: one, unless there is drift. */
  versions: Version[];
  scheme: Scheme;
  configured?: Configured;
  /** It is listed by a workspace further up. */
  isMember: boolean;
  /** The folder of the outermost such workspace, or else its own. */
  workspace: string;
  /** What another release tool's settings say about it. */
  terms: Terms;
  /** Its packages that take a new version only when they have changed, by folder. */
  parts: ReadonlyMap<string, Part>;
  /** Its last tags, where they were asked because its version was in doubt. */
  askedTags: readonly PastRelease[];
  /** The lines that those tags prove, if they decided the source. */
  proven: readonly Site[];
}

function partsAmong(survey: Survey, packages: readonly Package[]): Map<string, Part> {
  const parts = packages.flatMap((pkg) => {
    const [version] = survey.termsOf(pkg)?.movesIfChanged ? versionsOf(survey.statedBy(pkg)) : [];
    return version ? { folder: pkg.folder, version } : [];
  });
  return new Map(parts.map((part) => [part.folder, part]));
}

/** An ecosystem's own scheme, unless some site can only hold SemVer. */
function schemeOf(packages: readonly Package[], { sites }: Source): Scheme {
  const ledgers = packages.filter(({ manifest }) => manifest.isLedger).flatMap(({ manifest }) => manifest.sites);
  const spellings = sites
    .filter((site) => !ledgers.includes(site))
    .flatMap(({ spans }) => spans.map(({ spelling }) => spelling));
  if (spellings.includes("semver") || spellings.includes("flutter")) return "semver";
  const isPython = sites.some(({ constant }) => constant?.form === "dunder");
  const schemes = [...packages.map(({ manifest }) => manifest.scheme), isPython ? "pep440" : undefined].filter(
    isDefined,
  );
  // A pom can hold any version, so a stricter scheme beside it comes first.
  return schemes.find((scheme) => scheme !== "maven") ?? schemes[0] ?? "semver";
}

/** The version that most sites hold. In a tie, the highest. */
function mostHeld(versions: readonly Version[], sites: readonly Site[]): Version {
  const best = bestBy(versions, (version) => sites.filter((site) => holds(site, version)).length);
  return best.sort((a, b) => compareVersions(b, a))[0] as Version;
}

export function groupAt(
  survey: Survey,
  folder: string,
  stating: Source,
  candidates: Candidates,
  configured?: Configured,
): Group {
  const failure = nonVersionIn(stating.sites);
  if (failure) throw failure;
  const [lead] = stating.sites as [Site];
  const id = candidates.isSecond || survey.facts.isNamed ? `${folder}\0${lead.file.path}` : folder;
  const pastReleases = survey.facts.groupPasts.get(id)?.releases ?? [];
  const askedTags = survey.facts.tagEvidence.get(folder)?.releases ?? [];
  // Of several packages at one version, some may have been there all along.
  const moving = stating.sites.filter(
    (site) => stating.isUsersChoice || stating.isProven || trackOf(site, pastReleases) !== "apart",
  );
  const source = moving.length > 0 ? { ...stating, sites: moving } : stating;
  const proven = source.isProven ? provenSites(survey, folder) : [];
  const considered = considerPackages(survey, { folder, source, proven, pastReleases, configured }, candidates);
  const packages = candidates.all.filter((pkg) => considered.get(pkg)?.verdict);

  // Only a version that is stated for the group as a whole can be lagged behind.
  const parts = partsAmong(survey, packages.some(({ manifest }) => manifest.tool) ? packages : []);
  const level = packages.filter((pkg) => !parts.has(pkg.folder));
  const sites =
    isKeptInTags(stating) || stating.isProven
      ? source.sites
      : unique([...source.sites, ...level.flatMap(survey.statedBy)]);
  const versions = [...new Map(versionsOf(sites).map((version) => [formatVersion(version), version])).values()];
  const stated = mostHeld(versions, source.isPickedByTags ? source.sites : sites);
  const nearest = survey.configFor(folder);
  // A second group in a config's folder takes nothing from that config.
  const config = configAt(folder, configured ?? (nearest?.folder === folder ? undefined : nearest));
  const scheme = config.settings.scheme ?? schemeOf(packages, source);
  const version = inScheme(stated, scheme) ?? stated;
  const member = survey.at(folder).find((pkg) => survey.isMember(pkg));
  const known = {
    folder,
    names: namesOf(packages),
    packages,
    version,
    config,
    pastReleases,
    isSecond: candidates.isSecond,
  };
  return {
    ...known,
    ...taggingOf(survey, known),
    id,
    parts,
    terms: termsOfGroup(packages, survey.termsOf),
    workspace: member ? survey.workspaceOf(member) : folder,
    constants: constantsNamedBy(packages),
    declaredFiles: survey.sitesSeenAs("constant", packages.flatMap(survey.statedBy)).map(({ file }) => file.path),
    considered,
    askedTags,
    proven,
    source,
    versions,
    scheme,
    configured,
    isMember: member !== undefined,
  };
}
