import { realPath, statusOf } from "../../base/files.js";
import { unique } from "../../base/lists.js";
import { absolute } from "../../base/paths.js";
import { LEARNED_FROM } from "../../formats/site.js";
import { type BumpOptions, type BumpResult, bump, type StepName, type Target } from "../../index.js";
import type { Invocation } from "../invocation.js";
import { describeReleases, describeStep } from "../steps.js";

export type SelectionFlags = { package?: string[]; all?: boolean };

export type ReleaseFlags = SelectionFlags &
  Pick<BumpOptions, "commit" | "tag" | "push" | "sign" | "allowDirty" | "changelog" | "branch" | "nextDev" | "finish">;

type StepFlags = ReleaseFlags & { pre?: string; metadata?: string };

const MAX_HINTS = 10;

async function report(invocation: Invocation, result: BumpResult, isChosen: boolean): Promise<void> {
  const { old, releases, steps, mentions, skipped } = result;
  await invocation.outcome(
    result,
    skipped ? [] : [...steps.map(describeStep), ...describeReleases(releases, isChosen)],
  );
  const learned = result.dryRun ? result.changes.filter(({ kind }) => kind.startsWith(LEARNED_FROM)) : [];
  if (learned.length > 0) invocation.note(...unique(learned.map(({ path, line, kind }) => `${path}:${line}  ${kind}`)));
  if (mentions.length === 0) return;
  const shown = invocation.flags.verbose ? mentions : mentions.slice(0, MAX_HINTS);
  invocation.note(
    `These lines still say ${releases.length > 1 ? "an old version" : old}. A marker or a rule makes one move with the version:`,
  );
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

function reportUnchanged(invocation: Invocation, files: readonly string[], { changes, skipped }: BumpResult): void {
  const whole = (path: string): string => absolute(invocation.flags.C ?? ".", path);
  const real = (path: string): string => realPath(whole(path));
  const changed = new Set(changes.map(({ path }) => real(path)));
  // A name that is no file was a wildcard.
  for (const file of files.filter((path) => statusOf(whole(path)) && !changed.has(real(path)))) {
    invocation.unchanged(file, skipped ?? "nothing in it had to move");
  }
}

/** Without a target, the user chooses one. */
export async function runBump(
  invocation: Invocation,
  target: Target | undefined,
  { commit, tag, push, sign, allowDirty, changelog, branch, nextDev, finish, all, package: packages }: ReleaseFlags,
  files: string[],
): Promise<void> {
  const options = {
    ...invocation.options,
    commit,
    tag,
    push,
    sign,
    allowDirty,
    changelog,
    branch,
    nextDev,
    finish,
    all,
    packages,
    files,
    notes: invocation.flags.json,
  };
  const approved =
    target && !invocation.flags.interactive
      ? { target }
      : await (await import("../interactive.js")).interview(invocation, options, target);
  if (!approved) return invocation.fail("Cancelled. Nothing was changed.");
  const result = await bumpInterruptibly(approved.target, { ...options, ...approved });
  await report(invocation, result, Boolean(all || packages));
  if (!invocation.flags.interactive) reportUnchanged(invocation, files, result);
}

export function runStep(
  invocation: Invocation,
  step: StepName | "auto",
  flags: StepFlags,
  files: string[],
): Promise<void> {
  return runBump(invocation, { step, pre: flags.pre, metadata: flags.metadata }, flags, files);
}

export async function runPre(
  invocation: Invocation,
  flags: StepFlags,
  first: string | undefined,
  files: string[],
): Promise<void> {
  return first !== undefined && (await import("../label-or-file.js")).meansFile(first, invocation.flags.C)
    ? runStep(invocation, "pre", flags, [first, ...files])
    : runStep(invocation, "pre", { ...flags, pre: first }, files);
}
