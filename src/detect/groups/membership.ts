// Puts each package that might join a group to the rows of `MEMBER_ROWS`.

import { holds, versionOf, versionsOf } from "../../formats/held.js";
import type { Site } from "../../formats/site.js";
import { compareVersions } from "../../version/compare.js";
import type { Configured, PastRelease } from "../facts.js";
import { isForeign } from "../paths.js";
import { firstRow } from "../rows.js";
import type { Candidates } from "../source/source-case.js";
import { isKeptInTags, type Source } from "../source/sources.js";
import { WITH_THE_PROJECT } from "../survey/hints.js";
import { namesOf, type Package } from "../survey/layout.js";
import { isListedPackage, listedSites } from "../survey/listed.js";
import type { Survey } from "../survey/survey.js";
import { MEMBER_ROWS, type MemberRow } from "./members.js";

/** Enough to tell relatives by. Comparing each name with each would take minutes in a large workspace. */
const MAX_NAMES = 20;

/** What is known of a group before its packages are. */
interface Forming {
  folder: string;
  source: Source;
  proven: readonly Site[];
  pastReleases: readonly PastRelease[];
  configured?: Configured;
}

export function considerPackages(
  survey: Survey,
  { folder, source, proven, pastReleases, configured }: Forming,
  { local, all }: Candidates,
): Map<Package, MemberRow> {
  const sourceSites = new Set([...source.sites, ...proven]);
  const versions = versionsOf(source.sites);
  const isSource = (pkg: Package): boolean =>
    [...survey.statedBy(pkg), survey.versionSiteOf(pkg)].some((site) => site && sourceSites.has(site));
  const ownHint = [...all.filter(isSource), ...local].map((pkg) => survey.hintAt(pkg.folder))[0]?.key;
  const unversioned = local.filter((pkg) => survey.statedBy(pkg).length === 0);
  const isInManifest = source.sites.some(({ file }) => all.some(({ manifest }) => manifest.file.path === file.path));
  const listed = listedSites(survey, folder, versions);
  const isStatedByTool = local.some((pkg) => pkg.manifest.tool && survey.statedBy(pkg).length > 0);
  const isBehind = (site: Site | undefined): boolean => {
    const own = site && versionOf(site);
    return own !== undefined && versions.every((version) => compareVersions(own, version) < 0);
  };
  const considered = new Map<Package, MemberRow>();
  const pass = (joined: Package[]): Package[] => {
    const members = new Set(survey.membersOf([...local, ...joined]));
    const folders = new Set(joined.filter((pkg) => !members.has(pkg)).map((pkg) => pkg.folder));
    const names = namesOf(joined.length > 0 ? joined : unversioned).slice(0, MAX_NAMES);
    for (const pkg of all.filter((candidate) => !considered.get(candidate)?.verdict)) {
      const site = survey.versionSiteOf(pkg);
      const isLevel = site !== undefined && versions.some((version) => holds(site, version));
      const hint = survey.hintAt(pkg.folder);
      const row = firstRow(MEMBER_ROWS, {
        pkg,
        site,
        isLevel,
        mayLag: isStatedByTool && Boolean(survey.termsOf(pkg)?.movesIfChanged) && isBehind(site),
        isSource: isSource(pkg),
        isNamed: configured?.named.includes(pkg.manifest) ?? false,
        isListed: versions.some((version) => isListedPackage(survey, pkg, listed, version)),
        isBeside: local.includes(pkg) || (isLevel && folders.has(pkg.folder)),
        isMember: members.has(pkg),
        isForeign: !local.includes(pkg) && isForeign(folder, pkg.manifest.file.path, names),
        names,
        hint,
        hasSameHint: hint?.key === ownHint || (hint?.key === WITH_THE_PROJECT && survey.isOutermost(folder)),
        isChosen: !source.isUsersChoice && !source.isByPlace,
        isFromTags: isKeptInTags(source) || (Boolean(source.isProven) && !isInManifest),
        askedTags: source.isProven ? (survey.facts.tagEvidence.get(folder)?.releases ?? []) : [],
        pastReleases,
      });
      considered.set(pkg, row);
    }
    return all.filter((pkg) => considered.get(pkg)?.verdict);
  };
  // The second pass sees the names and folders that the first has brought in.
  const joinedAtFirst = pass(all.filter(isSource));
  pass(joinedAtFirst);
  return considered;
}
