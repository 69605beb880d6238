// A name for a process, by which another run can tell whether it still runs.

import { readFileSync } from "node:fs";
import { errorCode } from "../base/failure.js";

/** On Linux, what tells a process from a later one with its number. A zombie has none. */
function startTimeOf(pid: number): string {
  try {
    const [state, ...fields] = readFileSync(`/proc/${pid}/stat`, "latin1")
      .replace(/^.*\) /s, "")
      .split(" ");
    return state === "Z" ? "dead" : (fields[18] ?? "");
  } catch {
    return "";
  }
}

export function thisProcess(): string {
  return `${process.pid}-${startTimeOf(process.pid)}`;
}

export function isRunning(name: string): boolean {
  const [pid, startTime] = name.split("-");
  try {
    process.kill(Number(pid), 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
  return [startTime, ""].includes(startTimeOf(Number(pid)));
}
