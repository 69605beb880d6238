// Runs a hook, or the write command, for one release.

import { Failure } from "../base/failure.js";
import { runProgram } from "../base/process.js";
import type { PlannedRelease } from "./plan.js";
import { hookKey, type Step } from "./steps.js";

/** The hooks that are running, a line each, so that one which calls autoversion does not set itself off again. */
const RUNNING = "AUTOVERSION_HOOKS";

export type ShellStep = Extract<Step, { command: string }>;

export function runningHooks(): string[] {
  return process.env[RUNNING]?.split("\n") ?? [];
}

export function variablesFor(root: string, release: PlannedRelease): Record<string, string> {
  return {
    AUTOVERSION_OLD: release.old,
    AUTOVERSION_NEW: release.new,
    AUTOVERSION_NAME: release.name,
    AUTOVERSION_ROOT: root,
  };
}

export async function runShellStep(
  root: string,
  step: ShellStep,
  release: PlannedRelease,
  signal?: AbortSignal,
): Promise<void> {
  const running = [...runningHooks(), ...(step.type === "hook" ? [hookKey(step.name, release.folder)] : [])];
  const { status } = await runProgram(step.command, [], {
    cwd: release.folder,
    env: { ...process.env, ...variablesFor(root, release), [RUNNING]: running.join("\n") },
    shell: true,
    attached: true,
    signal,
  });
  if (status === 0) return;
  const title = step.type === "hook" ? `the ${step.name} hook` : "the write command";
  throw new Failure(
    `${title} \`${step.command}\` failed${status ? ` with status ${status}` : ""}`,
    "Fix the cause, and run again.",
  );
}
