import { errorCode, Failure } from "../base/failure.js";
import { relativeTo, withSlash } from "../base/paths.js";
import { type Finished, type RunOptions, runProgram } from "../base/process.js";
import { environmentFor, NOT_INSTALLED } from "./environment.js";
import type { Repository } from "./repository.js";

export interface GitOptions extends Pick<RunOptions, "input" | "attached" | "signal"> {
  /** Another index than that of the commit being made, or the usual one. */
  index?: string;
  env?: Record<string, string>;
}

/** Takes the user and password out of each URL in a text. A token may stand for either, but ssh's user is no secret. */
export function withoutCredentials(text: string): string {
  return text.replace(/\b([a-z][\w+.-]*):\/\/([^/\s]*)@/gi, (whole, scheme: string, user: string) =>
    /ssh/i.test(scheme) && !user.includes(":") ? whole : `${scheme}://`,
  );
}

/** Git's reason, and its own advice where it gives some. */
export function gitFailure(command: string | undefined, stderr: string): Failure {
  if (stderr === NOT_INSTALLED) return new Failure(NOT_INSTALLED, "Install git, or put it on the PATH.");
  const [cause, ...advice] = withoutCredentials(stderr)
    .trim()
    .split(/\s*\n\s*/);
  const remedy = [...advice.slice(0, 4), "Fix what git reports, and run again."].join("\n");
  return new Failure(`git ${command} failed${cause ? `: ${cause}` : ""}`, remedy);
}

/** Runs git at the top of the work tree, whatever its exit status. */
export async function tryGit(
  repository: Repository,
  args: readonly string[],
  options: GitOptions = {},
): Promise<Finished> {
  if (repository.refusal !== undefined) throw gitFailure(args[0], repository.refusal);
  const env = { ...environmentFor(repository, options.index), ...options.env };
  try {
    return await runProgram("git", args, { ...options, cwd: repository.top, env });
  } catch (error) {
    if (errorCode(error) === "ENOENT") throw gitFailure(args[0], NOT_INSTALLED);
    throw error;
  }
}

export async function git(repository: Repository, args: readonly string[], options?: GitOptions): Promise<Buffer> {
  const { status, stdout, stderr } = await tryGit(repository, args, options);
  if (status === 0) return stdout;
  throw gitFailure(args[0], stderr);
}

/** Git's answer to a question, or undefined for its "no", which is status 1. Any other failure is thrown. */
export async function ask(repository: Repository, ...args: string[]): Promise<string | undefined> {
  const { status, stdout, stderr } = await tryGit(repository, args);
  if (status === 0) return stdout.toString().trimEnd();
  if (status === 1) return undefined;
  throw gitFailure(args[0], stderr);
}

/** Undefined for a detached HEAD. */
export async function currentBranch(repository: Repository): Promise<string | undefined> {
  return (await ask(repository, "symbolic-ref", "-q", "HEAD"))?.replace("refs/heads/", "");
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
  if (revision.startsWith("-")) return undefined;
  const answer = ask(repository, "rev-parse", "-q", "--verify", `${revision}^{commit}`);
  // For a missing upstream or reflog entry git fails, where for any other revision it says no.
  return revision.includes("@{") ? answer.catch(() => commitOf(repository, "HEAD").then(() => undefined)) : answer;
}
