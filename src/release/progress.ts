// Keeps a run's record up to date, so that a rerun can go on wherever this one stops.

import { resultOf } from "../base/changes.js";
import { checksumOf } from "../base/checksum.js";
import { encode } from "../base/encoding.js";
import { ignoreFailure } from "../base/failure.js";
import { isDefined, unique } from "../base/lists.js";
import type { Repository } from "../git/repository.js";
import { commitOf, currentBranch } from "../git/run.js";
import { thisProcess } from "../write/processes.js";
import type { Plan } from "./plan.js";
import { checksumsOf, type RunRecord, removeRecord, saveRecord } from "./record.js";
import { GIT_STEPS } from "./settings.js";

export class Progress {
  private constructor(
    /** Without a repository that git can read, nothing is kept. */
    private readonly repository: Repository | undefined,
    private record: RunRecord,
  ) {}

  /** The new record takes the place of the `earlier` ones, whose work the plan continues. */
  static async begin(
    repository: Repository | undefined,
    plan: Plan,
    command: string,
    earlier: readonly RunRecord[],
  ): Promise<Progress> {
    const place =
      repository && (await Promise.all([commitOf(repository, "HEAD"), currentBranch(repository)]).catch(ignoreFailure));
    const progress = new Progress(place && repository, {
      releases: plan.releases.map(({ id, old, new: next, tags, level, reason }) => ({
        id,
        old,
        new: next,
        tags,
        level,
        reason,
      })),
      command: earlier[0]?.command ?? command,
      goal: GIT_STEPS.findLast((step) => plan.releases.some(({ settings }) => settings.steps.includes(step))),
      owner: thisProcess(),
      start: earlier[0]?.start ?? place?.[0],
      branch: place?.[1],
      isWritten: plan.releases.some(({ state }) => state),
      files: unique([...earlier.flatMap(({ files }) => files), ...plan.files]),
      checksums: Object.assign({}, ...earlier.map(({ checksums }) => checksums)),
      commit: plan.releases.map(({ commit }) => commit).findLast(isDefined),
      done: earlier.flatMap(({ done }) => done),
    });
    if (repository) for (const record of earlier) removeRecord(repository, record);
    progress.note({});
    return progress;
  }

  get isKept(): boolean {
    return this.repository !== undefined;
  }

  get done(): readonly string[] {
    return this.record.done;
  }

  note(news: Partial<RunRecord>): void {
    this.record = { ...this.record, ...news };
    if (this.repository) saveRecord(this.repository, this.record);
  }

  /** Call it before the write, since a kill may follow that at once. */
  writing({ changes, files }: Plan): void {
    const written = changes.map((change) => [change.file.path, checksumOf(encode(resultOf(change)))]);
    this.note({ isWritten: true, files, checksums: { ...checksumsOf(files), ...Object.fromEntries(written) } });
  }

  starting(key: string): void {
    if (this.record.doing !== key) this.note({ doing: key });
  }

  /** Until the commit, what a hook does to the release's files is a part of the release. */
  completed(key: string): void {
    const { done, isWritten, commit, files } = this.record;
    this.note({
      doing: undefined,
      done: [...done, key],
      ...(isWritten && !commit && { checksums: checksumsOf(files) }),
    });
  }

  /** `changed` are the files that the run and its hooks leave with uncommitted changes. */
  failed(changed: readonly string[], news: Partial<RunRecord> = {}): void {
    this.note({ owner: undefined, doing: undefined, checksums: checksumsOf(changed), ...news });
  }

  finished(): void {
    if (this.repository) removeRecord(this.repository, this.record);
  }
}
