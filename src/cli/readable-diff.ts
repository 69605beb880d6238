// A diff for a person at a terminal. It no longer applies.
import type { Colors } from "picocolors/types.js";
import { harmless } from "./terminal.js";

/** A minified file is one line. */
const MAX_LINE_LENGTH = 400;

/** Keeps the part around the first difference from the other line. */
function clipped(line: string, other = line): string {
  if (line.length <= MAX_LINE_LENGTH) return line;
  let focus = 1;
  while (focus < line.length && line[focus] === other[focus]) focus++;
  const start = focus < line.length ? Math.max(focus - MAX_LINE_LENGTH / 2, 1) : 1;
  const end = start + MAX_LINE_LENGTH;
  return `${line[0]}${start > 1 ? "…" : ""}${line.slice(start, end)}${end < line.length ? "…" : ""}`;
}

/** In a run of changed lines, each removed line is compared with the added one in the same place. */
function clippedRun(run: string[]): string[] {
  const [removed = [], added = []] = ["-", "+"].map((sign) => run.filter((line) => line.startsWith(sign)));
  return [
    ...removed.map((line, index) => clipped(line, added[index])),
    ...added.map((line, index) => clipped(line, removed[index])),
  ];
}

export function readableDiff(diff: string, { bold, cyan, green, red }: Colors): string {
  const lines = diff
    .replace(/^(.)\ufeff/gm, "$1")
    .split(/\r?\n/)
    .filter((line) => !/^\\ No newline/.test(line));
  const shown: string[][] = [];
  let run: string[] = [];
  for (const line of lines) {
    if (/^[-+]/.test(line)) run.push(line);
    else {
      shown.push(clippedRun(run), [clipped(line)]);
      run = [];
    }
  }
  const paint = (line: string): string => {
    if (/^(--- |\+\+\+ )/.test(line)) return bold(line);
    return ({ "@": cyan, "+": green, "-": red }[line.charAt(0)] ?? String)(line);
  };
  return shown.flat().map(harmless).map(paint).join("\n");
}
