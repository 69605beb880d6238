import { errorCode, Failure } from "../base/failure.js";
import { statusOf } from "../base/files.js";
import { firstLineOf } from "../base/lines.js";
import { absolute, relativeTo, withSlash } from "../base/paths.js";
import { type Finished, type RunOptions, runProgram } from "../base/process.js";
import type { Repository } from "./repository.js";

export interface GitOptions extends Pick<RunOptions, "input" | "attached" | "signal"> {
  /** Another index than that of the commit being made, or the usual one. */
  index?: string;
  env?: Record<string, string>;
}

/** A hook inherits these from a git that may have worked in another folder, or another repository. */
const INHERITED = /^GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX|\w+_PATHSPECS)$/;

function environmentFor(
  { top, gitFolder, commitIndex }: Repository,
  { index = commitIndex, env }: GitOptions,
): NodeJS.ProcessEnv {
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name))),
    ...(statusOf(absolute(top, ".git")) ? {} : { GIT_DIR: gitFolder, GIT_WORK_TREE: top }),
    ...(index && { GIT_INDEX_FILE: index }),
    ...env,
  };
}

/** Runs git at the top of the work tree, whatever its exit status. */
export async function tryGit(
  repository: Repository,
  args: readonly string[],
  options: GitOptions = {},
): Promise<Finished> {
  try {
    return await runProgram("git", args, { ...options, cwd: repository.top, env: environmentFor(repository, options) });
  } catch (error) {
    if (errorCode(error) === "ENOENT") throw new Failure("git is not installed", "Install git, or put it on the PATH.");
    throw error;
  }
}

export async function git(repository: Repository, args: readonly string[], options?: GitOptions): Promise<Buffer> {
  const { status, stdout, stderr } = await tryGit(repository, args, options);
  if (status === 0) return stdout;
  const cause = firstLineOf(stderr.trim());
  throw new Failure(`git ${args[0]} failed${cause ? `: ${cause}` : ""}`, "Fix what git reports, and run again.");
}

/** Git's answer to a question, or undefined where it has none. */
export async function ask(repository: Repository, ...args: string[]): Promise<string | undefined> {
  const { status, stdout } = await tryGit(repository, args);
  return status === 0 ? stdout.toString().trimEnd() : undefined;
}

/** The fields of NUL-separated output. */
export function fieldsOf(output: Buffer): string[] {
  return output.toString().split("\0").slice(0, -1);
}

export function pathIn({ top }: Repository, name: string): string {
  return withSlash(top) + name;
}

export function nameIn({ top }: Repository, path: string): string {
  return relativeTo(top, path);
}

/** Arguments that name these paths and no others. */
export function pathspecs(repository: Repository, paths: readonly string[]): string[] {
  return ["--", ...paths.map((path) => `:(literal)${nameIn(repository, path) || "."}`)];
}

/** The paths that a command lists with `-z`. */
export async function gitPaths(
  repository: Repository,
  args: readonly string[],
  options?: GitOptions,
): Promise<string[]> {
  return fieldsOf(await git(repository, args, options)).map((name) => pathIn(repository, name));
}

export async function commitOf(repository: Repository, revision: string): Promise<string | undefined> {
  return revision.startsWith("-") ? undefined : ask(repository, "rev-parse", "-q", "--verify", `${revision}^{commit}`);
}
