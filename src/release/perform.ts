// Takes a release's steps. A failure before the commit undoes the edits; one after it says how things stand.

import type { Step } from "../base/changes.js";
import { Failure, messageOf } from "../base/failure.js";
import { realPath } from "../base/files.js";
import { absolute, isInside } from "../base/paths.js";
import { runProgram } from "../base/process.js";
import type { Release } from "../commands/bump/prepare.js";
import { type Context, repositoryOf } from "../commands/context.js";
import { checkCommitted, PartlyCommitted } from "../git/committed.js";
import { PushBehind, pullByHand, pushByHand } from "../git/push.js";
import { argumentsFor, commitFiles, runGitStep } from "../git/release.js";
import { commitOf } from "../git/run.js";
import { shellWord } from "../git/scripts.js";
import { readStored, type StoredFile } from "../git/snapshot.js";
import { stage } from "../git/staging.js";
import { formatVersion, type Version } from "../version/version.js";
import { inTurn, undo, writesFor } from "../write/transaction.js";

function variablesFor(from: Version, to: Version): Record<string, string> {
  return { AUTOVERSION_OLD: formatVersion(from), AUTOVERSION_NEW: formatVersion(to) };
}

async function runCommand(
  { signal }: Context,
  { project, next }: Release,
  title: string,
  command: string,
  undoing = false,
): Promise<void> {
  const env = {
    ...process.env,
    ...(undoing ? variablesFor(next, project.version) : variablesFor(project.version, next)),
  };
  const { status } = await runProgram(command, [], {
    cwd: project.root,
    env,
    shell: true,
    attached: true,
    signal: undoing ? undefined : signal,
  });
  if (status !== 0) {
    throw new Failure(
      `${title} \`${command}\` failed${status ? ` with status ${status}` : ""}`,
      "Fix the cause, and run again.",
    );
  }
}

export async function takeStep(context: Context, release: Release, step: Step): Promise<void> {
  if (context.signal?.aborted) throw new Failure("interrupted", "Run again when you are ready.");
  if (step.type === "hook") return runCommand(context, release, `the ${step.name} hook`, step.command);
  if (step.type === "command") return runCommand(context, release, "the write command", step.command);
  const repository = repositoryOf(context, `--${step.type}`);
  if (step.type === "tag") await checkCommitted(repository, release.changes);
  if (step.type !== "commit") return runGitStep(repository, step, context.signal);
  const { folder, settings } = release.project.config;
  const globs = settings.git?.add?.map((glob) => absolute(folder, glob)) ?? [];
  return commitFiles(repository, step, release.files.map(realPath), globs, context.signal);
}

function byHand(step: Step, { project, next }: Release): string {
  const variables = Object.entries(variablesFor(project.version, next)).map(
    ([name, value]) => `${name}=${shellWord(value)}`,
  );
  if (step.type === "hook" || step.type === "command") {
    return [...variables, "sh -c", shellWord(step.command)].join(" ");
  }
  if (step.type === "push") return pushByHand(step);
  return [
    "git",
    ...argumentsFor(step)
      .filter((word) => !/^--(cleanup|no-)/.test(word))
      .map(shellWord),
  ].join(" ");
}

function stateOf(release: Release, done: Step[], left: Step[], committed: boolean, error: unknown): string {
  const tag = done.find((step) => step.type === "tag");
  const pushed = done.some(({ type }) => type === "push");
  const made = [committed && "the release commit", tag && `the tag ${tag.name}`].filter(Boolean).join(" and ");
  const undoing = [tag && `git tag -d ${tag.name}`, committed && "git reset --keep HEAD~1"].filter(Boolean);
  const finishing = left.map((step) => byHand(step, release));
  const behind = error instanceof PushBehind ? error : undefined;
  // A merge keeps the tagged commit in the branch, which a rebase would not.
  if (behind) finishing.unshift(pullByHand(behind.push, "merge"));
  const restarting = behind && [...undoing, pullByHand(behind.push, "rebase")].join(" && ");
  return [
    ...(error instanceof PartlyCommitted ? [error.remedy] : []),
    made
      ? `Made so far: ${made}. ${pushed ? "The push went through." : "Nothing was pushed."}`
      : "The files hold the new version.",
    ...(restarting ? [`To release with those commits, run this and then the release again: ${restarting}`] : []),
    ...(finishing.length > 0 && !behind?.isTagTaken ? [`To finish: ${finishing.join(" && ")}`] : []),
    ...(undoing.length > 0 && !pushed ? [`To undo: ${undoing.join(" && ")}`] : []),
  ].join("\n");
}

/** The bumped files as the index holds them. */
async function stagedFiles({ repository }: Context, { commits, files }: Release): Promise<StoredFile[]> {
  return repository && commits
    ? readStored(
        repository,
        {},
        files.filter((path) => isInside(repository.top, path)),
      )
    : [];
}

async function takeBack(context: Context, release: Release, done: Step[], stagedBefore: StoredFile[]): Promise<string> {
  const { root } = release.project;
  const kept = await inTurn([root], async () => undo(root, writesFor(release.changes)));
  // A hook may have staged the bump.
  const blobs = new Map((await stagedFiles(context, release)).map(({ path, blob }) => [path, blob]));
  if (context.repository) {
    await stage(
      context.repository,
      stagedBefore.filter(({ path, blob }) => blobs.get(path) !== blob),
    );
  }
  for (const step of done) {
    if (step.type === "command") await runCommand(context, release, "the write command", step.command, true);
  }
  return kept.length > 0
    ? `The bump was undone, except in files that changed since: ${kept.join(", ")}.`
    : "The bump was undone. Fix the cause, and run again.";
}

/** Takes the steps that follow the write. Returns whether they made a commit. */
export async function takeSteps(context: Context, release: Release, steps: readonly Step[]): Promise<boolean> {
  const headNow = async (): Promise<string | undefined> =>
    context.repository && release.commits ? commitOf(context.repository, "HEAD") : undefined;
  const [head, stagedBefore] = await Promise.all([headNow(), stagedFiles(context, release)]);
  for (const [index, step] of steps.entries()) {
    try {
      await takeStep(context, release, step);
    } catch (error) {
      const committed = head !== (await headNow());
      // Ctrl-C in a post-commit hook fails the step, but the commit stands.
      const reached = step.type === "commit" && committed ? index + 1 : index;
      const [done, left] = [steps.slice(0, reached), steps.slice(reached)];
      const isFinished = step.type === "hook" && step.name.startsWith("after");
      const stands = committed || isFinished || done.some(({ type }) => type === "tag");
      throw new Failure(
        context.signal?.aborted ? "interrupted" : messageOf(error),
        stands ? stateOf(release, done, left, committed, error) : await takeBack(context, release, done, stagedBefore),
      );
    }
  }
  return head !== (await headNow());
}
