// Looks for texts in the raw bytes of many files. Almost no file holds one, so none is decoded.
import fs from "node:fs";
import { type Needles, needlesFor, type OnProgress } from "./tree.js";

/** The work that the threads share. */
interface Batch {
  paths: string[];
  needleSets: (readonly string[])[];
  /** For each path, its place in `needleSets`. */
  setIndexes: Uint16Array;
  /** For each path: 0 not searched yet, 1 a miss, 2 a hit. */
  results: Uint8Array;
  /** The next path that no thread has taken. */
  next: Int32Array;
}

const HIT = 2;
/** With fewer, a thread takes longer to start than it saves. */
const FILES_PER_THREAD = 2000;
const MAX_THREADS = 8;

/** It uses nothing outside itself, because its source also runs in the workers. */
function searchBatch(
  { openSync, readSync, closeSync, constants }: typeof fs,
  batch: Batch,
  report?: (done: number) => void,
): void {
  const { paths, needleSets, setIndexes, results, next } = batch;
  const flags = constants.O_RDONLY | (constants.O_NOFOLLOW ?? 0) | (constants.O_NONBLOCK ?? 0);
  const chunk = Buffer.allocUnsafeSlow(128 * 1024);
  const narrow = needleSets.map((texts) => texts.map((text) => Buffer.from(text)));
  // Without its last byte, a UTF-16 needle fits both byte orders.
  const wide = needleSets.map((texts) => texts.map((text) => Buffer.from(text, "utf16le").subarray(0, -1)));
  const overlap = 2 * Math.max(...needleSets.flat().map((text) => Buffer.byteLength(text)));

  const holdsNeedle = (descriptor: number, set: number): boolean => {
    let length = readSync(descriptor, chunk, 0, chunk.length, 0);
    const isWide = length > 1 && ((chunk[0] as number) >= 0xfe || chunk[0] === 0 || chunk[1] === 0);
    const needles = (isWide ? wide : narrow)[set] as Buffer[];
    const isLargeBinary = length === chunk.length && !isWide && chunk.subarray(0, 8000).includes(0);
    for (let position = 0; !isLargeBinary; length = readSync(descriptor, chunk, 0, chunk.length, position)) {
      const bytes = chunk.subarray(0, length);
      for (const needle of needles) if (bytes.indexOf(needle) >= 0) return true;
      if (length < chunk.length) break;
      position += length - overlap;
    }
    return false;
  };
  const search = (index: number): void => {
    let descriptor = -1;
    try {
      descriptor = openSync(paths[index] as string, flags);
      results[index] = holdsNeedle(descriptor, setIndexes[index] as number) ? 2 : 1;
    } catch {
      results[index] = 2; // Reading it as a hit will say what is wrong with it.
    }
    if (descriptor >= 0) closeSync(descriptor);
  };

  for (let start = Atomics.add(next, 0, 32); start < paths.length; start = Atomics.add(next, 0, 32)) {
    for (let index = start; index < Math.min(start + 32, paths.length); index++) search(index);
    report?.(start);
  }
  // The main thread waits for nobody: it does again what a slow or dead worker has left.
  if (report) for (let index = results.indexOf(0); index >= 0; index = results.indexOf(0, index)) search(index);
}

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
