// The commits between any two points of a branch, from one walk of the history.

import { Failure } from "../base/failure.js";
import { readText } from "../base/files.js";
import { firstLineOf } from "../base/lines.js";
import { chunksOf, groupBy, isDefined, memoized, unique } from "../base/lists.js";
import { commonFolderOf, type Repository } from "./repository.js";
import { ask, commitOf, git, pathIn, tryGit } from "./run.js";

export interface Commit {
  hash: string;
  parents: string[];
  /** When it was first written, which a cherry-pick keeps. */
  authorTime: string;
  message: string;
  /** The paths that it changed. A merge has none. */
  paths: string[];
}

/** More would not fit on a command line on Windows. */
const STARTS_AT_ONCE = 500;

/** A commit that all the starts come after. */
async function commonBase(repository: Repository, starts: readonly string[]): Promise<string | undefined> {
  if (starts.length < 2) return starts[0];
  const bases = await Promise.all(
    chunksOf(starts, STARTS_AT_ONCE).map((some) => ask(repository, "merge-base", "--octopus", ...some)),
  );
  return bases.every(isDefined) ? commonBase(repository, unique(bases)) : undefined;
}

const rangeOf = (head: string, base: string | undefined): string[] => [head, ...(base ? [`^${base}`] : []), "--"];

async function commitsAfter(repository: Repository, head: string, base: string | undefined): Promise<Commit[]> {
  const format = ["-z", "--no-show-signature", "--format=%x00%H %at %P%n%B", "--name-only", "--no-renames", "--root"];
  const output = (await git(repository, ["log", "--topo-order", ...format, ...rangeOf(head, base)])).toString();
  // No message or path can hold a NUL, so an empty field starts each commit.
  return `\0${output}`
    .split(/\0\0(?=[\da-f]{40})/)
    .slice(1)
    .map((entry) => {
      const [text = "", ...names] = entry.split("\0");
      const [hash = "", authorTime = "", ...parents] = firstLineOf(text).trim().split(" ");
      const paths = names
        .map((name) => name.replace(/^\n/, ""))
        .filter(Boolean)
        .map((name) => pathIn(repository, name));
      return { hash, parents, authorTime, message: text.slice(text.indexOf("\n") + 1).trim(), paths };
    });
}

function reachedFrom(hashes: readonly string[], next: (hash: string) => readonly string[] | undefined): Set<string> {
  const found = new Set(hashes);
  for (const hash of found) for (const other of next(hash) ?? []) found.add(other);
  return found;
}

/** These commits, and those before them, as far as they are known. */
export function ancestorsOf(hashes: readonly string[], known: ReadonlyMap<string, Commit>): Set<string> {
  return reachedFrom(hashes, (hash) => known.get(hash)?.parents);
}

/** For each of these commits in the history of `head`: the commits that came after it. */
export async function descendantsOf(
  repository: Repository,
  head: string,
  commits: readonly string[],
): Promise<Map<string, Set<string>>> {
  const base = await commonBase(repository, unique(commits));
  const lines = (await git(repository, ["rev-list", "--parents", ...rangeOf(head, base)])).toString().split("\n");
  const links = lines.flatMap((line) => {
    const [child = "", ...parents] = line.split(" ");
    return parents.map((parent) => ({ child, parent }));
  });
  const byParent = groupBy(links, ({ parent }) => parent);
  const childrenOf = (hash: string): string[] => byParent.get(hash)?.map(({ child }) => child) ?? [];
  return new Map(commits.map((commit) => [commit, reachedFrom(childrenOf(commit), childrenOf)]));
}

export async function isAncestor(repository: Repository, commit: string, of: string): Promise<boolean> {
  // Git fails for a commit that it does not have.
  return (await tryGit(repository, ["merge-base", "--is-ancestor", commit, of])).status === 0;
}

/** A part of a branch's history. */
export class CommitGraph {
  private readonly byHash: Map<string, Commit>;
  private readonly upTo: (hash: string | undefined) => Set<string>;
  /** The commits that make the same change, by a cherry-pick. */
  private readonly twins: Map<string, Commit[]>;

  /** The commits are newest first. `cutOff` are those whose parents a shallow clone lacks. */
  constructor(
    private readonly commits: readonly Commit[],
    private readonly head: string | undefined,
    private readonly cutOff: ReadonlySet<string> = new Set(),
  ) {
    this.byHash = new Map(commits.map((commit) => [commit.hash, commit]));
    this.upTo = memoized((hash) => ancestorsOf(hash ? [hash] : [], this.byHash));
    const alike = groupBy(commits, ({ authorTime, message, paths }) =>
      [authorTime, firstLineOf(message), paths].join(),
    );
    const sets = [...alike.values()].filter((same) => same.length > 1);
    this.twins = new Map(sets.flatMap((same) => same.map(({ hash }) => [hash, same])));
  }

  /** The commits after `start` and up to `end`, newest first. Without a start, they are all that are known. */
  between(start: string | undefined, end = this.head): Commit[] {
    const [before, reached] = [this.upTo(start), this.upTo(end)];
    return this.commits.filter(({ hash }) => reached.has(hash) && !before.has(hash));
  }

  /** These commits, and all that came before them. */
  ancestorsOf(hashes: readonly string[]): Set<string> {
    return ancestorsOf(hashes, this.byHash);
  }

  /** The same as `between`, with each cherry-picked change once at most. It fails where some commits are missing. */
  changesBetween(start: string | undefined, end = this.head): Commit[] {
    const range = this.between(start, end);
    if (range.some(({ hash }) => this.cutOff.has(hash))) {
      throw new Failure(
        "this shallow clone lacks some of the commits since the last release",
        "Run `git fetch --unshallow --tags`. In GitHub Actions, set `fetch-depth: 0`.",
      );
    }
    const listed = new Set<string>();
    return range.filter(({ hash }) => {
      const isCopyOf = (twin: Commit): boolean =>
        (this.upTo(start).has(twin.hash) || listed.has(twin.hash)) &&
        !this.upTo(hash).has(twin.hash) &&
        !this.upTo(twin.hash).has(hash);
      return !this.twins.get(hash)?.some(isCopyOf) && listed.add(hash);
    });
  }
}

/** The history since the earliest of the starts. For a start that is undefined, that is all of it. */
export async function graphSince(
  repository: Repository,
  revision: string,
  starts: readonly (string | undefined)[],
): Promise<CommitGraph> {
  const head = await commitOf(repository, revision);
  if (!head) return new CommitGraph([], head);
  const base = starts.every(isDefined) ? await commonBase(repository, unique(starts)) : undefined;
  const commits = await commitsAfter(repository, head, base);
  // A branch that forked before the base may hold a copy of a commit that the base has.
  const known = new Set([base, ...commits.map(({ hash }) => hash)]);
  const forks = unique(commits.flatMap(({ parents }) => parents)).filter((hash) => !known.has(hash));
  const fork = base && forks.length > 0 ? await commonBase(repository, [base, ...forks]) : undefined;
  const earlier = base && fork ? await commitsAfter(repository, base, fork) : [];
  const cutOff = readText(`${commonFolderOf(repository)}/shallow`)?.text.split(/\s+/);
  return new CommitGraph([...commits, ...earlier], head, new Set(cutOff));
}
