// A unified diff, made from the edits themselves.
import { lastAtOrBefore, linesOf } from "../base/lines.js";
import { splice } from "../base/text.js";
import type { Edit, FileChange } from "./plan.js";

const CONTEXT_LINES = 2;
/** A minified file is one line. */
const MAX_LINE_LENGTH = 400;

/** The edits of adjoining lines. */
interface Run {
  first: number;
  last: number;
  edits: Edit[];
}

function clipped(line: string, focus: number): string {
  if (line.length <= MAX_LINE_LENGTH) return line;
  const start = Math.max(focus - MAX_LINE_LENGTH / 2, 0);
  return `${start > 0 ? "…" : ""}${line.slice(start, start + MAX_LINE_LENGTH)}…`;
}

function changedLines(before: string[], after: string[], focus: number): string[] {
  const marked = (sign: string, lines: string[]): string[] => lines.map((line) => sign + clipped(line, focus));
  if (before.length === after.length) {
    return before.flatMap((line, index) =>
      line === after[index] ? marked(" ", [line]) : [...marked("-", [line]), ...marked("+", [after[index] ?? ""])],
    );
  }
  const shared = before[0] === after[0] ? 1 : 0;
  return [
    ...marked(" ", before.slice(0, shared)),
    ...marked("-", before.slice(shared)),
    ...marked("+", after.slice(shared)),
  ];
}

export function diffOf({ file, edits, created }: FileChange, name: string): string {
  const lines = linesOf(file.text);
  const lineCount = lines.at(-1)?.text === "" ? lines.length - 1 : lines.length;
  const indexAt = (offset: number): number => lastAtOrBefore(lines, offset, ({ start }) => start);
  const runs: Run[] = [];
  for (const edit of edits) {
    const [first, last, run] = [indexAt(edit.start), indexAt(edit.end), runs.at(-1)];
    if (run && first - run.last <= 2 * CONTEXT_LINES) Object.assign(run, { last }).edits.push(edit);
    else runs.push({ first, last, edits: [edit] });
  }

  let shift = 0;
  const hunks = runs.flatMap(({ first, last, edits: own }) => {
    const { start = 0 } = lines[first] ?? {};
    const text = file.text.slice(start, lines[last]?.end);
    const textsOf = (part: string): string[] =>
      linesOf(part)
        .map((line) => line.text)
        .slice(0, last < lineCount ? undefined : -1);
    const before = textsOf(text);
    const after = textsOf(
      splice(
        text,
        own.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start })),
      ),
    );
    const context = (from: number, to: number): string[] =>
      lines.slice(Math.max(from, 0), Math.min(to, lineCount)).map((line) => ` ${clipped(line.text, 0)}`);
    const [above, below] = [context(first - CONTEXT_LINES, first), context(last + 1, last + 1 + CONTEXT_LINES)];
    const [from, around] = [first + 1 - above.length, above.length + below.length];
    const header = `@@ -${created ? 0 : from},${before.length + around} +${from + shift},${after.length + around} @@`;
    shift += after.length - before.length;
    return [header, ...above, ...changedLines(before, after, (own[0]?.start ?? 0) - start), ...below];
  });
  return [created ? "--- /dev/null" : `--- a/${name}`, `+++ b/${name}`, ...hunks, ""].join("\n");
}
