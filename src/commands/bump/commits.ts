// Each group's own commits since its last release.

import { isDefined, memoized, unique } from "../../base/lists.js";
import { folderOf, upwardFrom } from "../../base/paths.js";
import type { DecidedGroup, Decisions } from "../../detect/decide/decide.js";
import { knownTags } from "../../detect/decide/series.js";
import { releasableIn } from "../../detect/select.js";
import type { Commit } from "../../git/ranges.js";
import { commitsSince } from "../../git/ranges.js";
import type { Context } from "../context.js";
import { repositoryOf } from "../context.js";

/** Finds the group that a file belongs to, among those that are released by themselves. */
function ownerFinder(groups: readonly DecidedGroup[], root: string): (path: string) => DecidedGroup | undefined {
  const homes = new Map(
    groups.flatMap((group) => [...group.packages, group].map(({ folder }) => [folder, group] as const)),
  );
  const ownerAt = memoized((folder: string) =>
    upwardFrom(folder, root)
      .map((above) => homes.get(above))
      .find(isDefined),
  );
  return (path) => ownerAt(folderOf(path));
}

export async function commitsSinceRelease(
  context: Context,
  decisions: Decisions,
  groups: readonly DecidedGroup[],
): Promise<Map<DecidedGroup, Commit[]>> {
  const repository = repositoryOf(context, "auto");
  const { facts } = decisions;
  const owners = unique([...releasableIn(decisions), ...groups]);
  const isWholeRepository = owners.length === 1 && owners[0]?.folder === repository.top;
  const starts = groups.map((group) => knownTags(facts, group)[0]?.commit);
  const since = await commitsSince(repository, starts, !isWholeRepository);
  const ownerOf = ownerFinder(owners, facts.root);
  const touched = memoized(({ paths }: Commit) => new Set(paths.map(ownerOf)));
  const isOwn = (commit: Commit, group: DecidedGroup): boolean =>
    commit.paths.length === 0 ? group.folder === repository.top : touched(commit).has(group);
  return new Map(groups.map((group, index) => [group, since(starts[index]).filter((commit) => isOwn(commit, group))]));
}
