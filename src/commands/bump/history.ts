// The past of the groups that a command is about: their timelines, and each one's own commits.

import { asFailure, Failure, unlessFailure } from "../../base/failure.js";
import { bestBy, groupBy, isDefined, memoized, unique } from "../../base/lists.js";
import { folderOf, isInside, upwardFrom } from "../../base/paths.js";
import type { DecidedGroup, Decisions } from "../../detect/decide.js";
import { readGraph, readTimelines } from "../../detect/read/timelines.js";
import { releasableIn } from "../../detect/select.js";
import { knownTags } from "../../detect/timeline/series.js";
import type { Timeline } from "../../detect/timeline/timeline.js";
import type { Commit, CommitGraph } from "../../git/ranges.js";
import type { Past } from "../../release/auto.js";
import type { ParsedCommit } from "../../release/conventional.js";
import type { ReleaseWishes } from "../../release/due.js";
import { settingsFor } from "../../release/settings.js";
import { sameVersion } from "../../version/compare.js";
import { isStandIn } from "../../version/version.js";
import { type Context, repositoryOf } from "../context.js";
import type { ChangeFiles } from "./change-files.js";

/** A group's commits that still stand, after `start` and up to `end` or HEAD, newest first. It fails where git cannot tell. */
export type CommitFinder = (group: DecidedGroup, start: string | undefined, end?: string) => ParsedCommit[];

export interface History {
  timelineOf(group: DecidedGroup): Timeline;
  commitsOf: CommitFinder;
  /** Whether it is a published package that has come since its siblings were last tagged. */
  isNew(group: DecidedGroup): boolean;
  changeFiles?: ChangeFiles;
}

/** Finds the groups that a file belongs to: those in the nearest folder above it. One folder may hold several. */
function ownersFinder(groups: readonly DecidedGroup[], root: string): (path: string) => DecidedGroup[] {
  const homes = groupBy(
    groups.flatMap((group) => [...group.packages, group].map(({ folder }) => ({ folder, group }))),
    ({ folder }) => folder,
  );
  const ownersAt = memoized((folder: string) => {
    const nearest = upwardFrom(folder, root)
      .map((above) => homes.get(above))
      .find(isDefined);
    return nearest?.map(({ group }) => group) ?? [];
  });
  return (path) => ownersAt(folderOf(path));
}

/** The folder of the group's nearest package above a file, or else the group's own. */
export function packageFolderOf({ packages, folder }: DecidedGroup, path: string): string {
  const above = packages.filter((pkg) => isInside(pkg.folder, path));
  return bestBy(above, (pkg) => pkg.folder.length)[0]?.folder ?? folder;
}

export async function commitFinder(
  decisions: Decisions,
  groups: readonly DecidedGroup[],
  graph: CommitGraph,
): Promise<CommitFinder> {
  const { parseCommit, withoutReverted } = await import("../../release/conventional.js");
  const { facts } = decisions;
  // A nested module is no part of the one around it, even before its first release.
  const modules = decisions.groups.filter(({ source }) => source.isNewModule);
  const ownersOf = ownersFinder(unique([...releasableIn(decisions), ...modules, ...groups]), facts.root);
  const touched = memoized(({ paths }: Commit) =>
    groupBy(
      paths.flatMap((path) => ownersOf(path).map((group) => ({ group, path }))),
      ({ group }) => group,
    ),
  );
  const parsed = memoized(parseCommit);
  const standing = memoized((end: string | undefined) =>
    memoized((start: string | undefined) => withoutReverted(graph.changesBetween(start, end).map(parsed))),
  );
  return (group, start, end) => {
    knownTags(facts, group);
    const { counts } = group.terms;
    const isOwn = (commit: Commit): boolean => {
      const { paths, parents } = commit;
      if (paths.length === 0) return group.folder === facts.top || (parents.length < 2 && Boolean(counts?.([], [])));
      const inGroup = touched(commit).get(group);
      if (!counts) return inGroup !== undefined;
      const own = inGroup?.map(({ path }) => path) ?? [];
      return counts(
        paths,
        group.parts.size > 0 ? own.filter((path) => packageFolderOf(group, path) !== group.folder) : own,
      );
    };
    return standing(end)(start).filter(isOwn);
  };
}

/** With `"tags"`, the history is not walked, and the timelines know only what the tags tell. `auto` needs it all. */
export async function readHistory(
  context: Context,
  decisions: Decisions,
  groups: readonly DecidedGroup[],
  depth: "tags" | "commits" | "all",
): Promise<History> {
  const walk = async (): Promise<CommitGraph> => readGraph(repositoryOf(context, "auto"), groups);
  const graph = depth === "tags" ? undefined : await walk().catch(asFailure);
  const walked = graph instanceof Failure ? undefined : graph;
  const messageOf = (group: DecidedGroup): string | undefined => settingsFor(decisions.facts, group, {}).commitMessage;
  const timelines = await readTimelines(context, decisions.facts, groups, messageOf, walked);
  const unread = (): never => {
    throw graph ?? new Error("the commits were not read");
  };
  const timelineOf = (group: DecidedGroup): Timeline => timelines.get(group) as Timeline;
  const isTagging = decisions.groups.some(({ tags, folder }) => tags.length > 0 && folder !== decisions.facts.root);
  const isPublished = ({ packages }: DecidedGroup): boolean =>
    packages.some(({ name, manifest }) => name && !manifest.unpublished);
  const { readChangeFiles } = depth === "all" ? await import("./change-files.js") : {};
  return {
    timelineOf,
    commitsOf: walked ? await commitFinder(decisions, groups, walked) : unread,
    isNew: (group) => isTagging && timelineOf(group).isNew && isPublished(group) && !isStandIn(group.version),
    changeFiles: await readChangeFiles?.(context, decisions, groups, timelineOf),
  };
}

function changedPartsOf(group: DecidedGroup, commits: readonly ParsedCommit[]): Set<string> {
  const paths = group.parts.size > 0 ? unique(commits.flatMap((commit) => commit.paths)) : [];
  const counted = paths.filter((path) => group.terms.counts?.([path], [path]) ?? true);
  return new Set(counted.map((path) => packageFolderOf(group, path)).filter((folder) => folder !== group.folder));
}

/** What the choice of a version goes by. Only `auto` needs the commits, and a step for a group in which a part lags. */
export function pastFinder(history: History, isAuto: boolean): ReleaseWishes["pastOf"] {
  return memoized((group: DecidedGroup): Past => {
    const timeline = history.timelineOf(group);
    const changes = isAuto ? history.changeFiles?.changesOf(group) : undefined;
    if (changes) return { timeline, changes, commits: [] };
    const isNew = history.isNew(group);
    const read = (): ParsedCommit[] => history.commitsOf(group, isNew ? undefined : timeline.releases[0]?.commit);
    const commits = isAuto ? read() : hasLaggards(group) ? (unlessFailure(read) ?? []) : [];
    return { timeline, commits, isNew, changedParts: changedPartsOf(group, commits) };
  });
}

export function hasLaggards({ parts, version }: DecidedGroup): boolean {
  return [...parts.values()].some((part) => !sameVersion(part.version, version));
}
