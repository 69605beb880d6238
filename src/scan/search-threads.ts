// Starts the threads that help with a search, and tells of any that fails.
import { availableParallelism } from "node:os";
import { debuglog } from "node:util";
import { Worker } from "node:worker_threads";
import { workerFile } from "../base/worker-file.js";
import type { Batch } from "./search-batch.js";
import type { PackedBatch } from "./search-worker.js";

/** Prints when NODE_DEBUG=autoversion is set. */
const debug = debuglog("autoversion");

function runThread(workerData: PackedBatch): Promise<void> {
  return new Promise((resolve, reject) => {
    // The flags of a program that uses the library, such as --input-type, can keep a thread from starting.
    new Worker(workerFile("search"), { workerData, execArgv: [] })
      .on("message", () => resolve())
      .on("error", reject)
      .on("exit", (status) => reject(new Error(`it ended early, with status ${status}`)));
  });
}

/** Starts up to `wanted` threads. Nothing waits for them, since the main thread searches whatever they leave. */
export function startSearchThreads(batch: Batch, wanted: number): void {
  const packed = { ...batch, paths: batch.paths.join("\0") };
  const count = Math.min(wanted, availableParallelism() - 1);
  Promise.all(Array.from({ length: count }, () => runThread(packed))).then(
    () => debug("search threads that finished: %d", count),
    (error: Error) =>
      process.emitWarning(`A search thread failed, so the search was slower, but complete: ${error.message}`),
  );
}
