// Finds the commits that brought in a group's last versions.

import { folderOf, isInside } from "../../base/paths.js";
import { identityOf, type Site } from "../../formats/site.js";
import { type FileRevision, revisionsOf } from "../../git/history.js";
import type { Repository } from "../../git/repository.js";
import { compareVersions, isPrerelease, sameVersion } from "../../version/compare.js";
import type { Version } from "../../version/version.js";
import type { Group } from "../decide/groups.js";
import type { Reading } from "./reading.js";
import { remembered } from "./remembered.js";
import { versionIn } from "./versions.js";

/** A version, and a commit that had it. One that has not been committed has none. */
interface State {
  version: Version;
  commit?: string;
  subject?: string;
}

/** The commit that brought a version in, and the last revision that had it. The present version has no last one. */
export interface Arrival extends State {
  until?: string;
}

const RELEASES_WANTED = 4;
const FINALS_WANTED = 3;
const MAX_COMMITS = 150;

/** Both lists are newest first. */
function arrivalsAmong(states: readonly State[], head = "HEAD"): Arrival[] {
  const firsts = states.filter(({ version }, index) => {
    const older = states[index + 1];
    return !older || !sameVersion(older.version, version);
  });
  return firsts.map((state, index) => {
    const next = firsts[index - 1];
    return { ...state, until: next && (next.commit ? `${next.commit}^` : head) };
  });
}

function lastOfEarlierMinor(arrivals: readonly Arrival[]): number {
  const minors = arrivals.map(({ version }) => version.numbers.slice(0, 2).join("."));
  return minors.findIndex((minor) => minor !== minors[0]);
}

function finalsAmong(arrivals: readonly Arrival[]): Arrival[] {
  return arrivals.filter(({ version }) => !isPrerelease(version));
}

/**
 * The last few, the last few final ones with those that came just before them, and the two around the last change of
 * the minor number, for forms such as `1.2`.
 */
function worthReading(arrivals: readonly Arrival[]): Arrival[] {
  const change = lastOfEarlierMinor(arrivals);
  const finals = finalsAmong(arrivals)
    .slice(0, FINALS_WANTED)
    .map((final) => arrivals.indexOf(final));
  const wanted = [change - 1, change, ...finals, ...finals.slice(0, -1).map((index) => index + 1)];
  return arrivals.filter((_, index) => index < RELEASES_WANTED || wanted.includes(index));
}

function hasEnough(arrivals: readonly Arrival[]): boolean {
  // Where the oldest one came in is not known yet.
  const known = arrivals.slice(0, -1);
  return known.length >= RELEASES_WANTED && finalsAmong(known).length >= FINALS_WANTED && lastOfEarlierMinor(known) > 0;
}

async function statesOfFile(reading: Reading, group: Group, revisions: FileRevision[]): Promise<State[]> {
  const states: State[] = [];
  for (const { commit, subject, file } of revisions) {
    const version = await versionIn(reading, group, file);
    if (!version) break;
    states.push({ version, commit, subject });
    if (hasEnough(arrivalsAmong(states))) break;
  }
  return states;
}

/** The file whose commits show the releases. Where many packages are at the tag, any of them may be a bystander. */
function leadOf({ source, tags, version }: Group, { top }: Repository): Site | undefined {
  const [lead] = source.sites as [Site];
  const isAtTag = tags.length > 1 && tags.some((tag) => sameVersion(tag.version, version));
  const hasBystanders = new Set(source.sites.map(({ file }) => folderOf(file.path))).size > 1;
  const goesByTags = lead.external || (source.code === "from-tagged" && hasBystanders && isAtTag);
  return goesByTags || !isInside(top, lead.file.path) ? undefined : lead;
}

/** For each group, newest first, starting with the version that it has now. */
export async function arrivalsOf(
  reading: Reading,
  repository: Repository,
  head: string,
  groups: readonly Group[],
): Promise<Arrival[][]> {
  const leads = groups.map((group) => leadOf(group, repository));
  const question = ["states", head, ...leads.map((lead) => (lead ? `${lead.file.path}\0${identityOf(lead)}` : ""))];
  const inFiles = await remembered(repository, question, async () => {
    const paths = leads.flatMap((lead) => lead?.file.path ?? []);
    const revisions = await revisionsOf(repository, head, paths, MAX_COMMITS);
    return Promise.all(
      groups.map((group, index) => statesOfFile(reading, group, revisions.get(leads[index]?.file.path ?? "") ?? [])),
    );
  });
  return groups.map(({ version, tags }, index) => {
    const inFile = inFiles[index] ?? [];
    // A file that only ever holds development versions, or that is new, leaves the releases to the tags.
    const tellsReleases = finalsAmong(arrivalsAmong(inFile)).length > 1 || tags.length < 2;
    const tagged = tags.filter((tag) => compareVersions(tag.version, version) <= 0);
    const states =
      tellsReleases && inFile.length > 0 ? inFile : tagged.map(({ version, commit }) => ({ version, commit }));
    return worthReading(arrivalsAmong([{ version }, ...states], head));
  });
}
