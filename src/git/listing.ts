import { Failure, ignoreFailure } from "../base/failure.js";
import type { Repository } from "./repository.js";
import { ask, fieldsOf, gitPaths, pathIn, pathspecs, tryGit } from "./run.js";

function limitTo(repository: Repository, folder: string): string[] {
  return folder === repository.top ? [] : pathspecs(repository, [folder]);
}

export function trackedFiles(repository: Repository, folder: string): Promise<string[]> {
  return gitPaths(repository, ["ls-files", "-z", "--cached", ...limitTo(repository, folder)]);
}

export async function gitIgnoresCase(repository: Repository): Promise<boolean> {
  return (await ask(repository, "config", "--type=bool", "core.ignorecase").catch(ignoreFailure)) === "true";
}

/** Fails where git met a folder that it could not read, since git only warns of that. */
export async function untrackedFiles(repository: Repository, folder: string): Promise<string[]> {
  const args = ["ls-files", "-z", "--others", "--exclude-per-directory=.gitignore", ...limitTo(repository, folder)];
  const { status, stdout, stderr } = await tryGit(repository, args);
  if (status !== 0 || stderr) throw new Failure(`git ls-files failed: ${stderr}`, "Fix what git reports.");
  return fieldsOf(stdout).map((name) => pathIn(repository, name));
}
