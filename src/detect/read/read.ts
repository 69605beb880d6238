// Gathers the facts. What has to be searched for depends on the version, so it looks at what it has so far.

import { unlessFailure } from "../../base/failure.js";
import { extensionOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { versionsOf } from "../../formats/held.js";
import { STRUCTURED_EXTENSIONS } from "../../formats/named-field.js";
import { formatOf, formatOfFile } from "../../formats/registry.js";
import { readRule } from "../../formats/rules.js";
import { isPrerelease } from "../../version/compare.js";
import { isDevelopment } from "../../version/step.js";
import { formatVersion, type Version } from "../../version/version.js";
import type { Facts, Matches } from "../facts.js";
import { groupsIn } from "../groups/grouping.js";
import type { Group } from "../groups/groups.js";
import type { Selectable } from "../select.js";
import { isKeptInCounter } from "../source/sources.js";
import { constantsNamedBy, pointedAtTest } from "../survey/constants.js";
import { Layout } from "../survey/layout.js";
import { Survey } from "../survey/survey.js";
import { tagsAt } from "../survey/tagging.js";
import { standingAmong } from "../timeline/standing.js";
import { findIn } from "./finders.js";
import { readGroupPasts } from "./group-past.js";
import { manifestsIn } from "./manifests.js";
import { type Outline, readOutline } from "./outline.js";
import type { Reading } from "./reading.js";
import type { Place } from "./root.js";
import { readHits, searchNeedles } from "./search.js";
import { doubtfulAmong, readTagEvidence } from "./tag-evidence.js";
import { readTagHolders } from "./tag-holders.js";

/** Where more structured files hold the version, they are data. */
const MAX_FILES_PARSED = 30;

/** Picks the groups that a command is about. Only those are searched for, and have their history read. */
export type Selector = <G extends Group>(selectable: Selectable<G>) => G[];

/** The facts with these files read by every finder. */
export async function withSites(
  reading: Reading,
  facts: Facts,
  files: TextFile[],
  versions: readonly Version[],
): Promise<Facts> {
  const layout = new Layout(facts);
  const isPointedAt = pointedAtTest(layout);
  const isRead = new Set(facts.manifests.map(({ file }) => file.path));
  const generated = new Set(facts.configs.flatMap((configured) => configured.generated.map(({ path }) => path)));
  const searched = files.filter(({ path }) => !generated.has(path));
  const isUnknown = (file: TextFile): boolean =>
    STRUCTURED_EXTENSIONS.includes(extensionOf(file.path)) && !formatOfFile(file);
  const parsed = searched.filter(isUnknown).slice(0, MAX_FILES_PARSED);
  const results = await Promise.all(
    searched.map((file) => {
      const home = layout.homeOf(file.path);
      const config = layout.configFor(home)?.config ?? reading.config;
      const constants = constantsNamedBy(layout.homesAround(home).flatMap(layout.at));
      const isDeclared = !isRead.has(file.path) && isPointedAt(file.path);
      const known = { names: layout.namesAround(home), constants, isDeclared, versions };
      return findIn(file, { ...reading, config }, known, parsed.includes(file));
    }),
  );
  const matches: Matches[] = [];
  for (const { folder, patterned } of facts.configs) {
    for (const { rule, files: ruled } of patterned) {
      matches.push({
        folder,
        rule,
        sites: (await Promise.all(ruled.map((file) => readRule(file, rule, versions)))).flat(),
      });
    }
  }
  // A counter that is a whole number cannot hold a version, so a bump has nothing to do with it.
  const sites = results.flatMap((each) => each.sites).filter(({ seen }) => seen !== "build-number");
  const complaints = results.flatMap((each) => each.complaints);
  return { ...facts, files: searched, sites, complaints, matches };
}

export function selectedIn(facts: Facts, select: Selector, survey = new Survey(facts)): Group[] {
  return unlessFailure(() => select({ facts, ...groupsIn(survey) })) ?? [];
}

/** Between releases, the docs still speak of the last one. */
function lastFinalOf({ version, scheme, source, tags }: Group): Version[] {
  const isBetween = isPrerelease(version) || isDevelopment(version, scheme) || isKeptInCounter(source);
  return isBetween ? [tags.find((tag) => !isPrerelease(tag.version))?.version ?? []].flat() : [];
}

/** The facts with the files that a search finds for these versions. */
async function withSearch(
  reading: Reading,
  facts: Facts,
  { isSearched }: Outline,
  versions: readonly Version[],
): Promise<Facts> {
  if (reading.config.settings.detect === false) return withSites(reading, facts, facts.files, versions);
  const hits = await reading.tree.search(facts.root, searchNeedles(reading, facts, versions));
  const known = new Set([...facts.files, ...facts.manifests.map(({ file }) => file)].map(({ path }) => path));
  const { files, warnings } = await readHits(
    reading,
    hits.filter((path) => isSearched(path) && !known.has(path)),
  );
  const { manifests } = await manifestsIn(files.filter(({ path }) => formatOf(path)?.isSearchedFor));
  const widened = { ...facts, hits, warnings, manifests: [...facts.manifests, ...manifests] };
  return withSites(reading, widened, [...facts.files, ...files], versions);
}

/** Where no group could be told, the tags may still tell one. */
async function askTags(
  reading: Reading,
  outline: Outline,
  groups: readonly Group[],
  start: string,
): Promise<Facts["tagEvidence"]> {
  const { repository, config } = reading;
  if (
    !repository ||
    outline.facts.tags.length === 0 ||
    config.settings.history === false ||
    config.settings.detect === false
  )
    return new Map();
  const tags = groups.length > 0 ? [] : standingAmong(tagsAt(new Survey(outline.facts), start, config));
  const doubtful = tags.length > 0 ? [{ folder: start, tags }] : await doubtfulAmong(reading, repository, groups);
  return readTagEvidence(reading, repository, outline, doubtful);
}

export async function readFacts(reading: Reading, place: Place, select: Selector): Promise<Facts> {
  const { needs = "everything" } = reading;
  const outline = await readOutline(reading, place);
  const stated = outline.facts.configs.flatMap((configured) => versionsOf(configured.stated));
  let facts = await withSites(reading, outline.facts, outline.facts.files, stated);
  const survey = new Survey(facts);
  const tagHolders = await readTagHolders(reading, survey);
  facts = { ...facts, tagHolders };
  let groups = selectedIn(facts, select, tagHolders.size > 0 ? undefined : survey);
  const tagEvidence = await askTags(reading, { ...outline, facts }, groups, place.start);
  if (tagEvidence.size > 0) {
    facts = { ...facts, tagEvidence };
    groups = selectedIn(facts, select);
  }

  const searchedFor = new Set<string>();
  const search = async (): Promise<void> => {
    const versions = groups.flatMap((group) => [group.version, ...group.versions, ...lastFinalOf(group)]);
    for (const version of versions) searchedFor.add(formatVersion(version));
    facts = await withSearch(reading, facts, outline, versions);
    groups = selectedIn(facts, select);
  };
  const isSettled = groups.length > 0 && groups.every(({ source }) => source.outranksSearch);
  if (needs === "version" && isSettled)
    facts = await withSites(
      reading,
      facts,
      facts.files,
      groups.flatMap(({ versions }) => versions),
    );
  else await search();
  // The search may turn up a counter or a constant that gives another version, whose mentions are then still to be found.
  while (needs === "everything" && groups.some(({ version }) => !searchedFor.has(formatVersion(version))))
    await search();
  return { ...facts, groupPasts: await readGroupPasts(reading, { ...outline, facts }, groups) };
}
