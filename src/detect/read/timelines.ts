// Reads what the groups' timelines are made from.

import { groupBy, unique } from "../../base/lists.js";
import { absolute, folderOf } from "../../base/paths.js";
import { commitsChangingLine } from "../../git/history.js";
import { type CommitGraph, graphSince } from "../../git/ranges.js";
import type { Repository } from "../../git/repository.js";
import { compareVersions, isPrerelease, sameVersion } from "../../version/compare.js";
import { isDevelopment } from "../../version/step.js";
import type { Facts } from "../facts.js";
import type { Group } from "../groups/groups.js";
import { rankAsChangelog } from "../paths.js";
import { isKeptInCounter } from "../source/sources.js";
import { changesVersion, hasHeadingFor, type VersionCommit } from "../timeline/commit-kinds.js";
import type { VersionTag } from "../timeline/series.js";
import { type Timeline, timelineOf } from "../timeline/timeline.js";
import type { Reading } from "./reading.js";
import { fetchedFilesAt, leadSiteOf, versionsAt } from "./versions.js";

/** A line with a version in it that is no entry of a list. */
const MAY_BE_HEADING = String.raw`^([0-9]+|([^-*+ ]|\*\*).*[0-9])\.[0-9]`;

interface GroupCommit extends VersionCommit {
  group: Group;
  /** The group's changelog, if the commit changed it. */
  changelog?: string;
}

/** How far back a group's commits are needed: to its last final release, whose notes a final release continues. */
function baseOf({ tags, version, pastReleases }: Group): string | undefined {
  const finals = <T extends { version: Group["version"] }>(all: readonly T[]): T[] =>
    all.filter((each) => !isPrerelease(each.version) && compareVersions(each.version, version) <= 0);
  // Without a tag, the commit that brought in the last version has to be among them.
  return finals(tags)[0]?.commit ?? finals(pastReleases)[2]?.commit;
}

/** Finds the paths that may be a group's changelog, among all that the commits change. */
function changelogsFinder(graph: CommitGraph): (group: Group) => string[] {
  const paths = unique(graph.between(undefined).flatMap((commit) => commit.paths));
  const likely = paths.filter((path) => rankAsChangelog(folderOf(path), path) !== undefined);
  return ({ config, folder }) => {
    const named = config.settings.changelog && absolute(config.folder, config.settings.changelog).toLowerCase();
    return named
      ? paths.filter((path) => path.toLowerCase() === named)
      : likely.filter((path) => rankAsChangelog(folder, path) !== undefined);
  };
}

async function withSections(repository: Repository, commits: readonly GroupCommit[]): Promise<GroupCommit[]> {
  const isOpen = ({ group, to }: GroupCommit): boolean =>
    !isDevelopment(to, group.scheme) && !group.tags.some(({ version }) => sameVersion(version, to));
  const open = commits.filter((each) => each.changelog && isOpen(each));
  // A changelog may be large, so git first picks the commits that touch a heading.
  const paths = unique(open.flatMap(({ changelog }) => changelog ?? []));
  const picked = await commitsChangingLine(repository, unique(open.map(({ commit }) => commit)), MAY_BE_HEADING, paths);
  const likely = open.filter(({ commit }) => picked.has(commit));
  const files = await fetchedFilesAt(
    repository,
    likely.flatMap(({ commit, changelog: path = "" }) =>
      [`${commit}^`, commit].map((revision) => ({ revision, path })),
    ),
  );
  const adding = new Set(
    likely.filter(({ to }, index) => {
      const [before, after] = files.slice(2 * index, 2 * index + 2).map((file) => hasHeadingFor(file?.text ?? "", to));
      return after && !before;
    }),
  );
  return commits.map((each) => ({ ...each, addsSection: adding.has(each) }));
}

async function versionCommitsOf(
  reading: Reading,
  repository: Repository,
  groups: readonly Group[],
  graph: CommitGraph,
): Promise<GroupCommit[]> {
  const changelogsOf = changelogsFinder(graph);
  const touching = groups.flatMap((group) => {
    const changelogs = changelogsOf(group);
    const lead = leadSiteOf(group, repository)?.file.path;
    return (lead ? graph.between(baseOf(group)) : []).flatMap((commit) => {
      const changelog = commit.paths.find((path) => changelogs.includes(path));
      const isTouching = changelog || commit.paths.includes(lead ?? "");
      return isTouching ? { group, changelog, commit: commit.hash, message: commit.message } : [];
    });
  });
  const around = touching.flatMap(({ group, commit }) =>
    [`${commit}^`, commit].map((revision) => ({ group, revision })),
  );
  const versions = await versionsAt(reading, repository, around);
  const commits = touching.flatMap((each, index): GroupCommit[] => {
    const [from, to] = versions.slice(2 * index, 2 * index + 2);
    return to ? [{ ...each, from, to }] : [];
  });
  return (await withSections(repository, commits)).filter((each) => each.addsSection || changesVersion(each));
}

/** The tags above their group's version at which its file held the tag's. */
async function tagsOnceHeld(
  reading: Reading,
  repository: Repository,
  groups: readonly Group[],
): Promise<Set<VersionTag>> {
  const above = groups.flatMap((group) =>
    (leadSiteOf(group, repository) ? group.tags : [])
      .filter(({ version }) => compareVersions(version, group.version) > 0 && !sameVersion(version, group.version))
      .map((tag) => ({ group, tag, revision: tag.commit })),
  );
  const held = await versionsAt(reading, repository, above);
  return new Set(above.flatMap(({ tag }, index) => (held[index] && sameVersion(held[index], tag.version) ? tag : [])));
}

/** The commits that the timelines of these groups, and the notes of their next releases, are made from. */
export function readGraph(repository: Repository, groups: readonly Group[]): Promise<CommitGraph> {
  return graphSince(repository, "HEAD", groups.map(baseOf));
}

/** Without a graph, a timeline knows only what the tags tell. */
export async function readTimelines<G extends Group>(
  reading: Reading,
  { tags }: Facts,
  groups: readonly G[],
  releaseMessageOf: (group: G) => string | undefined,
  graph?: CommitGraph,
): Promise<Map<G, Timeline>> {
  const { repository } = reading;
  const [onceHeld, commits] = await Promise.all([
    repository && tagsOnceHeld(reading, repository, groups),
    repository && graph ? versionCommitsOf(reading, repository, groups, graph) : [],
  ]);
  const underTags = graph?.ancestorsOf(tags.filter(({ reachable }) => reachable).map(({ commit }) => commit));
  const byGroup = groupBy(
    commits.map((each) => ({ ...each, isUnderTag: underTags?.has(each.commit) })),
    ({ group }) => group,
  );
  return new Map(
    groups.map((group) => [
      group,
      timelineOf({
        ...group,
        isCounter: isKeptInCounter(group.source),
        releaseMessage: releaseMessageOf(group),
        onceHeld: group.tags.filter((tag) => onceHeld?.has(tag)),
        commits: byGroup.get(group) ?? [],
      }),
    ]),
  );
}
