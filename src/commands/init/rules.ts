// Rules for the lines that detection does not cover.

import { ignoreFailure } from "../../base/failure.js";
import { globTest } from "../../base/globs.js";
import { groupBy, unique } from "../../base/lists.js";
import { extensionOf, folderOf, foldersBetween, isInside, nameOf, relativeTo, upwardFrom } from "../../base/paths.js";
import { overlap, type TextFile } from "../../base/text.js";
import type { Rule } from "../../config/config.js";
import { type DecidedGroup, decide } from "../../detect/decide.js";
import type { Opened } from "../../detect/open.js";
import { groupAround } from "../../detect/select.js";
import { narrowest, uncoveredIn } from "../../detect/sites/learn.js";
import { type Occurrence, searchesFor } from "../../detect/sites/occurrences.js";
import { doubtfulIn } from "../../detect/status.js";
import { versionOf } from "../../formats/held.js";
import { searchMatches } from "../../formats/rules.js";
import { placeOfSite, type Site } from "../../formats/site.js";
import type { Context } from "../context.js";

const FILES_FOR_A_GLOB = 3;
const MAX_OFFERS = 20;

function uncovered(file: TextFile, { taken, version }: DecidedGroup): Occurrence[] {
  const spans = taken.filter(({ site }) => site.file.path === file.path).flatMap(({ site }) => site.spans);
  return uncoveredIn(file, version, (_, range) => spans.some((span) => overlap(span, range)));
}

/** The fewest paths and globs that name these files and reach no other line. */
async function globsFor(context: Context, root: string, paths: string[], search: string): Promise<string[]> {
  const [first = ""] = paths;
  const plain = paths.map((path) => relativeTo(root, path));
  if (paths.length < FILES_FOR_A_GLOB) return plain;
  const folder =
    upwardFrom(folderOf(first), root).find((candidate) => paths.every((path) => isInside(candidate, path))) ?? root;
  const isFlat = paths.every((path) => folderOf(path) === folder);
  const name = paths.every((path) => nameOf(path) === nameOf(first)) ? nameOf(first) : `*.${extensionOf(first)}`;
  const glob = [relativeTo(root, folder), isFlat ? "" : "**", name].filter(Boolean).join("/");
  const files = await context.tree.read(await context.tree.find(folder, globTest(root, [glob]))).catch(ignoreFailure);
  const reached = files?.filter((file) => searchMatches(file, search, []).length > 0).map(({ path }) => path);
  if (reached?.length === paths.length && reached.every((path) => paths.includes(path))) return [glob];
  if (isFlat) return plain;
  const bySubfolder = groupBy(paths, (path) => foldersBetween(folder, path)[0]).values();
  return (await Promise.all([...bySubfolder].map((group) => globsFor(context, root, group, search)))).flat();
}

/** `found` have whole paths. */
async function rulesFrom(context: Context, { folder }: DecidedGroup, found: readonly Rule[]): Promise<Rule[]> {
  const rules: Rule[] = [];
  for (const same of groupBy(found, ({ path, ...rest }) => JSON.stringify([extensionOf(path), rest])).values()) {
    const [rule] = same as [Rule];
    const globs = await globsFor(context, folder, unique(same.map(({ path }) => path)), rule.search ?? "");
    rules.push(...globs.map((path) => ({ ...rule, path })));
  }
  return rules;
}

/** Searches that find a site's lines and no others. */
export function searchesForSite(site: Site, more: Partial<Rule> = {}): Rule[] {
  const { file, spans } = site;
  const version = versionOf(site);
  const occurrences = version
    ? uncoveredIn(file, version, (_, range) => !spans.some((span) => overlap(span, range)))
    : [];
  return occurrences.flatMap((occurrence) => {
    const search = searchesFor(occurrence, file).find((candidate) => searchMatches(file, candidate, []).length === 1);
    return search ? { path: file.path, search, ...more } : [];
  });
}

/** Rules for all that history adds to a decision, so that a clone without it makes the same edits. */
export async function rulesFromHistory(
  context: Context,
  { decisions: { facts }, group: { folder } }: Opened,
): Promise<Rule[]> {
  const [group, without] = [
    decide(facts, true),
    decide({ ...facts, groupPasts: new Map(), tagEvidence: new Map() }),
  ].map((found) => groupAround(found, folder)) as [DecidedGroup, DecidedGroup];
  const onlyIn = (one: DecidedGroup, other: DecidedGroup): Site[] => {
    const shared = new Set(other.taken.map(({ site }) => site));
    return one.taken.map(({ site }) => site).filter((site) => !shared.has(site) && !site.external);
  };
  const [gained, lost] = [onlyIn(group, without), onlyIn(without, group)];
  const isStranger = ({ seen, file }: Site): boolean =>
    seen === "constant" || (seen === "field" && folderOf(file.path) === folder);
  const found = await rulesFrom(context, group, [
    ...group.learned.map(({ file, search, isFinal }) => ({ path: file.path, search, ...(isFinal && { final: true }) })),
    ...gained
      .filter(({ seen }) => ["constant", "tagged-line", "named-field"].includes(seen))
      .flatMap((site) => searchesForSite(site)),
    ...lost.filter(isStranger).flatMap((site) => searchesForSite(site, { ignore: true })),
  ]);
  // A config that names one manifest has to name those that give the version too.
  const joined = gained.filter(({ seen }) => seen === "field");
  const manifests = joined.length > 0 ? [...group.source.sites.filter(({ seen }) => seen === "field"), ...joined] : [];
  return [...unique(manifests.map(({ file }) => relativeTo(folder, file.path))).map((path) => ({ path })), ...found];
}

/** Rules for the whole copies of the version that nothing covers, on the lines that `isWanted` picks. */
async function rulesForMentions(
  context: Context,
  group: DecidedGroup,
  isWanted: (place: string) => boolean,
): Promise<Rule[]> {
  const found = unique(doubtfulIn(group).map(({ file }) => file)).flatMap((file) => {
    const wholes = uncovered(file, group).filter(
      ({ form, line }) => form === "{version}" && isWanted(`${file.path}:${line.number}`),
    );
    const searches = wholes
      .slice(0, MAX_OFFERS)
      .flatMap((occurrence) => narrowest(searchesFor(occurrence, file), file, group.version) ?? []);
    return unique(searches).map((search) => ({ path: file.path, search }));
  });
  return rulesFrom(context, group, found);
}

export async function offerRules(context: Context, group: DecidedGroup): Promise<Rule[]> {
  return (await rulesForMentions(context, group, () => true)).slice(0, MAX_OFFERS);
}

/** Rules for the further copies on lines that a rule reaches. */
export function offerRestOfLines(context: Context, group: DecidedGroup): Promise<Rule[]> {
  const ruled = group.taken.filter(({ site }) => site.seen === "match").map(({ site }) => placeOfSite(site));
  return rulesForMentions(context, group, (place) => ruled.includes(place));
}
