// Gathers what the rows of `SOURCE_ROWS` may ask about a folder.

import { bestBy } from "../../base/lists.js";
import { folderOf, isInside } from "../../base/paths.js";
import { holdsStandIn } from "../../formats/held.js";
import { externalSite, type Site } from "../../formats/site.js";
import { formatVersion } from "../../version/version.js";
import type { Configured } from "../facts.js";
import { isForeign } from "../paths.js";
import { configAt, matchesOf, stampsOf } from "../survey/configs.js";
import type { Package } from "../survey/layout.js";
import type { Survey } from "../survey/survey.js";
import { tagsAt } from "../survey/tagging.js";
import { isLeftOut } from "../survey/terms.js";
import { knownTags, type VersionTag } from "../timeline/series.js";
import { standingAmong } from "../timeline/standing.js";

export interface SourceCase {
  survey: Survey;
  folder: string;
  /** The packages in the folder itself, and those that its config names. */
  local: Package[];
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

/** The packages that no group has taken yet, and that the group of a folder might. */
export interface Candidates {
  /** The folder has a group already, as a gem does beside the package of its docs site. */
  isSecond: boolean;
  /** Those in the folder itself, and those that its config names. */
  local: Package[];
  /** Those, and all others that might join. */
  all: Package[];
}

export function sourceCaseAt(
  survey: Survey,
  folder: string,
  { local, all }: Candidates,
  configured?: Configured,
): SourceCase {
  const { facts } = survey;
  const free = new Set(all);
  // Those that a release tool leaves out have no say while there are others.
  const listed = bestBy(survey.membersOf(local), (member) => Number(!isLeftOut(survey.termsOf(member))));
  // A member with a config of its own cannot join, but it still counts against a majority.
  const members = listed.filter(
    (member) => free.has(member) || survey.configFor(member.folder)?.folder === member.folder,
  );
  const placed = new Set([...local, ...survey.membersOf(local).filter((member) => free.has(member)), ...members]);
  const names = survey.namesAround(folder);
  const isOwn = (path: string): boolean =>
    isInside(folder, path) && survey.configFor(folderOf(path)) === survey.configFor(folder);
  const tags = standingAmong(tagsAt(survey, folder, configAt(folder, survey.configFor(folder))));
  const matches = matchesOf(facts, configured);
  const named = configured?.named.flatMap(({ sites }) => sites) ?? [];
  const stamps = [...stampsOf(configured), ...survey.sitesSeenAs("generated", named)];
  const isOther = (pkg: Package): boolean =>
    !placed.has(pkg) && isInside(folder, pkg.folder) && !isForeign(folder, pkg.manifest.file.path, names);
  const others = all.filter(isOther);
  // Nor can another package with a config of its own. But the folder may stand for it: if it is tagged, or the only one.
  const mayBeMain = (pkg: Package): boolean =>
    survey.configFor(pkg.folder) !== survey.configFor(folder) &&
    (survey.ownSeries.has(pkg.folder) || others.length === 0);
  return {
    survey,
    folder,
    local,
    members,
    others: [...others, ...survey.below(folder).filter((pkg) => mayBeMain(pkg) && isOther(pkg))],
    stated: [
      ...(configured?.stated ?? []),
      ...survey.sitesSeenAs("field", named).filter((site) => facts.isNamed || !holdsStandIn(site)),
    ],
    ruled: [...stamps, ...matches.flatMap(({ sites }) => sites).filter((site) => !survey.isIgnored(site))],
    loose: () => facts.sites.filter(({ file }) => facts.isNamed || isOwn(file.path)),
    tag: tags[0],
    tagSites: () =>
      knownTags(facts, { tags })
        .slice(0, 1)
        .map(({ name, version }) => externalSite(folder, `tag ${name}`, "tag", formatVersion(version))),
  };
}
