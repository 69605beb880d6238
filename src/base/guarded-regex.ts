// A regex cannot be interrupted on the thread that runs it, so a user's regex runs in a worker that can be left behind.
import { createRequire } from "node:module";
import type * as Threads from "node:worker_threads";
import { UsageFailure } from "./failure.js";
import { regexMilliseconds } from "./limits.js";
import { type Found, findAll } from "./regex.js";
import type { TextFile } from "./text.js";

type Request = (pattern: RegExp, text: string, budget: number) => Found[] | undefined;

const WORKER_SOURCE = `
  const { port, done } = require("node:worker_threads").workerData;
  port.on("message", ({ source, flags, text }) => {
    let found;
    try { found = (${findAll})(new RegExp(source, flags), text); } catch {}
    port.postMessage(found);
    Atomics.store(done, 0, 1);
    Atomics.notify(done, 0);
  });`;

const STALLED_MILLISECONDS = 60_000;

let request: Request | undefined;

function startWorker(): Request {
  const threads: typeof Threads = createRequire(process.execPath)("node:worker_threads");
  const { port1, port2 } = new threads.MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(4));
  const worker = new threads.Worker(WORKER_SOURCE, {
    eval: true,
    workerData: { port: port2, done },
    transferList: [port2],
  });
  worker.unref();

  const ask: Request = ({ source, flags }, text, budget) => {
    // Processor time, so that a busy machine is not taken for a runaway.
    const before = process.cpuUsage();
    const deadline = Date.now() + budget + STALLED_MILLISECONDS;
    const overBudget = (): boolean => process.cpuUsage(before).user / 1000 > budget || Date.now() > deadline;
    Atomics.store(done, 0, 0);
    port1.postMessage({ source, flags, text });
    while (Atomics.wait(done, 0, 0, 50) === "timed-out" && !overBudget());
    // Checked after an answer too: Bun gives up on a runaway by itself, and reports that as no match.
    if (!overBudget()) return threads.receiveMessageOnPort(port1)?.message;
    void worker.terminate();
    request = undefined;
    return undefined;
  };
  ask(/x/dg, "", STALLED_MILLISECONDS); // The worker's start-up does not count against the first regex.
  return ask;
}

/** `findAll` for a regex from the config, which `setting` names. */
export function findAllGuarded(pattern: RegExp, { path, text }: TextFile, setting: string): Found[] {
  const budget = regexMilliseconds(text.length);
  request ??= startWorker();
  const found = request(pattern, text, budget);
  if (found) return found;
  throw new UsageFailure(
    `${path}: the regex of ${setting} ran past its time limit of ${budget} ms`,
    "Simplify the regex. A repeat inside a repeat, such as (a+)+, is the usual cause.",
  );
}
