// Looks for texts in the raw bytes of many files. Almost no file holds one, so none is decoded.

import { searchBatch } from "./search-batch.js";
import { type Needles, needlesFor, type OnProgress } from "./tree.js";

const HIT = 2;
/** With fewer, a thread takes longer to start than it saves. */
const FILES_PER_THREAD = 2000;
const MAX_THREADS = 8;

/** The files that hold one of their needles, and those that could not be read. */
export async function searchFiles(
  files: readonly string[],
  needles: Needles,
  onProgress?: OnProgress,
): Promise<string[]> {
  const needleSets = Object.values(needles);
  const indexOfSet = new Map(needleSets.map((set, index) => [set, index]));
  const paths: string[] = [];
  const setIndexes = new Uint16Array(files.length);
  for (const path of files) {
    const set = needlesFor(needles, path);
    if (set) setIndexes[paths.push(path) - 1] = indexOfSet.get(set) ?? 0;
  }
  const results = new Uint8Array(new SharedArrayBuffer(paths.length));
  const batch = { paths, needleSets, setIndexes, results, next: new Int32Array(new SharedArrayBuffer(4)) };
  const extraThreads = Math.min(Math.floor(paths.length / FILES_PER_THREAD), MAX_THREADS - 1);
  if (extraThreads > 0) (await import("./search-threads.js")).startSearchThreads(batch, extraThreads);
  searchBatch(batch, (done) => onProgress?.({ done, total: paths.length }));
  return paths.filter((_, index) => results[index] === HIT);
}
