// The core: facts in, and for every group a verdict with a reason for each of its sites. Pure and synchronous.

import { Failure } from "../../base/failure.js";
import { bestBy, compareText, groupBy, indexed } from "../../base/lists.js";
import { folderOf, upwardFrom } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { isOwnName } from "../../formats/components.js";
import { holds } from "../../formats/held.js";
import { spellingIn, versionsIn } from "../../formats/in-text.js";
import type { Mention } from "../../formats/markdown/versions.js";
import type { Site } from "../../formats/site.js";
import { placeOfSite, siteOf, startOf, textOf } from "../../formats/site.js";
import { wholeSpellingsOf } from "../../version/spelling.js";
import type { Version } from "../../version/version.js";
import type { Facts } from "../facts.js";
import type { Group } from "./groups.js";
import { groupsIn } from "./groups.js";
import type { Owned } from "./owners.js";
import { ownedSites, spokenNamesOf } from "./owners.js";
import { problemOf } from "./problems.js";
import type { Reason } from "./rows.js";
import type { Decision } from "./sites.js";
import { decideSite, isCopyOf, VERDICTS } from "./sites.js";
import { Survey } from "./survey.js";

export interface DecidedGroup extends Group {
  /** The sites that a bump may move, in the order of their paths. */
  taken: Decision[];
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

function overlaps(a: Site, b: Site): boolean {
  return a.spans.some((one) => b.spans.some((other) => one.start < other.end && other.start < one.end));
}

/** Every place in these files that spells the version in full. */
function mentionsIn(files: readonly TextFile[], version: Version): Site[] {
  const spellings = wholeSpellingsOf(version);
  return files
    .filter(({ text }) => spellings.some((spelling) => text.includes(spelling)))
    .flatMap((file) =>
      versionsIn(file.text, 0, [version])
        .filter(({ start, end }) => spellings.includes(file.text.slice(start, end)))
        .map((range) => siteOf(file, range, spellingIn(file), "text", "text")),
    );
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

export function decide(facts: Facts): Decisions {
  const survey = new Survey(facts);
  const formed = groupsIn(survey);
  const owned = ownedSites(survey, formed);
  const byGroup = groupBy(owned, ({ group }) => group);
  const byPath = groupBy(owned, ({ site }) => site.file.path);
  const constantRows = new Map(survey.constants.map(({ site, row }) => [site, row]));
  const filesBelow = indexed(facts.files, ({ path }) => upwardFrom(folderOf(path), facts.root));

  const decisionFor = (subject: Owned, outsider?: Reason): Decision => {
    const { site, rule, found } = subject;
    const inFile = rule ? (byPath.get(site.file.path) ?? []) : [];
    return decideSite({
      ...subject,
      outsider,
      isIgnored: survey.isIgnored(site),
      constant: constantRows.get(site),
      neighbours: inFile.filter((other) => other.rule === rule).map((other) => other.site),
      hasField: !found || survey.statedBy(found).length > 0,
    });
  };

  const decideGroup = (group: Group): DecidedGroup => {
    const all = (byGroup.get(group) ?? []).map((subject) => decisionFor(subject));
    const decided = distinct(all);
    const taken = decided.filter(({ verdict }) => verdict !== "left");
    const isCopy = (site: Site): boolean => (site.seen === "constant" ? isCopyOf : holds)(site, group.version);
    const others = decided.filter(
      ({ verdict, site }) => verdict === "left" && site.seen !== "build-number" && isCopy(site),
    );
    const mentions = mentionsIn(filesBelow(group.folder), group.version).flatMap((site) => {
      const known = (byPath.get(site.file.path) ?? []).filter((other) => overlaps(other.site, site));
      if (known.some((other) => other.group === group && other.site.spans[0]?.spelling !== "text")) return [];
      const owner = known[0]?.found ?? known[0]?.group.packages[0];
      return decisionFor({ site, group }, owner && group.considered.get(owner));
    });
    return {
      ...group,
      taken: inOrder(taken),
      left: inOrder([...others, ...mentions]),
      complaints: facts.complaints.filter(({ component = "" }) => isOwnName(component, spokenNamesOf(group))),
      warnings: staleMarkers(all, taken),
      problem: problemOf(survey, group, all),
    };
  };

  const decided = new Map(formed.groups.map((group) => [group, decideGroup(group)]));
  const homes = [...formed.homes].map(
    ([folder, found]) => [folder, found instanceof Failure ? found : (decided.get(found) as DecidedGroup)] as const,
  );
  return { facts, groups: [...decided.values()], homes: new Map(homes) };
}
