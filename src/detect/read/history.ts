// Reads the files that matter to a group as they were at its last releases.

import { ignoreFailure } from "../../base/failure.js";
import { groupBy, indexed, isDefined, memoized, unique } from "../../base/lists.js";
import { folderOf, upwardFrom } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { changedBy, filesAt, renamesSince, type Stored } from "../../git/history.js";
import type { Repository } from "../../git/repository.js";
import { commitOf, nameIn, pathIn } from "../../git/run.js";
import { readWhatCanBeRead } from "../../scan/tree.js";
import { isPrerelease } from "../../version/compare.js";
import { numbersInText, type Version } from "../../version/version.js";
import type { Group } from "../decide/groups.js";
import { isRecord } from "../decide/paths.js";
import type { Facts, FilesByPath } from "../facts.js";
import { occurrencesIn } from "../history/occurrences.js";
import { type Arrival, arrivalsOf } from "./arrivals.js";
import type { Outline } from "./outline.js";
import type { Reading } from "./reading.js";
import { remembered } from "./remembered.js";

/** A commit that changes more files is no mere release, and its files are only read if they hold the version. */
const MAX_FILES_CHANGED = 500;

/** The versions that a line which moves with the project may hold: the present one, and the last final one. */
function versionsInUse(arrivals: readonly Arrival[]): Version[] {
  const versions = arrivals.map(({ version }) => version);
  return unique([versions[0], versions.find((version) => !isPrerelease(version))]).filter(isDefined);
}

/** Finds the files in a group's folder, and those above it that name it, as a README at the top may. */
function nearFinder(files: readonly TextFile[], root: string): (group: Group) => TextFile[] {
  const wanted = files.filter(({ path }) => !isRecord(root, path));
  const below = indexed(wanted, ({ path }) => upwardFrom(folderOf(path), root));
  const inFolder = indexed(wanted, ({ path }) => [folderOf(path)]);
  return ({ folder, names }) => {
    const above = upwardFrom(folder, root).slice(1).flatMap(inFolder);
    return [...below(folder), ...above.filter(({ text }) => names.some((name) => text.includes(name)))];
  };
}

/** Finds the files that hold a site or the version, and those that a release changed and that spell it in some other form. */
function tellingFinder(
  { files, sites, manifests, root }: Facts,
  changed: readonly TextFile[],
): (group: Group, arrivals: readonly Arrival[]) => TextFile[] {
  const withSites = new Set(
    [...manifests.flatMap((manifest) => manifest.sites), ...sites].map(({ file }) => file.path),
  );
  const [nearAmongRead, nearAmongChanged] = [nearFinder(files, root), nearFinder(changed, root)];
  return (group, arrivals) => {
    const versions = versionsInUse(arrivals);
    const needles = versions.flatMap(numbersInText);
    return [
      ...nearAmongChanged(group).filter((file) => versions.some((version) => occurrencesIn(file, version).length > 0)),
      ...nearAmongRead(group).filter(
        ({ path, text }) => withSites.has(path) || needles.some((needle) => text.includes(needle)),
      ),
    ];
  };
}

async function changedByReleases(
  { tree }: Reading,
  repository: Repository,
  { root }: Facts,
  commits: string[],
  isSearched: (path: string) => boolean,
): Promise<TextFile[]> {
  const lists = await remembered(repository, ["changed", ...commits], () => changedBy(repository, commits));
  const changed = new Set(
    lists
      .filter((names) => names.length <= MAX_FILES_CHANGED)
      .flat()
      .map((name) => pathIn(repository, name)),
  );
  const isWanted = (path: string): boolean => changed.has(path) && isSearched(path) && !isRecord(root, path);
  return changed.size === 0 ? [] : readWhatCanBeRead(tree, await tree.find(root, isWanted));
}

/** For each revision, the wanted files under the paths that they have now. */
async function pastFiles(
  repository: Repository,
  head: string,
  wanted: Stored[],
): Promise<(revision: string) => FilesByPath> {
  const files = await filesAt(repository, wanted);
  const missing = wanted.filter((_, index) => !files[index]);
  const revisions = missing.length > 0 ? unique(wanted.map(({ revision }) => revision)) : [];
  const ask = (): ReturnType<typeof renamesSince> => renamesSince(repository, revisions, head);
  const renames = (await remembered(repository, ["renames", head, ...revisions], ask).catch(ignoreFailure)) ?? [];
  const renamed = missing.flatMap(({ revision, path }) => {
    const old = renames[revisions.indexOf(revision)]?.[nameIn(repository, path)];
    return old ? { revision, path, old: pathIn(repository, old) } : [];
  });
  const oldFiles = await filesAt(
    repository,
    renamed.map(({ revision, old }) => ({ revision, path: old })),
  );
  const all = [...files, ...oldFiles];
  const found = groupBy(
    [...wanted, ...renamed].map((place, index) => ({ ...place, file: all[index] })),
    ({ revision }) => revision,
  );
  return memoized(
    (revision: string) =>
      new Map(found.get(revision)?.flatMap(({ path, file }) => (file ? [[path, { ...file, path }]] : []))),
  );
}

async function historyOf(
  reading: Reading,
  repository: Repository,
  { facts, isSearched }: Outline,
  groups: readonly Group[],
): Promise<Facts["history"]> {
  const head = await commitOf(repository, reading.revision ?? "HEAD");
  if (!head) return new Map();
  const arrivals = await arrivalsOf(reading, repository, head, groups);
  const commits = unique(arrivals.flatMap((ofGroup) => ofGroup.slice(0, -1).flatMap(({ commit }) => commit ?? [])));
  const changed =
    reading.needs === "version" ? [] : await changedByReleases(reading, repository, facts, commits, isSearched);
  const tellingFiles = tellingFinder(facts, changed);
  const subjects = groups.map((group, index) => {
    const own = arrivals[index] ?? [];
    const now: FilesByPath = new Map(tellingFiles(group, own).map((file) => [file.path, file]));
    return { group, own, now };
  });
  const wanted = subjects.flatMap(({ own, now }) => {
    const revisions = unique(own.flatMap(({ commit, until }) => [until, commit]).filter(isDefined));
    return revisions.flatMap((revision) => [...now.keys()].map((path) => ({ revision, path })));
  });
  const filesOf = await pastFiles(repository, head, wanted);
  return new Map(
    subjects.map(({ group, own, now }) => [
      group.id,
      own.map(({ version, subject = "", commit, until }) => ({
        version,
        commit,
        subject,
        first: commit ? filesOf(commit) : now,
        last: until ? filesOf(until) : now,
      })),
    ]),
  );
}

/** History is evidence where it can be had. Where git cannot give it, the other evidence has to do. */
export async function readHistory(
  reading: Reading,
  outline: Outline,
  groups: readonly Group[],
): Promise<Facts["history"]> {
  const wanted = groups.filter(({ config: { settings } }) => settings.history !== false && settings.detect !== false);
  if (!reading.repository || wanted.length === 0) return new Map();
  return (await historyOf(reading, reading.repository, outline, wanted).catch(ignoreFailure)) ?? new Map();
}
