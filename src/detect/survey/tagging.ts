// A group's tags: those that it has, and the patterns of the next ones.

import { isDefined, unique } from "../../base/lists.js";
import { relativeTo } from "../../base/paths.js";
import type { Config } from "../../config/config.js";
import { DEFAULTS } from "../../config/schema.js";
import { isOwnName } from "../../formats/components.js";
import { compareVersions } from "../../version/compare.js";
import type { Version } from "../../version/version.js";
import type { PastRelease } from "../facts.js";
import { namesVersion, type Series, subjectOf, tagsOf, type VersionTag } from "../timeline/series.js";
import { standingAmong } from "../timeline/standing.js";
import { namesOf, type Package } from "./layout.js";
import { type Named, nameOfGroup } from "./names.js";
import { seriesFor, seriesOf } from "./own-series.js";
import { asTagName, nextPatternOf, patternLike } from "./series-owners.js";
import type { Survey } from "./survey.js";

export interface Tagging {
  /** Usually one. Packages that share a version and each have their own tags get one each. */
  tagPatterns: string[];
  /** Its tags that stand on the branch, highest first. */
  tags: VersionTag[];
  /** Those, and its tags that are off the branch or were left behind. */
  allTags: VersionTag[];
}

/** What is known of a group before its tags are. */
export interface TaggingCase extends Named {
  packages: Package[];
  version: Version;
  /** Its own config, or else the general settings of the one above it. */
  config: Config;
  /** Its folder is mainly another group's. */
  isSecond: boolean;
  /** The last few versions that it has had, newest first, with its files as they were then. */
  pastReleases: readonly PastRelease[];
}

const USUAL_HABIT = "{name}-v{version}";

/** A name as a message has it, without Maven's group before the colon. */
export function withName(template: string, group: Named, spelt = (name: string): string => name): string {
  return template.replaceAll("{name}", () => spelt(nameOfGroup(group).replace(/^.*:/, "")));
}

function patternFor(template: string, group: Named): string {
  return withName(template, group, asTagName);
}

/** A root that states no version has no use for its `tag-name` itself, so it is meant for the packages below. */
function patternOfRoot(survey: Survey, { folder, isSecond }: TaggingCase): string | undefined {
  const root = survey.configFor(folder);
  if (!root || isSecond || survey.ownSeries.has(folder) || root.stated.length > 0) return undefined;
  const statesVersion = survey.localTo(root.folder).some((pkg) => survey.versionSiteOf(pkg));
  return statesVersion ? undefined : root.config.settings.git?.["tag-name"];
}

/** The pattern of a sibling's tags, with this package in the sibling's place. */
function siblingsPattern(survey: Survey, own: Package): string | undefined {
  const { top } = survey.facts;
  for (const [folder, [series]] of survey.ownSeries) {
    const sibling = survey.at(folder).find(({ manifest }) => manifest.ecosystem === own.manifest.ecosystem);
    if (!sibling || !series || folder === survey.facts.root) continue;
    const pattern = patternLike(series, sibling, own, top);
    // Two packages may differ only in their scopes.
    if (pattern) return survey.series.some((other) => other.pattern === pattern) ? undefined : pattern;
  }
  return undefined;
}

/** For a group that has no tag yet. */
function firstPattern(survey: Survey, group: TaggingCase): string {
  const { folder, packages } = group;
  const toolsDefault = packages.map((pkg) => survey.termsOf(pkg)?.tag?.pattern).find(isDefined);
  const isAlone = survey.isOutermost(folder) && survey.below(folder).length === survey.packages.length;
  if ((folder === survey.facts.root || isAlone) && !group.isSecond) return DEFAULTS.tagName;
  const own = packages.find(({ name }) => name === group.names[0]);
  const habit = own?.manifest.tagHabit;
  const siblings = own && !habit?.isFixed ? siblingsPattern(survey, own) : undefined;
  return (
    siblings ??
    (habit?.isFixed ? undefined : toolsDefault) ??
    patternFor(habit?.pattern ?? USUAL_HABIT, group).replace("{folder}", () => relativeTo(survey.facts.top, folder))
  );
}

/** The patterns that another release tool's settings spell out. */
function statedPatterns({ termsOf }: Survey, packages: readonly Package[]): string[] {
  return unique(packages.map((pkg) => termsOf(pkg)?.tag).flatMap((tag) => (tag?.isStated ? tag.pattern : [])));
}

/** Of several tags for one version, one in the series of the group's own folder comes first. */
function withTags(tagPatterns: string[], allTags: VersionTag[], ofFolder: readonly Series[] = []): Tagging {
  const rankOf = ({ pattern }: VersionTag): number => Number(ofFolder.some((series) => series.pattern === pattern));
  const tags = standingAmong(allTags).sort((a, b) => compareVersions(b.version, a.version) || rankOf(b) - rankOf(a));
  return { tagPatterns, allTags, tags };
}

export function taggingOf(survey: Survey, group: TaggingCase): Tagging {
  const { folder, packages, config, version, pastReleases } = group;
  const configured = config.settings.git?.["tag-name"];
  if (configured) {
    const pattern = patternFor(configured, group);
    return withTags([pattern], seriesOf(pattern, survey).tags);
  }
  const shared = patternOfRoot(survey, group);
  if (shared) {
    // Those above its version are its siblings'.
    const own = seriesOf(shared, survey).tags.filter((tag) => compareVersions(tag.version, version) <= 0);
    return withTags([shared], own);
  }
  const newest = ({ tags }: Series): number => tags[0]?.date.getTime() ?? 0;
  const byRank = (a: Series, b: Series): number =>
    Number(namesVersion(b, version)) - Number(namesVersion(a, version)) || newest(b) - newest(a);
  const isOwn = (series: Series): boolean => !group.isSecond || isOwnName(subjectOf(series), group.names);
  const general = seriesFor(survey, folder, [version, ...pastReleases.map((release) => release.version)]).filter(isOwn);
  const others = unique(packages.map((pkg) => pkg.folder)).filter((other) => other !== folder);
  const choices = [general, ...others.map((other) => survey.ownSeries.get(other) ?? [])];
  const [first, ...more] = choices.flatMap((series) => series.toSorted(byRank).slice(0, 1)).sort(byRank);
  const stated = statedPatterns(survey, packages);
  const all = tagsOf(unique([...choices.flat(), ...stated.map((each) => seriesOf(each, survey))]));
  const tagging = withTags(stated, all, general);
  if (stated.length > 0) return tagging;
  if (!first) return { ...tagging, tagPatterns: [firstPattern(survey, group)] };
  const [last] = tagging.tags;
  const alongside = more.filter((series) => last && namesVersion(series, last.version));
  return { ...tagging, tagPatterns: [first, ...alongside].map((series) => nextPatternOf(survey, series)) };
}

/** All tags of the project in a folder, as far as they can be told before its version is. */
export function tagsAt(survey: Survey, folder: string, { settings }: Config): VersionTag[] {
  const configured = settings.git?.["tag-name"];
  const names = namesOf(survey.localTo(folder));
  if (configured) return seriesOf(patternFor(configured, { folder, names }), survey).tags;
  const stated = statedPatterns(survey, survey.at(folder)).map((pattern) => seriesOf(pattern, survey));
  return tagsOf(unique([...seriesFor(survey, folder), ...stated]));
}
