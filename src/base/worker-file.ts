/**
 * The file that a worker thread starts from. The build makes one from each NAME-worker.ts, and puts it beside
 * the chunk that holds this module.
 */
export function workerFile(name: "search" | "regex"): URL {
  return new URL(`./${name}-worker.js`, import.meta.url);
}
