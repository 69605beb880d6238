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

/** Bun gives up on some runaways, and reports that as no match. A search that was finished also matches this. */
const OR_END_OF_TEXT = "|(?<endOfText>(?![^]))";

/** Gives nothing for a runaway. */
function answer({ source, flags, text }: RegexQuestion): Found[] | undefined {
  try {
    const found = findAll(new RegExp(source + OR_END_OF_TEXT, flags), text);
    return found.at(-1)?.start === text.length ? found.filter(({ groups }) => !groups.endOfText) : undefined;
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
