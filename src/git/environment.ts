// How git is started, so that it works in the repository that is meant.
import { spawnSync } from "node:child_process";
import { errorCode } from "../base/failure.js";

/** A hook inherits these from a git that may have worked in another folder, or another repository. */
const INHERITED = /^GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX|\w+_PATHSPECS)$/;

export const NOT_INSTALLED = "git is not installed";

export function inheritedEnvironment(): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name)));
}

export function environmentFor(
  { location, commitIndex }: { location?: Record<string, string>; commitIndex?: string },
  index = commitIndex,
): NodeJS.ProcessEnv {
  return { ...inheritedEnvironment(), ...location, ...(index && { GIT_INDEX_FILE: index }) };
}

/** For the few short questions whose callers cannot wait for a promise. */
export function runGitNow(
  args: readonly string[],
  cwd: string,
  env: NodeJS.ProcessEnv,
): { status?: number; stdout: string; stderr: string } {
  const { status, stdout, stderr, error } = spawnSync("git", args, { cwd, env, encoding: "utf8" });
  if (error) return { stdout: "", stderr: errorCode(error) === "ENOENT" ? NOT_INSTALLED : error.message };
  return { status: status ?? undefined, stdout, stderr };
}
