import type { Repository } from "./repository.js";
import { fieldsOf, git, pathspecs } from "./run.js";

export interface Commit {
  hash: string;
  message: string;
}

/** The commits that `git log` lists for these arguments, newest first. */
export async function commitsIn(
  repository: Repository,
  args: readonly string[],
  paths: readonly string[] = [],
): Promise<Commit[]> {
  const output = await git(repository, [
    "log",
    "-z",
    "--no-show-signature",
    "--no-patch",
    "--format=%H %B",
    ...args,
    ...pathspecs(repository, paths),
  ]);
  return fieldsOf(output).map((field) => ({
    hash: field.slice(0, field.indexOf(" ")),
    message: field.slice(field.indexOf(" ") + 1).trim(),
  }));
}
