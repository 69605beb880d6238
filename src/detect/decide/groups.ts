// Makes the group of one folder: finds its version, then the packages that share it.

import { bestBy, isDefined, unique } from "../../base/lists.js";
import { folderOf, isInside } from "../../base/paths.js";
import type { Config } from "../../config/config.js";
import { readStamp } from "../../formats/generated.js";
import { holds, holdsPlaceholder, nonVersionIn, versionsOf } from "../../formats/held.js";
import type { Site } from "../../formats/site.js";
import { externalSite } from "../../formats/site.js";
import { compareVersions } from "../../version/compare.js";
import type { Scheme } from "../../version/step.js";
import { inScheme } from "../../version/step.js";
import type { Version } from "../../version/version.js";
import { formatVersion } from "../../version/version.js";
import type { Configured, PastRelease } from "../facts.js";
import { WITH_THE_PROJECT } from "./circles.js";
import { constantsNamedBy } from "./constants.js";
import type { Package } from "./layout.js";
import { namesOf } from "./layout.js";
import type { MemberCase } from "./members.js";
import { MEMBER_ROWS } from "./members.js";
import { isForeign } from "./paths.js";
import type { Row } from "./rows.js";
import { firstRow } from "./rows.js";
import { knownTags } from "./series.js";
import type { Source } from "./sources.js";
import { sourceOf } from "./sources.js";
import type { Survey } from "./survey.js";
import type { Tagging } from "./tagging.js";
import { taggingOf, tagsAt } from "./tagging.js";
import { trackOf } from "./track.js";

/** The packages that share one version. */
export interface Group extends Tagging {
  /** The same in every pass over one tree. */
  id: string;
  folder: string;
  /** What its packages are called, the main one first. */
  names: string[];
  /** The full names of the constants that its manifests take their version from. */
  constants: string[];
  /** Each package that was considered, and the row that took it or left it. */
  considered: ReadonlyMap<Package, Row<MemberCase, boolean>>;
  packages: Package[];
  source: Source;
  version: Version;
  /** Every version that its packages state: one, unless there is drift. */
  versions: Version[];
  scheme: Scheme;
  /** Its own config, or else the general settings of the one above it. */
  config: Config;
  configured?: Configured;
  /** It is listed by a workspace further up. */
  isMember: boolean;
  releases: readonly PastRelease[];
}

/** A package below the config's folder that has a version of its own takes only the general settings. */
function configAt(folder: string, nearest: Configured | undefined): Config {
  if (nearest?.folder === folder) return nearest.config;
  const { file, version, commands, scheme, git, ...general } = nearest?.config.settings ?? {};
  // Without {name}, its tags could not be told from the project's.
  const tagName = git?.["tag-name"]?.includes("{name}") ? git["tag-name"] : undefined;
  return { settings: { ...general, git: { ...git, add: undefined, "tag-name": tagName } }, folder };
}

/** An ecosystem's own scheme, unless some site can only hold SemVer. */
function schemeOf(packages: readonly Package[], { sites }: Source): Scheme {
  const spellings = sites.flatMap(({ spans }) => spans.map(({ spelling }) => spelling));
  if (spellings.includes("semver") || spellings.includes("flutter")) return "semver";
  const isPython = sites.some(({ constant }) => constant?.form === "dunder");
  const schemes = [...packages.map(({ manifest }) => manifest.scheme), isPython ? "pep440" : undefined].filter(
    isDefined,
  );
  // A pom can hold any version, so a stricter scheme beside it comes first.
  return schemes.find((scheme) => scheme !== "maven") ?? schemes[0] ?? "semver";
}

export interface Candidates {
  tops: Package[];
  /** All free packages that might join, the tops among them. */
  all: Package[];
}

export function sourceAt(
  survey: Survey,
  folder: string,
  { tops, all }: Candidates,
  configured?: Configured,
): Source | undefined {
  const { facts } = survey;
  const free = new Set(all);
  // A member with a config of its own cannot join, but it still counts against a majority.
  const members = survey
    .membersOf(tops)
    .filter((member) => free.has(member) || survey.configFor(member.folder)?.folder === member.folder);
  const placed = new Set([...tops, ...members]);
  const names = survey.namesAround(folder);
  const isOwn = (path: string): boolean =>
    isInside(folder, path) && survey.configFor(folderOf(path)) === survey.configFor(folder);
  const tags = tagsAt(survey, folder, configAt(folder, survey.configFor(folder)));
  const matches = facts.matches.filter((found) => found.folder === configured?.folder && !found.rule.ignore);
  const named = configured?.named.flatMap(({ sites }) => sites) ?? [];
  const stamps = [
    ...(configured?.generated.flatMap(({ file }) => (file && readStamp(file)?.site) ?? []) ?? []),
    ...survey.sitesSeenAs("generated", named),
  ];
  return sourceOf({
    survey,
    folder,
    tops,
    members,
    others: all.filter(
      (found) =>
        !placed.has(found) && isInside(folder, found.folder) && !isForeign(folder, found.manifest.file.path, names),
    ),
    stated: [
      ...(configured?.stated ?? []),
      ...survey.sitesSeenAs("field", named).filter((site) => facts.isNamed || !holdsPlaceholder(site)),
    ],
    ruled: [...stamps, ...matches.flatMap(({ sites }) => sites).filter((site) => !survey.isIgnored(site))],
    loose: () => facts.sites.filter(({ file }) => facts.isNamed || isOwn(file.path)),
    tag: tags[0],
    tagSites: () =>
      knownTags(facts, { tags })
        .slice(0, 1)
        .map(({ name, version }) => externalSite(folder, `tag ${name}`, "tag", formatVersion(version))),
  });
}

/** The second pass sees the names and folders that the first has brought in. */
function consider(
  survey: Survey,
  { folder, source, releases, configured }: Pick<Group, "folder" | "source" | "releases" | "configured">,
  { tops, all }: Candidates,
): Group["considered"] {
  const sourceSites = new Set(source.sites);
  const versions = versionsOf(source.sites);
  const isSource = (found: Package): boolean =>
    [...survey.statedBy(found), survey.versionSiteOf(found)].some((site) => site && sourceSites.has(site));
  const ownCircle = [...all.filter(isSource), ...tops].map((found) => survey.circleAt(found.folder))[0]?.key;
  const considered = new Map<Package, Row<MemberCase, boolean>>();
  const pass = (joined: Package[]): Package[] => {
    const members = new Set(survey.membersOf([...tops, ...joined]));
    const folders = new Set(joined.filter((found) => !members.has(found)).map((found) => found.folder));
    const names = namesOf(joined.length > 0 ? joined : tops.filter((top) => survey.statedBy(top).length === 0)).slice(
      0,
      MAX_NAMES,
    );
    for (const found of all.filter((candidate) => !considered.get(candidate)?.verdict)) {
      const site = survey.versionSiteOf(found);
      const isLevel = site !== undefined && versions.some((version) => holds(site, version));
      const circle = survey.circleAt(found.folder);
      const row = firstRow(MEMBER_ROWS, {
        found,
        site,
        isLevel,
        isSource: isSource(found),
        isNamed: configured?.named.includes(found.manifest) ?? false,
        isBeside: tops.includes(found) || (isLevel && folders.has(found.folder)),
        isMember: members.has(found),
        isForeign: !tops.includes(found) && isForeign(folder, found.manifest.file.path, names),
        names,
        circle,
        isInCircle: circle?.key === ownCircle || (circle?.key === WITH_THE_PROJECT && survey.isOutermost(folder)),
        isChosen: !["from-config", "from-manifest"].includes(source.code),
        releases,
      });
      considered.set(found, row);
    }
    return all.filter((found) => considered.get(found)?.verdict);
  };
  pass(pass(all.filter(isSource)));
  return considered;
}

/** Enough to tell relatives by. Comparing each name with each would take minutes in a large workspace. */
const MAX_NAMES = 20;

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
  const id = `${folder}\0${lead.file.path}`;
  const releases = survey.facts.history.get(id) ?? [];
  // Of several packages at one version, some may have been there all along.
  const moving = stating.sites.filter((site) => stating.code === "from-config" || trackOf(site, releases) !== "apart");
  const source = moving.length > 0 ? { ...stating, sites: moving } : stating;
  const considered = consider(survey, { folder, source, releases, configured }, candidates);
  const packages = candidates.all.filter((found) => considered.get(found)?.verdict);

  const all = unique([...source.sites, ...packages.flatMap(survey.statedBy)]);
  const versions = [...new Map(versionsOf(all).map((version) => [formatVersion(version), version])).values()];
  const voters = source.code === "from-tagged" ? source.sites : all;
  const [stated] = bestBy(versions, (version) => voters.filter((site) => holds(site, version)).length).sort((a, b) =>
    compareVersions(b, a),
  ) as [Version];
  const config = configAt(
    folder,
    configured ?? (survey.configFor(folder)?.folder === folder ? undefined : survey.configFor(folder)),
  );
  const scheme = config.settings.scheme ?? schemeOf(packages, source);
  const version = inScheme(stated, scheme) ?? stated;
  const parts = { folder, names: namesOf(packages), packages, version, config, releases };
  return {
    ...parts,
    ...taggingOf(survey, parts),
    id,
    constants: constantsNamedBy(packages),
    considered,
    source,
    versions,
    scheme,
    configured,
    isMember: survey.at(folder).some((found) => survey.isMember(found)),
  };
}
