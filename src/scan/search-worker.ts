// Where a search thread starts.
import { parentPort, workerData } from "node:worker_threads";
import { type Batch, searchBatch } from "./search-batch.js";

/** A batch with its paths joined by NUL, because one string is copied to a thread far faster than many. */
export type PackedBatch = Omit<Batch, "paths"> & { paths: string };

const packed: PackedBatch = workerData;
searchBatch({ ...packed, paths: packed.paths.split("\0") });
parentPort?.postMessage("finished");
