// Where the thread that runs a user's regex starts.
import { type MessagePort, workerData } from "node:worker_threads";
import { type Found, findAll } from "./regex.js";

export interface RegexChannel {
  port: MessagePort;
  /** Set to 1 when the answer is on the port. The asking thread sleeps on it. */
  done: Int32Array;
}

export interface RegexQuestion {
  source: string;
  flags: string;
  text: string;
}

function answer({ source, flags, text }: RegexQuestion): Found[] | undefined {
  try {
    return findAll(new RegExp(source, flags), text);
  } catch {
    return undefined; // The engine ran out of stack, which counts as a runaway.
  }
}

const { port, done }: RegexChannel = workerData;
port.on("message", (question: RegexQuestion) => {
  port.postMessage(answer(question));
  Atomics.store(done, 0, 1);
  Atomics.notify(done, 0);
});
