import { type FileChange, resultOf } from "../base/changes.js";
import { encode } from "../base/encoding.js";
import { Failure, fileFailure } from "../base/failure.js";
import { readBytes, realPath } from "../base/files.js";
import { groupBy, unique } from "../base/lists.js";
import { folderOf, isInside, relativeTo } from "../base/paths.js";
import { entryFor, journalFor, journalsAround, writeJournal } from "./journal.js";
import { withLock } from "./lock.js";
import { prepare, remove, temporaryFor } from "./replace.js";

/** A missing side means no file. */
export interface Write {
  path: string;
  before?: Buffer;
  after?: Buffer;
}

function sameBytes(a: Buffer | undefined, b: Buffer | undefined): boolean {
  return a && b ? a.equals(b) : a === b;
}

/** One write for each real file, however many links lead to it. */
export function writesFor(changes: readonly FileChange[]): Write[] {
  return [...groupBy(changes, ({ file }) => realPath(file.path))].map(([path, group]) => {
    const change = group.reduce((most, other) => (other.edits.length > most.edits.length ? other : most));
    return {
      path,
      before: change.created ? undefined : encode(change.file),
      after: change.deleted ? undefined : encode(resultOf(change)),
    };
  });
}

/** Does the work in its turn, after putting right any run that was interrupted around these folders. */
export function inTurn<T>(folders: readonly string[], work: (recovered: string[]) => Promise<T>): Promise<T> {
  return withLock(folders[0] as string, async () => {
    const recovered: string[] = [];
    for (const journal of unique(folders).flatMap(journalsAround)) {
      recovered.push(...(await import("./recover.js")).recover(journal));
    }
    return work(recovered);
  });
}

function attempt<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw fileFailure(error, "write", path);
  }
}

/** Changes all the files or none. Call it from `inTurn`. */
export function writeAll(root: string, writes: readonly Write[]): void {
  const [first] = writes;
  if (!first) return;
  const journal = journalFor(writes.some(({ path }) => isInside(root, path)) ? root : folderOf(first.path));
  const begun: Write[] = [];
  try {
    const entries = writes.map(({ path, before, after }) => entryFor(relativeTo(journal.root, path), before, after));
    attempt(journal.path, () => writeJournal(journal, entries));
    const ready = writes.map((write) => ({
      write,
      replace: attempt(write.path, () => prepare(write.path, write.after)),
    }));
    const edited = writes.find(({ path, before }) => !sameBytes(readBytes(path), before));
    if (edited) throw new Failure(`${edited.path}: it changed while autoversion was at work`, "Run again.");
    for (const { write, replace } of ready) {
      begun.push(write);
      attempt(write.path, replace);
    }
  } catch (error) {
    settle(journal.path, writes, begun);
    throw error;
  }
  settle(journal.path, [], []);
}

/** Takes back the writes that were begun and clears up. What fails here stays in the journal, for the next run. */
function settle(journalPath: string, writes: readonly Write[], begun: readonly Write[]): void {
  try {
    for (const { path, before } of begun.toReversed()) if (!sameBytes(readBytes(path), before)) prepare(path, before)();
    for (const { path } of writes) remove(temporaryFor(path));
    remove(journalPath);
  } catch {
    // The first error is the one to report.
  }
}

/** Whether a file still holds what was written to it. */
export function isUntouched({ path, after }: Write): boolean {
  return sameBytes(readBytes(path), after);
}

/** Takes back finished writes. A file that has changed since stays as it is. */
export function undo(root: string, writes: readonly Write[]): void {
  writeAll(
    root,
    writes.filter(isUntouched).map(({ path, before, after }) => ({ path, before: after, after: before })),
  );
}
