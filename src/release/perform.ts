// Takes a release's steps. A failure before the commit undoes the edits; one after it says how things stand.

import { Failure, messageOf } from "../base/failure.js";
import { realPath } from "../base/files.js";
import { absolute, isInside } from "../base/paths.js";
import { runProgram } from "../base/process.js";
import { nameOfGroup } from "../detect/decide/names.js";
import { checkCommitted, PartlyCommitted } from "../git/committed.js";
import { PushBehind, pullByHand, pushByHand } from "../git/push.js";
import { argumentsFor, commitFiles, runGitStep } from "../git/release.js";
import type { Repository } from "../git/repository.js";
import { commitOf } from "../git/run.js";
import { SHELL } from "../git/shells.js";
import { readStored, type StoredFile } from "../git/snapshot.js";
import { stage } from "../git/staging.js";
import { formatVersion } from "../version/version.js";
import { inTurn, undo, writesFor } from "../write/transaction.js";
import type { Plan } from "./plan.js";
import type { Release } from "./releases.js";
import type { PlannedStep, Step } from "./steps.js";

/** Where a plan is performed. */
export interface Workplace {
  /** The folder in which the files were written. */
  root: string;
  /** Set where the plan has git steps. */
  repository?: Repository;
  signal?: AbortSignal;
}

function variablesFor({ root }: Workplace, { group, values }: Release, undoing = false): Record<string, string> {
  const [from, to] = undoing ? [values.version, group.version] : [group.version, values.version];
  return {
    AUTOVERSION_OLD: formatVersion(from),
    AUTOVERSION_NEW: formatVersion(to),
    AUTOVERSION_NAME: nameOfGroup(group),
    AUTOVERSION_ROOT: root,
  };
}

async function runCommand(
  place: Workplace,
  step: Extract<PlannedStep, { command: string }>,
  undoing = false,
): Promise<void> {
  const { command, release } = step;
  const { status } = await runProgram(command, [], {
    cwd: release.group.folder,
    env: { ...process.env, ...variablesFor(place, release, undoing) },
    shell: true,
    attached: true,
    signal: undoing ? undefined : place.signal,
  });
  if (status === 0) return;
  const title = step.type === "hook" ? `the ${step.name} hook` : "the write command";
  throw new Failure(
    `${title} \`${command}\` failed${status ? ` with status ${status}` : ""}`,
    "Fix the cause, and run again.",
  );
}

export async function takeStep(place: Workplace, plan: Plan, step: PlannedStep): Promise<void> {
  const { signal } = place;
  if (signal?.aborted) throw new Failure("interrupted", "Run again when you are ready.");
  if (step.type === "hook" || step.type === "command") return runCommand(place, step);
  const repository = place.repository as Repository;
  if (step === plan.steps.find(({ type }) => type === "tag")) await checkCommitted(repository, plan.changes);
  if (step.type !== "commit") return runGitStep(repository, step, signal);
  const globs = plan.releases.flatMap(
    ({ group: { config } }) => config.settings.git?.add?.map((glob) => absolute(config.folder, glob)) ?? [],
  );
  return commitFiles(repository, step, plan.files.map(realPath), globs, signal);
}

function byHand(place: Workplace, step: PlannedStep): string {
  if (step.type === "hook" || step.type === "command") {
    const { isMember, folder } = step.release.group;
    return SHELL.script(step.command, variablesFor(place, step.release), isMember ? folder : undefined);
  }
  if (step.type === "push") return pushByHand(step);
  const words = argumentsFor(step).filter((word) => !/^--(cleanup|no-)/.test(word));
  return ["git", ...words.map(SHELL.word)].join(" ");
}

function stateOf(place: Workplace, done: Step[], left: PlannedStep[], committed: boolean, error: unknown): string {
  const tags = done.flatMap((step) => (step.type === "tag" ? step.name : [])).join(" ");
  const pushed = done.some(({ type }) => type === "push");
  const made = [committed && "the release commit", tags && `the tag ${tags}`].filter(Boolean).join(" and ");
  const undoing = [tags && `git tag -d ${tags}`, committed && "git reset --keep HEAD~1"].filter(Boolean);
  const finishing = left.map((step) => byHand(place, step));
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
    ...(finishing.length > 0 && !behind?.isTagTaken
      ? [`${error instanceof PartlyCommitted ? "Then, to" : "To"} finish: ${finishing.join(" && ")}`]
      : []),
    ...(undoing.length > 0 && !pushed ? [`To undo: ${undoing.join(" && ")}`] : []),
    ...(SHELL.notice && finishing.length > 0 ? [SHELL.notice] : []),
  ].join("\n");
}

/** The bumped files as the index holds them. */
async function stagedFiles({ repository }: Workplace, { files }: Plan): Promise<StoredFile[]> {
  return repository
    ? readStored(
        repository,
        {},
        files.filter((path) => isInside(repository.top, path)),
      )
    : [];
}

async function takeBack(
  place: Workplace,
  plan: Plan,
  done: PlannedStep[],
  stagedBefore: StoredFile[],
): Promise<string> {
  const { root, repository } = place;
  const kept = await inTurn([root], async () => undo(root, writesFor(plan.changes)));
  // A hook may have staged the bump.
  const blobs = new Map((await stagedFiles(place, plan)).map(({ path, blob }) => [path, blob]));
  if (repository) {
    await stage(
      repository,
      stagedBefore.filter(({ path, blob }) => blobs.get(path) !== blob),
    );
  }
  for (const step of done) {
    if (step.type === "command") await runCommand(place, step, true);
  }
  return kept.length > 0
    ? `The bump was undone, except in files that changed since: ${kept.join(", ")}.`
    : "The bump was undone. Fix the cause, and run again.";
}

/** Takes the steps that follow the write. Returns whether they made a commit. */
export async function takeSteps(place: Workplace, plan: Plan, steps: readonly PlannedStep[]): Promise<boolean> {
  const headNow = async (): Promise<string | undefined> => place.repository && commitOf(place.repository, "HEAD");
  const [head, stagedBefore] = await Promise.all([headNow(), stagedFiles(place, plan)]);
  for (const [index, step] of steps.entries()) {
    try {
      await takeStep(place, plan, step);
    } catch (error) {
      const committed = head !== (await headNow());
      // Ctrl-C in a post-commit hook fails the step, but the commit stands.
      const reached = step.type === "commit" && committed ? index + 1 : index;
      const [done, left] = [steps.slice(0, reached), steps.slice(reached)];
      const isFinished = step.type === "hook" && step.name.startsWith("after");
      const stands = committed || isFinished || done.some(({ type }) => type === "tag");
      throw new Failure(
        place.signal?.aborted ? "interrupted" : messageOf(error),
        stands ? stateOf(place, done, left, committed, error) : await takeBack(place, plan, done, stagedBefore),
      );
    }
  }
  return head !== (await headNow());
}
