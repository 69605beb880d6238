// A regex cannot be interrupted on the thread that runs it, so a user's regex runs in a worker that can be left behind.
import { createRequire } from "node:module";
import type * as Threads from "node:worker_threads";
import { Failure, UsageFailure } from "./failure.js";
import { regexMilliseconds } from "./limits.js";
import type { Found } from "./regex.js";
import type { RegexChannel, RegexQuestion } from "./regex-worker.js";
import type { TextFile } from "./text.js";
import { workerFile } from "./worker-file.js";

type Request = (pattern: RegExp, text: string, budget: number) => Found[] | undefined;

const STALLED_MILLISECONDS = 60_000;
const START_MILLISECONDS = 5000;

let request: Request | undefined;

function startWorker(): Request {
  // Loaded here, since most runs have no such regex. The callers cannot wait for `import()`.
  const threads: typeof Threads = createRequire(process.execPath)("node:worker_threads");
  const { port1, port2 } = new threads.MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(4));
  const workerData: RegexChannel = { port: port2, done };
  const worker = new threads.Worker(workerFile("regex"), { workerData, transferList: [port2], execArgv: [] });
  // This thread sleeps while it waits, so it learns of a failure from the missing answer, before any event.
  worker.on("error", () => {}).unref();

  const ask: Request = ({ source, flags }, text, budget) => {
    // Processor time, so that a busy machine is not taken for a runaway.
    const before = process.cpuUsage();
    const deadline = Date.now() + budget + STALLED_MILLISECONDS;
    const overBudget = (): boolean => process.cpuUsage(before).user / 1000 > budget || Date.now() > deadline;
    Atomics.store(done, 0, 0);
    port1.postMessage({ source, flags, text } satisfies RegexQuestion);
    while (Atomics.wait(done, 0, 0, 50) === "timed-out" && !overBudget());
    if (Atomics.load(done, 0) === 1) return threads.receiveMessageOnPort(port1)?.message;
    // Bun cannot stop a thread inside a regex, and once asked to, does not exit before it. Left alone, it ends with us.
    if (!process.versions.bun) void worker.terminate();
    request = undefined;
    return undefined;
  };
  // The worker's start-up does not count against the first regex.
  if (ask(/x/dg, "", START_MILLISECONDS)) return ask;
  throw new Failure("the thread that runs the config's regexes did not start", "Install autoversion again.");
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
