import type { Range, TextFile } from "./text.js";

/** A line without its line end. */
export interface Line extends Range {
  text: string;
  number: number;
}

const LINE_END = /\r\n|\r|\n/g;

export function linesOf(text: string): Line[] {
  const lines: Line[] = [];
  let start = 0;
  const add = (end: number): void => {
    lines.push({ start, end, text: text.slice(start, end), number: lines.length + 1 });
  };
  for (const match of text.matchAll(LINE_END)) {
    add(match.index);
    start = match.index + match[0].length;
  }
  add(text.length);
  return lines;
}

/** The index of the last of some ascending items whose position is at or before `offset`, or -1. */
export function lastAtOrBefore<T>(items: readonly T[], offset: number, positionOf: (item: T) => number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (positionOf(items[middle] as T) <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

const lineStarts = new WeakMap<TextFile, number[]>();

export function lineNumberAt(file: TextFile, offset: number): number {
  let starts = lineStarts.get(file);
  if (!starts) {
    starts = [0];
    for (const match of file.text.matchAll(LINE_END)) starts.push(match.index + match[0].length);
    lineStarts.set(file, starts);
  }
  return lastAtOrBefore(starts, offset, (start) => start) + 1;
}

/** `path:line`, the way that messages name a place. */
export function placeOf(file: TextFile, offset: number): string {
  return `${file.path}:${lineNumberAt(file, offset)}`;
}

/** The line end to use for lines that are added to this text. */
export function lineEndOf(text: string): string {
  return text.match(/\r\n|\n/)?.[0] ?? "\n";
}

export function firstLineOf(text: string): string {
  return text.split("\n", 1)[0] ?? "";
}

/** The line around an offset, without its line end. */
export function lineTextAt({ text }: TextFile, offset: number): string {
  const start = text.lastIndexOf("\n", offset - 1) + 1;
  const end = text.indexOf("\n", offset);
  return text.slice(offset === 0 ? 0 : start, end < 0 ? undefined : end).replace(/\r$/, "");
}
