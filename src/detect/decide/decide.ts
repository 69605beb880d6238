// The core: facts in, and for every group a verdict with a reason for each of its sites. Pure and synchronous.

import { Failure } from "../../base/failure.js";
import { bestBy, compareText, groupBy, indexed } from "../../base/lists.js";
import { folderOf, isInside, upwardFrom } from "../../base/paths.js";
import type { Range, TextFile } from "../../base/text.js";
import { isOwnName, lastPartOf } from "../../formats/components.js";
import { holds } from "../../formats/held.js";
import type { Mention } from "../../formats/markdown/versions.js";
import type { Site, Span } from "../../formats/site.js";
import { placeOfSite, startOf, textOf } from "../../formats/site.js";
import type { Facts } from "../facts.js";
import type { Learned } from "../history/learn.js";
import { learn, learnsLines } from "../history/learn.js";
import { unknownInGroups } from "./circles.js";
import { groupsIn } from "./grouping.js";
import type { Group } from "./groups.js";
import { learnedSites, mentionsIn, overlap } from "./mentions.js";
import type { Owned } from "./owners.js";
import { ownedSites, spokenNamesOf } from "./owners.js";
import { problemOf } from "./problems.js";
import type { Decision, SiteCase } from "./sites.js";
import { decideSite, isCopyOf, VERDICTS } from "./sites.js";
import { Survey } from "./survey.js";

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
  homes: ReadonlyMap<string, DecidedGroup | Failure>;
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
  const marked = all.filter(({ site, code }) => site.seen === "marker" && code !== "ignored").map(({ site }) => site);
  return [...groupBy(marked, placeOfSite)]
    .filter(([place]) => !takenPlaces.has(place))
    .map(
      ([place, sites]) => `${place}: the marked line holds ${sites.map(textOf).join(", ")}, not the project's version`,
    );
}

/** `alwaysLearns` is for `init`, which learns lines beside the rules that it imports. */
export function decide(facts: Facts, alwaysLearns = false): Decisions {
  const survey = new Survey(facts);
  const formed = groupsIn(survey);
  const mistypedGroups = unknownInGroups(survey);
  const owned = ownedSites(survey, formed);
  const byGroup = groupBy(owned, ({ group }) => group);
  const byPath = groupBy(owned, ({ site }) => site.file.path);
  const constantRows = new Map(survey.constants.map(({ site, row }) => [site, row]));
  const filesBelow = indexed(facts.files, ({ path }) => upwardFrom(folderOf(path), facts.root));

  const decisionFor = (subject: Owned, more: Pick<SiteCase, "outsider" | "learned"> = {}): Decision => {
    const { site, rule, found } = subject;
    const inFile = rule ? (byPath.get(site.file.path) ?? []) : [];
    return decideSite({
      ...subject,
      ...more,
      isIgnored: survey.isIgnored(site),
      constant: constantRows.get(site),
      neighbours: inFile.filter((other) => other.rule === rule).map((other) => other.site),
      hasField: !found || survey.statedBy(found).length > 0,
    });
  };
  const ownersOf = ({ path }: TextFile, range: Range): Owned[] =>
    (byPath.get(path) ?? []).filter(({ site }) =>
      site.spans.some((span) => span.spelling !== "text" && overlap(span, range)),
    );

  /** History has no say about what the group moves anyway, nor about another group's own version. */
  const learnFor = (group: Group, found: readonly Decision[]): Learned[] => {
    const moving = new Set(
      found.filter(({ verdict, code }) => verdict !== "left" || code === "ignored").map(({ site }) => site),
    );
    const generated = group.configured?.generated.map(({ path }) => path) ?? [];
    const isCovered = (file: TextFile, range: Range): boolean =>
      generated.includes(file.path) ||
      survey.configFor(folderOf(file.path)) !==
        survey.configFor(isInside(group.folder, file.path) ? group.folder : folderOf(file.path)) ||
      ownersOf(file, range).some(
        (owner) => moving.has(owner.site) || (owner.group !== group && isReleasedApart(owner)),
      );
    return alwaysLearns || learnsLines(group.config) ? learn({ ...group, otherNames, isCovered }) : [];
  };
  const otherNames = new Set(
    formed.groups.filter(({ isMember }) => isMember).flatMap(({ names }) => names.map(lastPartOf)),
  );
  const isReleasedApart = ({ group }: Owned): boolean => survey.circleAt(group.folder) !== undefined;

  const decideGroup = (group: Group): DecidedGroup => {
    const found = (byGroup.get(group) ?? []).map((subject) => decisionFor(subject));
    const learned = learnFor(group, found);
    const fromHistory = learned.flatMap((each) =>
      learnedSites(each).map((site) => decisionFor({ site, group }, { learned: each })),
    );
    const decided = distinct([...found, ...fromHistory]);
    const taken = decided.filter(({ verdict }) => verdict !== "left");
    const takenSpans = groupBy(taken, ({ site }) => site.file.path);
    const isFree = ({ file, spans }: Site): boolean =>
      !takenSpans
        .get(file.path)
        ?.some(({ site }) =>
          site.spans.some((span) => span.spelling !== "text" && spans.some((own) => overlap(own, span))),
        );

    const isCopy = (site: Site): boolean => (site.seen === "constant" ? isCopyOf : holds)(site, group.version);
    const others = decided.filter(
      ({ verdict, site }) => verdict === "left" && site.seen !== "build-number" && isCopy(site),
    );
    const mentions = mentionsIn(filesBelow(group.folder), group.version).flatMap((site) => {
      const [owner] = ownersOf(site.file, site.spans[0] as Span);
      const outside = owner?.found ?? owner?.group.packages[0];
      return owner?.group === group
        ? []
        : decisionFor({ site, group }, { outsider: outside && group.considered.get(outside) });
    });
    return {
      ...group,
      learned,
      taken: inOrder(taken),
      left: inOrder([...others, ...mentions].filter(({ site }) => isFree(site))),
      complaints: facts.complaints.filter(({ component = "" }) => isOwnName(component, spokenNamesOf(group))),
      warnings: staleMarkers(found, taken),
      problem: mistypedGroups ?? problemOf(survey, group, found),
    };
  };

  const decided = new Map(formed.groups.map((group) => [group, decideGroup(group)]));
  const homes = [...formed.homes].map(
    ([folder, found]) => [folder, found instanceof Failure ? found : (decided.get(found) as DecidedGroup)] as const,
  );
  return { facts, groups: [...decided.values()], homes: new Map(homes) };
}
