import { spawn } from "node:child_process";
import { escapeRegex } from "../../src/base/regex.js";
import { hasTool } from "./tools.js";

export const hasTerminal = hasTool("script");

/** Runs a command in a pseudo-terminal, and types each answer once its prompt shows: a text or a regex. */
export function converse(box, command, dialogue) {
  const child = spawn("script", ["-qec", `stty cols 100 rows 40; ${command}`, "/dev/null"], {
    cwd: box.folder,
    timeout: 60_000,
    killSignal: "SIGKILL",
    env: { ...box.env, TERM: "xterm" },
  });
  const waiting = [...dialogue];
  let screen = "";
  child.stdout.on("data", (chunk) => {
    screen += chunk;
    if (waiting[0] && screen.match(waiting[0][0] instanceof RegExp ? waiting[0][0] : escapeRegex(waiting[0][0]))) {
      child.stdin.write(waiting.shift()[1]);
    }
  });
  return new Promise((resolve) => child.on("close", (status) => resolve({ status, screen })));
}
