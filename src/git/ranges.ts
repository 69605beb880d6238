// The commits since each of several starts, in one walk of the history.

import { Failure } from "../base/failure.js";
import { readText } from "../base/files.js";
import { firstLineOf } from "../base/lines.js";
import { chunksOf, isDefined, memoized, unique } from "../base/lists.js";
import { commonFolderOf, type Repository } from "./repository.js";
import { ask, commitOf, git, pathIn } from "./run.js";

export interface Commit {
  hash: string;
  parents: string[];
  message: string;
  /** The paths that it changed, where they were asked for. A merge has none. */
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

async function commitsAfter(
  repository: Repository,
  head: string,
  base: string | undefined,
  withPaths: boolean,
): Promise<Commit[]> {
  const args = [
    "log",
    "--topo-order",
    "-z",
    "--no-show-signature",
    "--format=%x00%H %P%n%B",
    ...(withPaths ? ["--name-only", "--no-renames"] : ["--no-patch"]),
  ];
  const output = (await git(repository, [...args, head, ...(base ? [`^${base}`] : []), "--"])).toString();
  // No message or path can hold a NUL, so an empty field starts each commit.
  return `\0${output}`
    .split(/\0\0(?=[\da-f]{40})/)
    .slice(1)
    .map((entry) => {
      const [text = "", ...names] = entry.split("\0");
      const [hash = "", ...parents] = firstLineOf(text).trim().split(" ");
      const paths = names
        .map((name) => name.replace(/^\n/, ""))
        .filter(Boolean)
        .map((name) => pathIn(repository, name));
      return { hash, parents, message: text.slice(text.indexOf("\n") + 1).trim(), paths };
    });
}

/** These commits, and those before them, as far as they are known. */
export function ancestorsOf(hashes: readonly string[], known: ReadonlyMap<string, Commit>): Set<string> {
  const found = new Set(hashes);
  for (const hash of found) for (const parent of known.get(hash)?.parents ?? []) found.add(parent);
  return found;
}

/** A shallow clone lists the commits whose parents it lacks. */
function refuseGaps(repository: Repository, hashes: readonly string[]): void {
  const cutOff = new Set(readText(`${commonFolderOf(repository)}/shallow`)?.text.split(/\s+/));
  if (!hashes.some((hash) => cutOff.has(hash))) return;
  throw new Failure(
    "this shallow clone lacks some of the commits since the last release",
    "Run `git fetch --unshallow --tags`. In GitHub Actions, set `fetch-depth: 0`.",
  );
}

/** Gives the commits since any of the starts, newest first. For no start, that is the whole history. */
export async function commitsSince(
  repository: Repository,
  head: string,
  starts: readonly (string | undefined)[],
  withPaths: boolean,
): Promise<(start: string | undefined) => Commit[]> {
  const base = starts.every(isDefined) ? await commonBase(repository, unique(starts)) : undefined;
  const commits =
    (await commitOf(repository, head)) === undefined ? [] : await commitsAfter(repository, head, base, withPaths);
  const byHash = new Map(commits.map((commit) => [commit.hash, commit]));
  return memoized((start: string | undefined) => {
    const before = ancestorsOf(start ? [start] : [], byHash);
    const range = commits.filter(({ hash }) => !before.has(hash));
    refuseGaps(
      repository,
      range.map(({ hash }) => hash),
    );
    return range;
  });
}
