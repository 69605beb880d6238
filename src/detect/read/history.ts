// Reads the last releases of some groups, in a few calls to git.

import { ignoreFailure } from "../../base/failure.js";
import { isDefined } from "../../base/lists.js";
import { isInside } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { versionsOf } from "../../formats/held.js";
import type { Site } from "../../formats/site.js";
import { identityOf } from "../../formats/site.js";
import type { FileRevision } from "../../git/history.js";
import { changedBy, filesAt, revisionsOf } from "../../git/history.js";
import type { Repository } from "../../git/repository.js";
import { readWhatCanBeRead } from "../../scan/tree.js";
import { sameVersion } from "../../version/compare.js";
import type { Version } from "../../version/version.js";
import type { Group } from "../decide/groups.js";
import { isRecord } from "../decide/paths.js";
import type { Facts, FilesByPath, PastRelease } from "../facts.js";
import { occurrencesIn } from "../history/occurrences.js";
import { sitesInRevision } from "./finders.js";
import type { Reading } from "./reading.js";

/** A version, and a commit that had it. One that has not been committed has none. */
interface State {
  version: Version;
  commit?: string;
  subject?: string;
}

/** The commit that brought a version in, and the last revision that had it. The present version has no last one. */
interface Arrival extends State {
  until?: string;
}

const RELEASES_WANTED = 4;
const MAX_COMMITS = 150;
/** A commit that changes more files is no mere release, and its files are only read if they hold the version. */
const MAX_FILES_CHANGED = 500;

/** Both lists are newest first. */
function arrivalsAmong(states: readonly State[]): Arrival[] {
  const firsts = states.filter(({ version }, index) => {
    const older = states[index + 1];
    return !older || !sameVersion(older.version, version);
  });
  return firsts.map((state, index) => {
    const next = firsts[index - 1];
    return { ...state, until: next && (next.commit ? `${next.commit}^` : "HEAD") };
  });
}

function lastOfEarlierMinor(arrivals: readonly Arrival[]): number {
  const minors = arrivals.map(({ version }) => version.numbers.slice(0, 2).join("."));
  return minors.findIndex((minor) => minor !== minors[0]);
}

/** The last few, and the two around the last change of the minor number, for forms such as `1.2`. */
function worthReading(arrivals: readonly Arrival[]): Arrival[] {
  const change = lastOfEarlierMinor(arrivals);
  return arrivals.filter((_, index) => index < RELEASES_WANTED || index === change || index === change - 1);
}

function hasEnough(arrivals: readonly Arrival[]): boolean {
  const change = lastOfEarlierMinor(arrivals);
  // Where the oldest one came in is not known yet.
  return change > 0 && arrivals.length > Math.max(RELEASES_WANTED, change + 1);
}

async function statesOfFile(reading: Reading, group: Group, revisions: FileRevision[]): Promise<State[]> {
  const [lead] = group.source.sites as [Site];
  const states: State[] = [];
  for (const { commit, subject, file } of revisions) {
    const sites = file ? await sitesInRevision({ ...file, path: lead.file.path }, reading, group) : [];
    const [version] = versionsOf(sites.filter((site) => identityOf(site) === identityOf(lead)));
    if (!version) break;
    states.push({ version, commit, subject });
    if (hasEnough(arrivalsAmong(states))) break;
  }
  return states;
}

async function arrivalsOf(reading: Reading, repository: Repository, groups: readonly Group[]): Promise<Arrival[][]> {
  /** The file whose commits show the releases. Where many packages are at the tag, any of them may be a bystander. */
  const pathOf = ({ source, tags, version }: Group): string[] => {
    const [{ external, file }] = source.sites as [Site];
    const isAtTag = tags.length > 1 && tags.some((tag) => sameVersion(tag.version, version));
    const goesByTags = external || (source.code === "from-tagged" && source.sites.length > 1 && isAtTag);
    return goesByTags || !isInside(repository.top, file.path) ? [] : [file.path];
  };
  const revisions = await revisionsOf(repository, reading.revision ?? "HEAD", groups.flatMap(pathOf), MAX_COMMITS);
  const found: Arrival[][] = [];
  for (const group of groups) {
    const [path] = pathOf(group);
    const states = path ? await statesOfFile(reading, group, revisions.get(path) ?? []) : group.tags;
    found.push(worthReading(arrivalsAmong([{ version: group.version }, ...states])));
  }
  return found;
}

/** The files that release commits changed, and that spell the version in some form that the search does not find. */
async function changedFiles(
  { tree }: Reading,
  repository: Repository,
  facts: Facts,
  group: Group,
  arrivals: Arrival[],
): Promise<TextFile[]> {
  const commits = arrivals.slice(0, -1).flatMap(({ commit }) => commit ?? []);
  const lists = (await changedBy(repository, commits).catch(ignoreFailure)) ?? [];
  const changed = new Set(lists.filter((paths) => paths.length <= MAX_FILES_CHANGED).flat());
  const paths =
    changed.size === 0 ? [] : await tree.find(facts.root, (path) => changed.has(path) && !isRecord(facts.root, path));
  return (await readWhatCanBeRead(tree, paths)).filter((file) => occurrencesIn(file, group.version).length > 0);
}

/** The files whose past can tell something about a group. */
function tellingFiles({ files, sites, root }: Facts, group: Group): TextFile[] {
  const packageFiles = [...group.considered.keys()].map(({ manifest }) => manifest.file.path);
  const withSites = new Set([...packageFiles, ...sites.map(({ file }) => file.path)]);
  const numbers = group.version.numbers.slice(0, 3).join(".");
  return files.filter(
    ({ path, text }) =>
      isInside(group.folder, path) && (withSites.has(path) || text.includes(numbers)) && !isRecord(root, path),
  );
}

/** History is evidence where it can be had. Where git cannot give it, the other evidence has to do. */
export async function readHistory(
  reading: Reading,
  repository: Repository,
  facts: Facts,
  groups: readonly Group[],
): Promise<Facts["history"]> {
  const found = (await arrivalsOf(reading, repository, groups).catch(ignoreFailure)) ?? [];
  const history = new Map<string, PastRelease[]>();
  for (const [index, arrivals] of found.entries()) {
    const group = groups[index] as Group;
    const files = [...(await changedFiles(reading, repository, facts, group, arrivals)), ...tellingFiles(facts, group)];
    const now = new Map(files.map((file) => [file.path, file]));
    const revisions = arrivals.flatMap(({ commit, until }) => [commit, until]).filter(isDefined);
    const stored = await filesAt(repository, revisions, [...now.keys()]);
    const at = (revision: string | undefined): FilesByPath => stored.get(revision ?? "") ?? now;
    history.set(
      group.id,
      arrivals.map(({ version, subject = "", commit, until }) => ({
        version,
        subject,
        first: at(commit),
        last: at(until),
      })),
    );
  }
  return history;
}
