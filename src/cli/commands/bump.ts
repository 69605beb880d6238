import type { Command } from "commander";
import { type BumpOptions, type BumpResult, bump, type StepName, type Target } from "../../index.js";
import type { Session } from "../session.js";
import { describeStep } from "../steps.js";

interface BumpFlags extends Pick<BumpOptions, "commit" | "tag" | "push" | "sign" | "allowDirty"> {
  pre?: string;
  metadata?: string;
  interactive?: boolean;
  command: Command;
}

const MAX_HINTS = 10;

async function report(session: Session, result: BumpResult): Promise<void> {
  const { old, new: next, reason, steps, mentions, skipped } = result;
  await session.outcome(
    result,
    skipped ? [] : [...steps.map(describeStep), `${old} -> ${next}${reason ? ` (${reason})` : ""}`],
  );
  if (mentions.length === 0) return;
  const shown = session.flags.verbose ? mentions : mentions.slice(0, MAX_HINTS);
  session.note(`These lines still say ${old}. \`autoversion init\` or a marker makes one move with the version:`);
  session.note(...shown.map(({ path, line, text }) => `  ${path}:${line}  ${text}`));
  if (shown.length < mentions.length) {
    session.note(`  and ${mentions.length - shown.length} more; --verbose lists them all`);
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
  session: Session,
  flags: BumpFlags,
  target: Target | undefined,
  files?: string[],
): Promise<void> {
  const { commit, tag, push, sign, allowDirty, interactive } = flags;
  const options = { ...session.options, commit, tag, push, sign, allowDirty, files };
  const approved =
    target && !interactive ? { target } : await (await import("../interactive.js")).interview(session, options, target);
  if (approved) await report(session, await bumpInterruptibly(approved.target, { ...options, ...approved }));
  else session.fail("Cancelled. Nothing was changed.");
}

export function runStep(session: Session, flags: BumpFlags, files?: string[]): Promise<void> {
  const { command, pre, metadata } = flags;
  return runBump(session, flags, { step: command.name() as StepName | "auto", pre, metadata }, files);
}

export function runPre(session: Session, flags: BumpFlags, label: string | undefined, files: string[]): Promise<void> {
  return runStep(session, { ...flags, pre: label }, files);
}

export function runSet(session: Session, flags: BumpFlags, version: string, files: string[]): Promise<void> {
  return runBump(session, flags, { version }, files);
}

export function runMenu(session: Session, flags: BumpFlags): Promise<void> {
  return runBump(session, flags, undefined);
}
