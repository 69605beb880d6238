// Reads once and decides once: the way in for every command that is about a project's version.

import { attempt, Failure, unlessFailure } from "../base/failure.js";
import type { TextFile } from "../base/text.js";
import { searchMatches } from "../formats/rules.js";
import type { Site } from "../formats/site.js";
import type { DecidedGroup, Decisions } from "./decide/decide.js";
import { decide } from "./decide/decide.js";
import { groupsIn } from "./decide/groups.js";
import type { VersionTag } from "./decide/series.js";
import { knownTags, releasedIn, seriesFor } from "./decide/series.js";
import { Survey } from "./decide/survey.js";
import { sitesInRevision } from "./read/finders.js";
import { readNamedFacts } from "./read/named.js";
import { readOutline, readTags } from "./read/outline.js";
import { readFacts, withSites } from "./read/read.js";
import type { Reading } from "./read/reading.js";
import type { Place } from "./read/root.js";
import { placesFor } from "./read/root.js";
import { groupAround, NoVersion } from "./select.js";
import { filesOf } from "./status.js";

export interface Opened {
  decisions: Decisions;
  group: DecidedGroup;
}

function usable(decisions: Decisions, start: string): Opened {
  const group = groupAround(decisions, start);
  if (group.problem) throw group.problem;
  return { decisions, group };
}

/** The group around the working folder. */
export async function openGroup(reading: Reading): Promise<Opened> {
  let failure: NoVersion | undefined;
  for (const place of await placesFor(reading)) {
    const facts = await readFacts(reading, place, (found) => [groupAround(found, place.start)]);
    const opened = attempt(() => usable(decide(facts), place.start));
    if (!(opened instanceof Failure)) return opened;
    if (!(opened instanceof NoVersion)) throw opened;
    failure ??= opened;
  }
  throw failure;
}

/** The group that these files make up. */
export async function openFiles(reading: Reading, paths: string[], wantsTags: boolean): Promise<Opened> {
  const facts = await readNamedFacts(reading, paths);
  const tags = wantsTags ? await readTags(reading) : {};
  const opened = attempt(() => usable(decide({ ...facts, ...tags }), facts.root));
  if (opened instanceof Failure && !(opened instanceof NoVersion)) throw opened;
  const holding = opened instanceof Failure ? [] : filesOf(opened.group);
  const empty = paths.find((path) => !holding.includes(path));
  if (!(opened instanceof Failure) && !empty) return opened;
  throw new Failure(
    `${empty}: found no version in it`,
    "Mark the line with `autoversion:sync`, or add a [[file]] rule to .autoversion.toml.",
  );
}

/** The tags of the group around the working folder, highest first. They can be told without a search, and without a version. */
export async function tagsAround(reading: Reading): Promise<VersionTag[]> {
  const [place] = (await placesFor(reading)) as [Place];
  const { facts } = await readOutline(reading, place);
  const survey = new Survey(await withSites(reading, facts, facts.files, []));
  const group = unlessFailure(() => groupAround({ facts, ...groupsIn(survey) }, place.start));
  return knownTags(facts, group ?? { tags: releasedIn(seriesFor(survey, place.root, reading.config)) });
}

/** Every site in another revision of a file, with the lines that the group has learned. */
export async function sitesOfGroupIn(
  file: TextFile,
  reading: Reading,
  group: DecidedGroup | undefined,
): Promise<Site[]> {
  const searches = group?.learned.filter((learned) => learned.file.path === file.path) ?? [];
  const learned = searches.flatMap(({ search }) => searchMatches(file, search, group?.versions ?? []));
  return [...(await sitesInRevision(file, reading, group)), ...learned];
}
