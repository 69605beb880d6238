// Which files have been deleted. A glob is relative to the top of the repository.

import type { Repository } from "./repository.js";
import { fieldsOf, git, pathIn } from "./run.js";

const DELETED = ["-z", "--no-renames", "--diff-filter=D", "--name-only"];

/** Those that HEAD still has. */
export async function deletedInWorkTree(repository: Repository, glob: string): Promise<string[]> {
  const names = fieldsOf(await git(repository, ["diff-index", ...DELETED, "HEAD", "--", `:(glob)${glob}`]));
  return names.map((name) => pathIn(repository, name));
}

/** The last commit after `start` that deleted such files. A file that a merged branch added and deleted again does not count. */
export async function lastDeletion(
  repository: Repository,
  glob: string,
  start: string | undefined,
): Promise<{ commit: string; paths: string[] } | undefined> {
  const options = ["-1", "--first-parent", "-m", "--no-show-signature", "--format=%H", ...DELETED];
  const range = ["HEAD", ...(start ? [`^${start}`] : [])];
  const [commit, ...names] = fieldsOf(await git(repository, ["log", ...options, ...range, "--", `:(glob)${glob}`]));
  return commit ? { commit, paths: names.map((name) => pathIn(repository, name.replace(/^\n/, ""))) } : undefined;
}
