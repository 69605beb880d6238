// Takes a release's steps. A failure before the commit undoes the edits; one after it says how things stand.

import type { FileChange } from "../base/changes.js";
import { Failure, ignoreFailure, messageOf } from "../base/failure.js";
import { realPath } from "../base/files.js";
import { isInside } from "../base/paths.js";
import { checkCommitted, PartlyCommitted } from "../git/committed.js";
import { isAncestor } from "../git/ranges.js";
import { dirtyFiles } from "../git/readiness.js";
import { changedAmong, commitFiles, runGitStep } from "../git/release.js";
import type { Repository } from "../git/repository.js";
import { commitOf } from "../git/run.js";
import { changedBetween, readStored, type StoredFile } from "../git/snapshot.js";
import { stage } from "../git/staging.js";
import { inTurn, isUntouched, undo, writesFor } from "../write/transaction.js";
import { runShellStep } from "./hooks.js";
import type { Plan, PlannedRelease } from "./plan.js";
import type { Progress } from "./progress.js";
import type { PlannedStep, Step } from "./steps.js";
import { wayOn } from "./way-on.js";

/** Where a plan is performed. */
export interface Workplace {
  /** The folder in which the files were written. */
  root: string;
  /** Set where the plan has git steps. */
  repository?: Repository;
  signal?: AbortSignal;
  progress: Progress;
  /** Writes the releases' next development versions. It has to read the files anew. */
  writeNextDev(): Promise<Plan>;
}

export interface Performed {
  /** Less a commit that had nothing to hold. */
  steps: Step[];
  /** Those of the next development versions. */
  changes: FileChange[];
  warnings: string[];
}

export class Performer {
  private readonly done: PlannedStep[] = [];
  /** Those that this run has made, oldest first. */
  private readonly commits: string[] = [];
  private readonly result: Performed = { steps: [], changes: [], warnings: [] };

  constructor(
    private readonly place: Workplace,
    private readonly plan: Plan,
  ) {}

  /** These run before any file is written, so a failure has nothing to undo. */
  async takeFirst(steps: readonly PlannedStep[]): Promise<void> {
    try {
      await this.takeAll(steps);
    } catch (error) {
      this.place.progress.failed(await this.uncommitted());
      throw error;
    }
  }

  /** Takes the steps that follow the write. */
  async takeRest(steps: readonly PlannedStep[]): Promise<Performed> {
    const [start, staged] = await Promise.all([this.head(), this.stagedFiles()]);
    try {
      await this.takeAll(steps);
    } catch (error) {
      const left = steps.filter((step) => !this.done.includes(step));
      const canUndo = await this.canUndo(left[0], start);
      const remedy = canUndo ? await this.takeBack(staged) : await this.leave(left, error);
      throw new Failure(this.place.signal?.aborted ? "interrupted" : messageOf(error), remedy);
    }
    this.place.progress.finished();
    return this.result;
  }

  private get repository(): Repository {
    return this.place.repository as Repository;
  }

  private async head(): Promise<string | undefined> {
    return this.place.repository && commitOf(this.repository, "HEAD");
  }

  private async takeAll(steps: readonly PlannedStep[]): Promise<void> {
    const { progress, signal } = this.place;
    for (const [index, planned] of steps.entries()) {
      if (signal?.aborted) throw new Failure("interrupted", "Run again when you are ready.");
      progress.starting(planned.key);
      await this.take(planned);
      this.done.push(planned);
      if (steps[index + 1]?.key !== planned.key) progress.completed(planned.key);
    }
  }

  private async take(planned: PlannedStep): Promise<void> {
    const { root, signal } = this.place;
    const { step } = planned;
    if (step.type === "commit") return this.commitRelease(planned, step);
    if (step.type === "tag" && !this.done.some(({ key }) => key === "tag")) await this.checkHead(step.commit);
    if (step.type === "next-dev") await this.commitNextDev(step);
    else if (step.type === "tag" || step.type === "push") await runGitStep(this.repository, step, signal);
    else await runShellStep(root, step, this.plan.releases[planned.release] as PlannedRelease, signal);
    this.result.steps.push(step);
  }

  /** Ctrl-C in a post-commit hook fails the step, though the commit stands. */
  private async commit(
    { message, sign }: { message: string; sign: boolean },
    files: string[],
    globs: string[],
  ): Promise<void> {
    const before = await this.head();
    try {
      await commitFiles(
        this.repository,
        { type: "commit", message, sign },
        files.map(realPath),
        globs,
        this.place.signal,
      );
    } finally {
      const after = await this.head();
      if (after && after !== before) this.commits.push(after);
    }
  }

  private async commitRelease(planned: PlannedStep, step: Extract<Step, { type: "commit" }>): Promise<void> {
    const { files, releases } = this.plan;
    try {
      await this.commit(
        step,
        files,
        releases.flatMap(({ settings }) => settings.add),
      );
    } catch (error) {
      if (this.commits.length > 0) this.done.push(planned);
      throw error;
    } finally {
      if (this.commits.length > 0) this.place.progress.note({ commit: this.commits[0] });
    }
    if (this.commits.length > 0) this.result.steps.push(step);
    else this.place.progress.note({ commit: await this.head() });
  }

  private async commitNextDev(step: Extract<Step, { type: "next-dev" }>): Promise<void> {
    const { changes, files } = await this.place.writeNextDev();
    const count = this.commits.length;
    try {
      await this.commit(step, files, []);
    } catch (error) {
      if (this.commits.length === count) await this.undoChanges(changes);
      throw error;
    }
    this.result.changes.push(...changes);
  }

  /** A tag without a commit of its own goes on HEAD, with whatever a hook has committed or amended. */
  private async checkHead(tagged: string | undefined): Promise<void> {
    if (tagged) return;
    await checkCommitted(this.repository, this.plan.changes, this.plan.expected);
    const [own, head] = [this.commits[0], await this.head()];
    if (own && head && own !== head && (await isAncestor(this.repository, own, head))) {
      this.result.warnings.push(
        `the tag is on ${head.slice(0, 7)}, which was committed after the release commit, and is in no notes`,
      );
    }
    this.place.progress.note({ commit: head });
  }

  /** The bumped files as the index holds them. */
  private async stagedFiles(): Promise<StoredFile[]> {
    const { repository } = this.place;
    return repository
      ? readStored(
          repository,
          {},
          this.plan.files.filter((path) => isInside(repository.top, path)),
        )
      : [];
  }

  private async uncommitted(): Promise<string[]> {
    const { repository } = this.place;
    if (!repository) return [];
    const added = await changedAmong(
      repository,
      [],
      this.plan.releases.flatMap(({ settings }) => settings.add),
    );
    return [...((await dirtyFiles(repository).catch(ignoreFailure)) ?? []), ...added.map(({ path }) => path)];
  }

  /** Only a write that nobody has built on is undone. Half an undoing would leave the versions in drift. */
  private async canUndo(failed: PlannedStep | undefined, start: string | undefined): Promise<boolean> {
    const isFinished = !failed || (failed.step.type === "hook" && failed.step.name.startsWith("after"));
    const isBegun = this.plan.releases.some(({ state }) => state);
    if (isFinished || isBegun || this.commits.length > 0 || this.done.some(({ key }) => key === "tag")) return false;
    const head = await this.head();
    const committed = start && head && head !== start ? await changedBetween(this.repository, start, head) : [];
    const writes = writesFor(this.plan.changes);
    return writes.every((write) => isUntouched(write) && !committed.includes(write.path));
  }

  private async undoChanges(changes: readonly FileChange[]): Promise<void> {
    await inTurn([this.place.root], async () => undo(this.place.root, writesFor(changes)));
  }

  private async takeBack(stagedBefore: readonly StoredFile[]): Promise<string> {
    const { root, repository, progress } = this.place;
    await this.undoChanges(this.plan.changes);
    // A hook may have staged the bump.
    const blobs = new Map((await this.stagedFiles()).map(({ path, blob }) => [path, blob]));
    if (repository)
      await stage(
        repository,
        stagedBefore.filter(({ path, blob }) => blobs.get(path) !== blob),
      );
    const commands = this.done.filter(({ step }) => step.type === "command");
    for (const { step, release: index } of commands) {
      const release = this.plan.releases[index] as PlannedRelease;
      if (step.type === "command") await runShellStep(root, step, { ...release, old: release.new, new: release.old });
    }
    const undone = ["commit", ...commands.map(({ key }) => key)];
    const done = progress.done.filter((key) => !undone.includes(key));
    progress.failed(await this.uncommitted(), { isWritten: false, commit: undefined, done });
    return "The bump was undone. Fix the cause, and run again.";
  }

  private async leave(left: readonly PlannedStep[], error: unknown): Promise<string> {
    const { root, progress } = this.place;
    const { plan, done, commits } = this;
    // A commit that lacks the version is not the one to tag.
    const withoutCommit = { commit: undefined, done: progress.done.filter((key) => key !== "commit") };
    progress.failed(plan.files, error instanceof PartlyCommitted ? withoutCommit : {});
    return wayOn({ root, plan, done, left, commits, head: await this.head(), canRerun: progress.isKept, error });
  }
}
