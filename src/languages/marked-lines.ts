import { type Line, linesOf } from "../base/lines.js";
import { escapeRegex } from "../base/regex.js";
import type { TextFile } from "../base/text.js";

/** It keeps a line out of every count and every bump. */
export const IGNORE_MARKER = "autoversion:ignore";

/** The lines that hold a marker. With `+N` after it, it marks the line N below instead. */
export function markedLines({ text }: TextFile, marker: string): Line[] {
  if (!text.includes(marker)) return [];
  const pattern = new RegExp(String.raw`(?<![\w-])${escapeRegex(marker)}(?:[ \t]*\+(\d+)|(?!\w|-\w))`, "g");
  const lines = linesOf(text);
  const marked = new Set(
    lines.flatMap((line, index) => Array.from(line.text.matchAll(pattern), (match) => index + Number(match[1] ?? 0))),
  );
  return lines.filter((_, index) => marked.has(index));
}
