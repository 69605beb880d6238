// Reads once and decides once: the way in for every command that is about a project's version.

import { attempt, Failure, ignoreFailure, unlessFailure } from "../base/failure.js";
import { folderOf, isInside } from "../base/paths.js";
import { type DecidedGroup, type Decisions, decide } from "./decide.js";
import { readNamedFacts } from "./read/named.js";
import { readOutline } from "./read/outline.js";
import { readFacts, type Selector, withSites } from "./read/read.js";
import type { Reading } from "./read/reading.js";
import { type Place, placesFor } from "./read/root.js";
import { readTagHolders } from "./read/tag-holders.js";
import { readTags } from "./read/tags.js";
import { groupAround, NoVersion, releasableIn, type Selection, selected } from "./select.js";
import { filesOf } from "./status.js";
import { Survey } from "./survey/survey.js";
import { tagsAt } from "./survey/tagging.js";
import { knownTags, type VersionTag } from "./timeline/series.js";
import { onTheBranch } from "./timeline/standing.js";

export interface Opened {
  decisions: Decisions;
  /** Those that were selected. There is at least one. */
  groups: DecidedGroup[];
  /** The first of them. */
  group: DecidedGroup;
}

function usable(decisions: Decisions, groups: DecidedGroup[]): Opened {
  const problem = groups.find((group) => group.problem)?.problem;
  if (problem) throw problem;
  return { decisions, groups, group: groups[0] as DecidedGroup };
}

export async function openGroup(reading: Reading, selection: Selection = {}): Promise<Opened> {
  const runsAllCommands = Boolean(selection.all || selection.packages?.length);
  const places = await placesFor(reading);
  let failure: NoVersion | undefined;
  for (const place of runsAllCommands ? places.slice(-1) : places) {
    const select: Selector = (selectable) => selected(selectable, selection, place.start, reading.cwd);
    const decisions = decide(await readFacts({ ...reading, runsAllCommands }, place, select));
    const opened = attempt(() => usable(decisions, select(decisions)));
    if (!(opened instanceof Failure)) return opened;
    if (!(opened instanceof NoVersion)) throw opened;
    failure ??= opened;
  }
  throw failure;
}

/** The group in the whole tree that a manifest belongs to. */
export async function groupOfManifest(reading: Reading, path: string): Promise<DecidedGroup | undefined> {
  const { groups } = await decideOutline({ ...reading, cwd: folderOf(path) });
  return groups.find(({ packages }) => packages.some(({ manifest }) => manifest.file.path === path));
}

/** A named manifest of a workspace is tagged as its package is. */
async function withOwnersTags(reading: Reading, { decisions, group }: Opened): Promise<Opened> {
  const path = group.packages[0]?.manifest.file.path;
  const owner = path && reading.repository ? await groupOfManifest(reading, path).catch(ignoreFailure) : undefined;
  const { tags, allTags, tagPatterns } = owner?.isMember ? owner : group;
  return usable(decisions, [{ ...group, tags, allTags, tagPatterns }]);
}

/** The group that these files make up. */
export async function openFiles(reading: Reading, paths: string[], wantsTags: boolean): Promise<Opened> {
  const facts = await readNamedFacts(reading, paths);
  const tags = wantsTags ? await readTags(reading) : {};
  const decisions = decide({ ...facts, ...tags });
  const opened = attempt(() => usable(decisions, [groupAround(decisions, facts.root)]));
  if (opened instanceof Failure && !(opened instanceof NoVersion)) throw opened;
  const holding = opened instanceof Failure ? [] : filesOf(opened.group);
  const empty = paths.find((path) => !holding.includes(path));
  if (!(opened instanceof Failure) && !empty) return wantsTags ? withOwnersTags(reading, opened) : opened;
  throw (
    facts.manifests.find(({ file }) => file.path === empty)?.unread ??
    new Failure(
      `${empty}: found no version in it`,
      "Mark the line with `autoversion:sync`, or add a [[file]] rule to .autoversion.toml.",
    )
  );
}

/** The decisions around the working folder, also where they give it no group. */
export async function decideAround(reading: Reading): Promise<Decisions & { start: string }> {
  const place = (await placesFor(reading)).at(-1) as Place;
  return {
    ...decide(await readFacts(reading, place, (selectable) => [groupAround(selectable, place.start)])),
    start: place.start,
  };
}

/** Decides from the manifests and tags alone, without a search or the history. */
export async function decideOutline(reading: Reading): Promise<Decisions & { start: string }> {
  const [place] = (await placesFor(reading)) as [Place];
  const outline = await readOutline(reading, place);
  const facts = await withSites(reading, outline.facts, outline.facts.files, []);
  return { ...decide({ ...facts, tagHolders: await readTagHolders(reading, new Survey(facts)) }), start: place.start };
}

/**
 * The tags of the group around the working folder, highest first. They can be told even where its version cannot.
 * Where it has none, they are those of the groups below, newest first.
 */
export async function tagsAround(reading: Reading): Promise<VersionTag[]> {
  const decisions = await decideOutline(reading);
  const { facts, start } = decisions;
  const group = unlessFailure(() => groupAround(decisions, start));
  const all = group?.allTags ?? tagsAt(new Survey(facts), facts.root, reading.config);
  if (all.length > 0) return knownTags(facts, { tags: onTheBranch(all) });
  const below = releasableIn(decisions).filter(({ folder }) => isInside(start, folder));
  const theirs = below.flatMap(({ allTags }) => onTheBranch(allTags));
  return knownTags(facts, { tags: theirs.sort((a, b) => b.date.getTime() - a.date.getTime()) });
}
