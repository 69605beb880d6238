// Looks for texts in the raw bytes of many files. Almost no file holds one, so none is decoded.

import fs from "node:fs";
import type { Batch } from "./search-batch.js";
import { searchBatch } from "./search-batch.js";
import { type Needles, needlesFor, type OnProgress } from "./tree.js";

const HIT = 2;
/** With fewer, a thread takes longer to start than it saves. */
const FILES_PER_THREAD = 2000;
const MAX_THREADS = 8;

async function startWorkers(batch: Batch): Promise<() => void> {
  const wanted = Math.min(Math.floor(batch.paths.length / FILES_PER_THREAD), MAX_THREADS - 1);
  if (wanted === 0) return () => {};
  const [{ Worker }, { availableParallelism }] = await Promise.all([import("node:worker_threads"), import("node:os")]);
  const source = `
    const batch = require("node:worker_threads").workerData;
    (${searchBatch})(require("node:fs"), { ...batch, paths: batch.paths.split("\\0") });`;
  // One string is copied far faster than many.
  const workerData = { ...batch, paths: batch.paths.join("\0") };
  const workers = Array.from({ length: Math.min(wanted, availableParallelism() - 1) }, () =>
    new Worker(source, { eval: true, workerData }).on("error", () => {}),
  );
  return () => {
    for (const worker of workers) worker.unref();
  };
}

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
  const release = await startWorkers(batch);
  searchBatch(fs, batch, (done) => onProgress?.({ done, total: paths.length }));
  release();
  return paths.filter((_, index) => results[index] === HIT);
}
