// Each group's own commits since a release.

import { groupBy, isDefined, memoized, unique } from "../../base/lists.js";
import { folderOf, upwardFrom } from "../../base/paths.js";
import type { DecidedGroup, Decisions } from "../../detect/decide/decide.js";
import { knownTags, type VersionTag } from "../../detect/decide/series.js";
import { arrivalsOf } from "../../detect/read/arrivals.js";
import { releasableIn } from "../../detect/select.js";
import { type Commit, commitsSince } from "../../git/ranges.js";
import { commitOf } from "../../git/run.js";
import type { Since } from "../../release/auto.js";
import { parseCommit, withoutReverted } from "../../release/conventional.js";
import { compareVersions } from "../../version/compare.js";
import { isOneStepFrom } from "../../version/level.js";
import { isDevelopment } from "../../version/step.js";
import type { Version } from "../../version/version.js";
import { type Context, repositoryOf } from "../context.js";

/** A release, as the start of a range of commits. Without a commit, the range is the whole history. */
export interface Start {
  version: Version;
  commit?: string;
  tag?: string;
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

export function startAt({ name, version, commit }: VersionTag): Start {
  return { version, commit, tag: name };
}

/**
 * Each group's last release that `counts`. That is its highest tag. Where it has none, or the version has gone on by
 * several steps without one, it is the commit that brought in the version.
 */
export async function lastReleases(
  context: Context,
  { facts }: Decisions,
  groups: readonly DecidedGroup[],
  counts: (version: Version, group: DecidedGroup) => boolean = () => true,
): Promise<Start[]> {
  const repository = repositoryOf(context, "auto");
  const tags = groups.map((group) => knownTags(facts, group).find(({ version }) => counts(version, group)));
  const untagged = groups.filter((group, index) => {
    const tag = tags[index];
    return !tag || (compareVersions(group.version, tag.version) > 0 && !isOneStepFrom(tag.version, group.version));
  });
  const head = untagged.length > 0 ? await commitOf(repository, "HEAD") : undefined;
  const arrivals = head
    ? await arrivalsOf(
        context,
        repository,
        head,
        untagged.map((group) => ({ ...group, tags: [] })),
      )
    : [];
  return groups.map((group, index) => {
    const tag = tags[index];
    const committed = arrivals[untagged.indexOf(group)]?.filter(({ commit }) => commit) ?? [];
    // A development version is no release, unless there has been no other.
    const released = committed.filter(({ version }) => !isDevelopment(version, group.scheme));
    const arrival = released.length > 0 ? released.find(({ version }) => counts(version, group)) : undefined;
    if (tag && !(arrival && compareVersions(arrival.version, tag.version) > 0)) return startAt(tag);
    return arrival ?? { version: committed.at(-1)?.version ?? group.version, commit: committed.at(-1)?.commit };
  });
}

export async function commitsFrom(
  context: Context,
  decisions: Decisions,
  ranges: readonly { group: DecidedGroup; start: Start }[],
  head = "HEAD",
): Promise<Map<DecidedGroup, Since>> {
  const repository = repositoryOf(context, "auto");
  // A nested module is no part of the one around it, even before its first release.
  const modules = decisions.groups.filter(({ source }) => source.code === "from-new-module");
  const owners = unique([...releasableIn(decisions), ...modules, ...ranges.map(({ group }) => group)]);
  const isWholeRepository = owners.length === 1 && owners[0]?.folder === repository.top;
  const since = await commitsSince(
    repository,
    head,
    ranges.map(({ start }) => start.commit),
    !isWholeRepository,
  );
  const parsed = memoized(parseCommit);
  const standing = memoized((commit: string | undefined) => withoutReverted(since(commit).map(parsed)));
  const ownersOf = ownersFinder(owners, decisions.facts.root);
  const touched = memoized(({ paths }: Commit) => new Set(paths.flatMap(ownersOf)));
  const isOwn = (commit: Commit, group: DecidedGroup): boolean =>
    commit.paths.length === 0 ? group.folder === repository.top : touched(commit).has(group);
  return new Map(
    ranges.map(({ group, start }) => [
      group,
      { ...start, commits: standing(start.commit).filter((commit) => isOwn(commit, group)) },
    ]),
  );
}

export async function commitsSinceRelease(
  context: Context,
  decisions: Decisions,
  groups: readonly DecidedGroup[],
): Promise<Map<DecidedGroup, Since>> {
  const starts = await lastReleases(context, decisions, groups);
  return commitsFrom(
    context,
    decisions,
    groups.map((group, index) => ({ group, start: starts[index] as Start })),
  );
}
