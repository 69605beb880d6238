// Reads the files that matter to a group as they were at its last releases.

import { ignoreFailure } from "../../base/failure.js";
import { indexed, isDefined, unique } from "../../base/lists.js";
import { folderOf, upwardFrom } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { formatOf } from "../../formats/registry.js";
import { changedBy } from "../../git/history.js";
import type { Repository } from "../../git/repository.js";
import { commitOf, pathIn } from "../../git/run.js";
import { readWhatCanBeRead } from "../../scan/tree.js";
import { numbersInText, type Version } from "../../version/version.js";
import type { Facts, FilesByPath, PastRelease } from "../facts.js";
import type { Group } from "../groups/groups.js";
import { isRecord } from "../paths.js";
import { occurrencesIn } from "../sites/occurrences.js";
import { isKeptInCounter } from "../source/sources.js";
import { Layout } from "../survey/layout.js";
import { type Milestone, milestonesOf } from "../timeline/milestones.js";
import { type Outline, uniqueFiles } from "./outline.js";
import { pastFiles } from "./past-files.js";
import type { Reading } from "./reading.js";
import { remembered } from "./remembered.js";
import { mainLineCommits } from "./versions.js";

/** A commit that changes more files is no mere release, and its files are only read if they hold the version. */
const MAX_FILES_CHANGED = 500;

/** Generated pages may hold the version by the hundred. For those past the first many, three final releases have to do. */
const MANY_FILES = 100;
const RELEASES_FOR_MANY = 3;

function depthOf({ path }: TextFile): number {
  return path.split("/").length;
}

function revisionsOf({ until, tag, commit }: Milestone): string[] {
  return [until, tag?.commit, commit].filter(isDefined);
}

/** The versions that a line which moves with the project may hold: the present one, and the last final one. */
function versionsInUse(milestones: readonly Milestone[]): Version[] {
  return unique([milestones[0], milestones.find(({ isFinal }) => isFinal)].flatMap((each) => each?.version ?? []));
}

/** A package may be called `history` or `news`, so a path is judged from its package's folder. */
function recordTest(facts: Facts): (path: string) => boolean {
  const layout = new Layout(facts);
  return (path) => isRecord(layout.homeOf(path), path);
}

/** Finds the files in a group's folder, and those above it that name it, as a README at the top may. */
function nearFinder(files: readonly TextFile[], root: string): (group: Group) => TextFile[] {
  const below = indexed(files, ({ path }) => upwardFrom(folderOf(path), root));
  const inFolder = indexed(files, ({ path }) => [folderOf(path)]);
  return ({ folder, names }) => {
    const above = upwardFrom(folder, root).slice(1).flatMap(inFolder);
    return [...below(folder), ...above.filter(({ text }) => names.some((name) => text.includes(name)))];
  };
}

/** Finds the manifests outside any workspace that name a group, as an example's does. No site ties those to it. */
function outsideFinder(facts: Facts, changed: readonly TextFile[]): (group: Group) => TextFile[] {
  const layout = new Layout(facts);
  const members = new Set(
    layout.packages.filter((pkg) => layout.isMember(pkg)).map(({ manifest }) => manifest.file.path),
  );
  const outside = changed.filter(({ path }) => formatOf(path) && !members.has(path));
  return ({ names }) => outside.filter(({ text }) => names.some((name) => text.includes(name)));
}

/** Finds the files that hold a site or the version, and those that a release changed and that spell it in some other form. */
function tellingFinder(
  facts: Facts,
  changed: readonly TextFile[],
): (group: Group, milestones: readonly Milestone[]) => TextFile[] {
  const { files, sites, manifests, root } = facts;
  const outsideAmongChanged = outsideFinder(facts, changed);
  const withSites = new Set(
    [...manifests.flatMap((manifest) => manifest.sites), ...sites].map(({ file }) => file.path),
  );
  const [nearAmongRead, nearAmongChanged] = [nearFinder(files, root), nearFinder(changed, root)];
  return (group, milestones) => {
    const versions = versionsInUse(milestones);
    const needles = versions.flatMap(numbersInText);
    const holdsNeedle = ({ text }: TextFile): boolean => needles.some((needle) => text.includes(needle));
    const spellsIt = (file: TextFile): boolean =>
      holdsNeedle(file) || versions.some((version) => occurrencesIn(file, version).length > 0);
    return [
      ...nearAmongRead(group).filter((file) => withSites.has(file.path) || holdsNeedle(file)),
      ...nearAmongChanged(group).filter(spellsIt),
      ...outsideAmongChanged(group).filter(holdsNeedle),
    ];
  };
}

async function changedByReleases(
  { tree }: Reading,
  repository: Repository,
  root: string,
  commits: string[],
  isWanted: (path: string) => boolean,
): Promise<TextFile[]> {
  const lists = await remembered(repository, ["changed", ...commits], () => changedBy(repository, commits));
  const changed = new Set(
    lists
      .filter((names) => names.length <= MAX_FILES_CHANGED)
      .flat()
      .map((name) => pathIn(repository, name)),
  );
  return changed.size === 0
    ? []
    : readWhatCanBeRead(tree, await tree.find(root, (path) => changed.has(path) && isWanted(path)));
}

async function historyOf(
  reading: Reading,
  repository: Repository,
  { facts, isSearched }: Outline,
  groups: readonly Group[],
): Promise<Facts["groupPasts"]> {
  const head = await commitOf(repository, reading.revision ?? "HEAD");
  if (!head) return new Map();
  const commits = await mainLineCommits(reading, repository, head, groups);
  const pasts = groups.map((group, index) => ({
    group,
    milestones: milestonesOf(
      { ...group, isCounter: isKeptInCounter(group.source), commits: commits[index] ?? [] },
      head,
    ),
  }));
  const releasing = pasts.flatMap(({ milestones }) =>
    milestones.slice(0, -1).flatMap(({ commit, tag }) => commit ?? tag?.commit ?? []),
  );
  const isRecordFile = recordTest(facts);
  const isWanted = (path: string): boolean => isSearched(path) && !isRecordFile(path);
  const changed =
    reading.needs === "version"
      ? []
      : await changedByReleases(reading, repository, facts.root, unique(releasing), isWanted);
  const tellingFiles = tellingFinder(
    { ...facts, files: facts.files.filter(({ path }) => !isRecordFile(path)) },
    changed,
  );
  const subjects = pasts.map((past) => ({
    ...past,
    files: uniqueFiles(tellingFiles(past.group, past.milestones)).sort((a, b) => depthOf(a) - depthOf(b)),
  }));
  const wanted = subjects.flatMap(({ milestones, files }) => {
    const lastFinal = milestones.filter(({ isFinal }) => isFinal)[RELEASES_FOR_MANY - 1];
    const read = lastFinal ? milestones.slice(0, milestones.indexOf(lastFinal) + 1) : milestones;
    return unique(milestones.flatMap(revisionsOf)).flatMap((revision) => {
      const isRecent = read.some((milestone) => revisionsOf(milestone).includes(revision));
      return (isRecent ? files : files.slice(0, MANY_FILES)).map(({ path }) => ({ revision, path }));
    });
  });
  const filesOf = await pastFiles(repository, head, wanted);
  return new Map(
    subjects.map(({ group, milestones, files }) => {
      const now: FilesByPath = new Map(files.map((file) => [file.path, file]));
      const releases = milestones.map(({ tag, until, subject = "", ...milestone }): PastRelease => {
        const atTag = tag && filesOf(tag.commit);
        const first = milestone.commit ? filesOf(milestone.commit) : (atTag ?? now);
        return { ...milestone, subject, tag: tag?.name, atTag, first, last: until ? filesOf(until) : now };
      });
      return [group.id, { releases, files }];
    }),
  );
}

/** History is evidence where it can be had. Where git cannot give it, the other evidence has to do. */
export async function readGroupPasts(
  reading: Reading,
  outline: Outline,
  groups: readonly Group[],
): Promise<Facts["groupPasts"]> {
  const wanted = groups.filter(({ config: { settings } }) => settings.history !== false && settings.detect !== false);
  if (!reading.repository || wanted.length === 0) return new Map();
  return (await historyOf(reading, reading.repository, outline, wanted).catch(ignoreFailure)) ?? new Map();
}
