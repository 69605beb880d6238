// The past of the groups that a command is about: their timelines, and each one's own commits.

import { asFailure, Failure } from "../../base/failure.js";
import { groupBy, isDefined, memoized, unique } from "../../base/lists.js";
import { folderOf, upwardFrom } from "../../base/paths.js";
import type { DecidedGroup, Decisions } from "../../detect/decide.js";
import { readGraph, readTimelines } from "../../detect/read/timelines.js";
import { releasableIn } from "../../detect/select.js";
import { knownTags } from "../../detect/timeline/series.js";
import type { Timeline } from "../../detect/timeline/timeline.js";
import type { Commit, CommitGraph } from "../../git/ranges.js";
import type { ParsedCommit } from "../../release/conventional.js";
import type { ReleaseWishes } from "../../release/releases.js";
import { settingsFor } from "../../release/settings.js";
import { type Context, repositoryOf } from "../context.js";

/** A group's commits that still stand, after `start` and up to `end` or HEAD, newest first. It fails where git cannot tell. */
export type CommitFinder = (group: DecidedGroup, start: string | undefined, end?: string) => ParsedCommit[];

export interface History {
  timelineOf(group: DecidedGroup): Timeline;
  commitsOf: CommitFinder;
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
  const touched = memoized(({ paths }: Commit) => new Set(paths.flatMap(ownersOf)));
  const parsed = memoized(parseCommit);
  const standing = memoized((end: string | undefined) =>
    memoized((start: string | undefined) => withoutReverted(graph.changesBetween(start, end).map(parsed))),
  );
  return (group, start, end) => {
    knownTags(facts, group);
    const isOwn = (commit: Commit): boolean =>
      commit.paths.length === 0 ? group.folder === facts.top : touched(commit).has(group);
    return standing(end)(start).filter(isOwn);
  };
}

/** Without `withCommits`, the history is not walked, and the timelines know only what the tags tell. */
export async function readHistory(
  context: Context,
  decisions: Decisions,
  groups: readonly DecidedGroup[],
  withCommits: boolean,
): Promise<History> {
  const walk = async (): Promise<CommitGraph> => readGraph(repositoryOf(context, "auto"), groups);
  const graph = withCommits ? await walk().catch(asFailure) : undefined;
  const walked = graph instanceof Failure ? undefined : graph;
  const messageOf = (group: DecidedGroup): string | undefined => settingsFor(decisions.facts, group, {}).commitMessage;
  const timelines = await readTimelines(context, decisions.facts, groups, messageOf, walked);
  const unread = (): never => {
    throw graph ?? new Error("the commits were not read");
  };
  return {
    timelineOf: (group) => timelines.get(group) as Timeline,
    commitsOf: walked ? await commitFinder(decisions, groups, walked) : unread,
  };
}

/** What the choice of a version goes by. Only `auto` needs the commits. */
export function pastFinder({ timelineOf, commitsOf }: History, isAuto: boolean): ReleaseWishes["pastOf"] {
  return memoized((group: DecidedGroup) => {
    const timeline = timelineOf(group);
    return { timeline, commits: isAuto ? commitsOf(group, timeline.releases[0]?.commit) : [] };
  });
}
