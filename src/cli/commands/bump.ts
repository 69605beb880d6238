import type { Command } from "commander";
import { type BumpOptions, type BumpResult, bump, type StepName, type Target } from "../../index.js";
import type { Invocation } from "../invocation.js";
import { describeStep } from "../steps.js";

interface BumpFlags extends Pick<BumpOptions, "commit" | "tag" | "push" | "sign" | "allowDirty"> {
  pre?: string;
  metadata?: string;
  interactive?: boolean;
  command: Command;
}

const MAX_HINTS = 10;

async function report(invocation: Invocation, result: BumpResult): Promise<void> {
  const { old, new: next, reason, steps, mentions, skipped } = result;
  await invocation.outcome(
    result,
    skipped ? [] : [...steps.map(describeStep), `${old} -> ${next}${reason ? ` (${reason})` : ""}`],
  );
  if (mentions.length === 0) return;
  const shown = invocation.flags.verbose ? mentions : mentions.slice(0, MAX_HINTS);
  invocation.note(`These lines still say ${old}. \`autoversion init\` or a marker makes one move with the version:`);
  invocation.note(...shown.map(({ path, line, text }) => `  ${path}:${line}  ${text}`));
  if (shown.length < mentions.length) {
    invocation.note(`  and ${mentions.length - shown.length} more; --verbose lists them all`);
  }
}

/** Ctrl-C lets the release undo its edits before the process ends. */
async function bumpInterruptibly(target: Target, options: BumpOptions): Promise<BumpResult> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  for (const signal of signals) process.on(signal, abort);
  try {
    return await bump(target, { ...options, signal: controller.signal });
  } finally {
    for (const signal of signals) process.off(signal, abort);
  }
}

/** Without a target, the user chooses one. */
async function runBump(
  invocation: Invocation,
  flags: BumpFlags,
  target: Target | undefined,
  files?: string[],
): Promise<void> {
  const { commit, tag, push, sign, allowDirty, interactive } = flags;
  const options = { ...invocation.options, commit, tag, push, sign, allowDirty, files };
  const approved =
    target && !interactive
      ? { target }
      : await (await import("../interactive.js")).interview(invocation, options, target);
  if (approved) await report(invocation, await bumpInterruptibly(approved.target, { ...options, ...approved }));
  else invocation.fail("Cancelled. Nothing was changed.");
}

export function runStep(invocation: Invocation, flags: BumpFlags, files?: string[]): Promise<void> {
  const { command, pre, metadata } = flags;
  return runBump(invocation, flags, { step: command.name() as StepName | "auto", pre, metadata }, files);
}

export function runPre(
  invocation: Invocation,
  flags: BumpFlags,
  label: string | undefined,
  files: string[],
): Promise<void> {
  return runStep(invocation, { ...flags, pre: label }, files);
}

export function runSet(invocation: Invocation, flags: BumpFlags, version: string, files: string[]): Promise<void> {
  return runBump(invocation, flags, { version }, files);
}

export function runMenu(invocation: Invocation, flags: BumpFlags): Promise<void> {
  return runBump(invocation, flags, undefined);
}
