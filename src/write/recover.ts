import { fileFailure } from "../base/failure.js";
import { readBytes, realPath, statusOf } from "../base/files.js";
import { absolute, isWorkFileIn } from "../base/paths.js";
import { isSide, type JournalEntry, type JournalPlace, readJournal, turn } from "./journal.js";
import { prepare, remove, temporaryFor } from "./replace.js";

interface Found extends JournalEntry {
  state: "before" | "after" | "torn" | "edited";
  bytes?: Buffer;
  /** Its new content still lies beside it. */
  waiting: boolean;
}

function isOwn(root: string, path: string): boolean {
  return isWorkFileIn(root, path) && realPath(path) === path;
}

function inspect(entry: JournalEntry): Found {
  const { path, before, after } = entry;
  const bytes = readBytes(path);
  const found = { ...entry, bytes, waiting: statusOf(temporaryFor(path)) !== undefined };
  if (isSide(bytes, before)) return { ...found, state: "before" };
  if (isSide(bytes, after)) return { ...found, state: "after" };
  // A file that is written in place may not have been cut to its new length.
  const start = found.waiting && bytes?.length === before?.size ? bytes?.subarray(0, after?.size) : undefined;
  return start && isSide(start, after) ? { ...found, state: "torn", bytes: start } : { ...found, state: "edited" };
}

/** Files are replaced in order, and only once all new contents lie ready. */
function wasReplaced(files: Found[], index: number): boolean {
  const replacingBegan = files.some(({ state, waiting }, other) => state === "after" || (waiting && other > index));
  return replacingBegan && !files[index]?.waiting;
}

/**
 * Leaves the files of an interrupted write level. It takes the write back, unless that was complete or a replaced file
 * has been edited since: then it finishes it. An edited file is never touched. Returns the paths that it changed.
 */
export function recover(journal: JournalPlace): string[] {
  const entries = readJournal(journal).map((entry) => ({ ...entry, path: absolute(journal.root, entry.path) }));
  const files = entries.filter(({ path }) => isOwn(journal.root, path)).map(inspect);
  const forward =
    files.every(({ state }) => state === "after") ||
    files.some(({ state }, index) => state === "edited" && wasReplaced(files, index));
  const behind = files.filter(({ state }) => state === "torn" || state === (forward ? "before" : "after"));
  try {
    for (const { path, bytes, offset, before, after, state } of behind) {
      const finished = state === "before" ? turn(bytes, offset, before, after) : bytes;
      const mended = forward ? finished : turn(bytes, offset, after, before);
      if (isSide(mended, forward ? after : before)) prepare(path, mended)();
    }
    for (const { path } of files) remove(temporaryFor(path));
    remove(journal.path);
  } catch (error) {
    throw fileFailure(error, "put an interrupted run right", journal.path);
  }
  return behind.map(({ path }) => path);
}
