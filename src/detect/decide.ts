// The core: facts in, and for every group a verdict with a reason for each of its sites. Pure and synchronous.

import { Failure } from "../base/failure.js";
import { bestBy, compareText, groupBy, indexed } from "../base/lists.js";
import { folderOf, isInside, upwardFrom } from "../base/paths.js";
import type { Range, TextFile } from "../base/text.js";
import { isOwnName, lastPartOf } from "../formats/components.js";
import { holds } from "../formats/held.js";
import type { Mention } from "../formats/markdown/versions.js";
import { covers, isIdle, placeOfSite, type Site, type Span, startOf, textOf } from "../formats/site.js";
import type { Version } from "../version/version.js";
import type { Extras, Facts } from "./facts.js";
import { type Groups, groupsIn } from "./groups/grouping.js";
import type { Group } from "./groups/groups.js";
import { type Learned, learn, learnsLines } from "./sites/learn.js";
import { learnedSites, mentionsIn } from "./sites/mentions.js";
import { type OwnedSite, Owners } from "./sites/owners.js";
import { problemOf } from "./sites/problems.js";
import { type Decision, decideSite, isCopyOf, type SiteCase, settledSites, VERDICTS } from "./sites/sites.js";
import { unknownInGroups } from "./survey/hints.js";
import { bumpersOf, listedSites } from "./survey/listed.js";
import { spokenNamesOf } from "./survey/names.js";
import { Survey } from "./survey/survey.js";
import { type Unread, unreadIn, unreadWarnings } from "./unread.js";

export interface DecidedGroup extends Group {
  /** The sites that a bump may move, in the order of their paths. */
  taken: Decision[];
  learned: Learned[];
  /** The other places that hold the version. */
  left: Decision[];
  /** Lines in the docs that have to be rewritten by hand before the version moves. */
  complaints: Mention[];
  warnings: string[];
  /** Why nothing may be done with this group. */
  problem?: Failure;
}

export interface Decisions {
  facts: Facts;
  groups: DecidedGroup[];
  byFolder: ReadonlyMap<string, DecidedGroup | Failure>;
}

/** `alwaysLearns` is for `init`, which learns lines beside the rules that it imports. */
export function decide(facts: Facts, alwaysLearns = false): Decisions {
  const survey = new Survey(facts);
  const formed = groupsIn(survey);
  const judge = new Judge(survey, formed, alwaysLearns);
  const decided = new Map(formed.groups.map((group) => [group, judge.decideGroup(group)]));
  const byFolder = new Map<string, DecidedGroup | Failure>();
  for (const [folder, group] of formed.byFolder)
    byFolder.set(folder, group instanceof Failure ? group : (decided.get(group) as DecidedGroup));
  return { facts, groups: [...decided.values()], byFolder };
}

/** Gives the sites of each group their verdicts. */
class Judge {
  private readonly owners: Owners;
  private readonly constantRows: Map<Site, SiteCase["constant"]>;
  private readonly filesBelow: (folder: string) => TextFile[];
  private readonly memberNames: Set<string>;
  private readonly unread: Unread[];
  private readonly mistypedGroups: Failure | undefined;

  constructor(
    private readonly survey: Survey,
    formed: Groups,
    private readonly alwaysLearns: boolean,
  ) {
    const { files, root } = survey.facts;
    this.owners = new Owners(survey, formed);
    this.constantRows = new Map(survey.constants.map(({ site, row }) => [site, row]));
    this.filesBelow = indexed(files, ({ path }) => upwardFrom(folderOf(path), root));
    const members = formed.groups.filter(({ isMember }) => isMember);
    this.memberNames = new Set(members.flatMap(({ names }) => names.map(lastPartOf)));
    this.mistypedGroups = unknownInGroups(survey);
    this.unread = unreadIn(survey.facts);
  }

  decideGroup(group: Group): DecidedGroup {
    const decisions = (this.owners.byGroup.get(group) ?? []).map((owned) => this.decisionFor(owned));
    const learned = this.alwaysLearns || learnsLines(group.config) ? this.learnFor(group, decisions) : [];
    const fromHistory = learned.flatMap((line) =>
      learnedSites(line).map((site) => this.decisionFor({ site, group }, { learned: line })),
    );
    const decided = distinct(this.withListed(group, [...decisions, ...fromHistory]));
    const taken = decided.filter(({ verdict }) => verdict !== "left");
    const left = [...leftCopies(decided, group.version), ...this.mentionsOf(group)];
    const names = spokenNamesOf(group);
    return {
      ...group,
      learned,
      taken: inOrder(taken),
      left: inOrder(clearOf(taken, left)),
      complaints: this.survey.facts.complaints.filter(({ component = "" }) => isOwnName(component, names)),
      warnings: [
        ...staleMarkers(decisions, taken),
        ...unreadWarnings(this.unread, group, taken),
        ...[...bumpersOf(this.survey, group.folder, group.versions), ...this.extrasOf(group)].flatMap(
          ({ warnings }) => warnings,
        ),
      ],
      problem: this.mistypedGroups ?? problemOf(this.survey, group, decisions),
    };
  }

  private decisionFor(owned: OwnedSite, more: Pick<SiteCase, "outsider" | "learned"> = {}): Decision {
    const { site, rule, pkg, group } = owned;
    const inFile = rule ? (this.owners.byPath.get(site.file.path) ?? []) : [];
    return decideSite({
      ...owned,
      ...more,
      part: group.parts.size > 0 ? group.parts.get(pkg?.folder ?? this.survey.homeOf(site.file.path)) : undefined,
      isIgnored: this.survey.isIgnored(site),
      constant: this.constantRows.get(site),
      neighbours: inFile.filter((other) => other.rule === rule).map((other) => other.site),
      hasField: !pkg || this.survey.statedBy(pkg).length > 0,
    });
  }

  /** Another tool's settings add only places that neither this group nor another at its version moves anyway. */
  private withListed(group: Group, decisions: readonly Decision[]): Decision[] {
    const all = [...decisions];
    const taken = groupBy(
      decisions.filter(({ verdict }) => verdict !== "left"),
      ({ site }) => site.file.path,
    );
    const extras = this.extrasOf(group).flatMap(({ sites }) => sites);
    for (const site of [...listedSites(this.survey, group.folder, group.versions), ...extras]) {
      const inFile = taken.get(site.file.path) ?? [];
      const isAnothers = site.spans
        .flatMap((span) => this.owners.sitesAt(site.file, span))
        .some((owned) => owned.group !== group && holds(site, owned.group.version));
      const decision = this.decisionFor({ site, group });
      if (isAnothers || decision.verdict === "left" || clearOf(inFile, [decision]).length === 0) continue;
      taken.set(site.file.path, [...inFile, decision]);
      all.push(decision);
    }
    return all;
  }

  private extrasOf({ packages }: Group): Extras[] {
    return this.survey.facts.extras.filter(({ folder }) => packages.some((pkg) => pkg.folder === folder));
  }

  /** History has no say about what the group moves anyway, nor about another group's own version. */
  private learnFor(group: Group, decisions: readonly Decision[]): Learned[] {
    const { survey, owners } = this;
    const settled = settledSites(decisions);
    const generated = group.configured?.generated.map(({ path }) => path) ?? [];
    const isUnderOtherConfig = (path: string): boolean =>
      isInside(group.folder, path) && survey.configFor(folderOf(path)) !== survey.configFor(group.folder);
    const isReleasedApart = (other: Group): boolean => other !== group && survey.hintAt(other.folder) !== undefined;
    const isCovered = (file: TextFile, range: Range): boolean =>
      generated.includes(file.path) ||
      isUnderOtherConfig(file.path) ||
      owners.sitesAt(file, range).some((owned) => settled.has(owned.site) || isReleasedApart(owned.group));
    return learn({
      ...group,
      releases: group.pastReleases,
      files: survey.facts.groupPasts.get(group.id)?.files ?? [],
      otherNames: this.memberNames,
      isCovered,
    });
  }

  /** The places below the group's folder that spell its version, and are no site of its own. */
  private mentionsOf(group: Group): Decision[] {
    return mentionsIn(group.folder, this.filesBelow(group.folder), group.version).flatMap((site) => {
      const [owned] = this.owners.sitesAt(site.file, site.spans[0] as Span);
      if (owned?.group === group) return [];
      const outside = owned?.pkg ?? owned?.group.packages[0];
      return this.decisionFor({ site, group }, { outsider: outside && group.considered.get(outside) });
    });
  }
}

function inOrder(decisions: readonly Decision[]): Decision[] {
  return decisions.toSorted(
    (a, b) => compareText(a.site.file.path, b.site.file.path) || startOf(a.site) - startOf(b.site),
  );
}

/** Several finders may meet in one place. The strongest verdict stands. */
function distinct(decisions: readonly Decision[]): Decision[] {
  const places = groupBy(
    decisions,
    ({ site }) => `${site.file.path}\0${site.spans.map(({ start }) => start)}\0${site.external}`,
  );
  return [...places.values()].flatMap((same) => bestBy(same, ({ verdict }) => -VERDICTS.indexOf(verdict)).slice(0, 1));
}

function staleMarkers(all: readonly Decision[], taken: readonly Decision[]): string[] {
  const takenPlaces = new Set(taken.map(({ site }) => placeOfSite(site)));
  const marked = all.filter(({ site, isIgnored }) => site.seen === "marker" && !isIgnored).map(({ site }) => site);
  return [...groupBy(marked, placeOfSite)]
    .filter(([place]) => !takenPlaces.has(place))
    .map(
      ([place, sites]) => `${place}: the marked line holds ${sites.map(textOf).join(", ")}, not the project's version`,
    );
}

/** The sites that a bump leaves although they hold the version, or stand where a version would. */
function leftCopies(decisions: readonly Decision[], version: Version): Decision[] {
  const isCopy = (site: Site): boolean => (site.seen === "constant" ? isCopyOf(site, version) : holds(site, version));
  return decisions.filter(
    ({ verdict, site }) => verdict === "left" && (isIdle(site) || (site.seen !== "build-number" && isCopy(site))),
  );
}

/** Those of `left` that overlap none of `taken`. */
function clearOf(taken: readonly Decision[], left: readonly Decision[]): Decision[] {
  const takenByPath = groupBy(taken, ({ site }) => site.file.path);
  return left.filter(
    ({ site: { file, spans } }) =>
      !takenByPath.get(file.path)?.some(({ site }) => spans.some((span) => covers(site, span))),
  );
}
