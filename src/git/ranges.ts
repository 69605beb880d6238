// The commits since each of several starts, in one walk of the history.

import { firstLineOf } from "../base/lines.js";
import { chunksOf, isDefined, memoized, unique } from "../base/lists.js";
import type { Repository } from "./repository.js";
import { ask, git, pathIn } from "./run.js";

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

async function commitsAfter(repository: Repository, base: string | undefined, withPaths: boolean): Promise<Commit[]> {
  const args = [
    "log",
    "-z",
    "--no-show-signature",
    "--format=%x00%H %P%n%B",
    ...(withPaths ? ["--name-only", "--no-renames"] : ["--no-patch"]),
  ];
  const output = (await git(repository, [...args, "HEAD", ...(base ? [`^${base}`] : []), "--"])).toString();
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

/** Gives the commits since any of the starts, newest first. For no start, that is the whole history. */
export async function commitsSince(
  repository: Repository,
  starts: readonly (string | undefined)[],
  withPaths: boolean,
): Promise<(start: string | undefined) => Commit[]> {
  const base = starts.every(isDefined) ? await commonBase(repository, unique(starts)) : undefined;
  const commits = await commitsAfter(repository, base, withPaths);
  const byHash = new Map(commits.map((commit) => [commit.hash, commit]));
  return memoized((start: string | undefined) => {
    const before = new Set(start ? [start] : []);
    for (const hash of before) for (const parent of byHash.get(hash)?.parents ?? []) before.add(parent);
    return commits.filter(({ hash }) => !before.has(hash));
  });
}
