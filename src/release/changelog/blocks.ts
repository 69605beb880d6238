// Cuts a changelog into headings, lines and what only looks like them.

import { MAX_NESTING, tooDeep } from "../../base/limits.js";
import { type Line, linesOf } from "../../base/lines.js";
import type { Range, TextFile } from "../../base/text.js";
import { MARKDOWN, type Markup } from "./markup.js";

export interface Block extends Range {
  /** An `aside` is a comment or front matter. A `rule` is a line across the page. */
  kind: "heading" | "line" | "code" | "aside" | "definition" | "rule";
  /** Its first line, or a heading's line of words. */
  line: Line;
  /** A heading's. The largest has 1. */
  level?: number;
  /** No line of text stands right above it. */
  standsApart: boolean;
}

/** The start of a list's entry, with the spaces around its sign. */
export const BULLET: RegExp = /^[ \t]*[-*+•][ \t]+(?=\S)/;

/** `[label]: url` or `.. _label: url`. */
export const DEFINITION: RegExp = /^(?: {0,3}\[(?!\^)([^\]\n]+)\]:[ \t]*<?|\.\. _([^:\n]+):[ \t]+)([^\s>]+).*/;

export const RULE: RegExp = /^([-=~^"'`*+#_.])\1+[ \t]*$/;

const FENCE = /^([\s>]*(?:[-*+] +|\d+[.)] +)?)(`{3,}(?=[^`]*$)|~{3,})/;

const TOO_DEEP = new RegExp(
  String.raw`^(?: {0,3}(?:>|[-*+] |\d+[.)] )){${MAX_NESTING + 1}}|^ {${2 * MAX_NESTING},}[-*+] |\[{${MAX_NESTING + 1}}`,
  "m",
);

export function checkNesting({ path, text }: TextFile): void {
  if (TOO_DEEP.test(text)) throw tooDeep(path, "Mend it, or pass --no-changelog.");
}

/** A kind of block, and the indexes of its last line and, where that is not the first, of its line of words. */
type Extent = Pick<Block, "kind" | "level"> & { last: number; words?: number };

class Cutter {
  /** Outside Markdown, an underline's level is the order in which it first appears. */
  private readonly underlines: string[];

  constructor(
    private readonly lines: readonly Line[],
    private readonly markup: Markup,
  ) {
    this.underlines = markup === MARKDOWN ? ["=", "-"] : [];
  }

  extentAt(index: number): Extent {
    return (
      this.aside(index) ?? this.code(index) ?? this.heading(index) ?? { kind: this.kindOfLine(index), last: index }
    );
  }

  private textAt(index: number): string {
    return this.lines[index]?.text ?? "";
  }

  /** The first line from an index on that passes a test, or else the last of all. */
  private until(start: number, isLast: (text: string, index: number) => boolean): number {
    let index = start;
    while (index < this.lines.length - 1 && !isLast(this.textAt(index), index)) index += 1;
    return Math.min(index, this.lines.length - 1);
  }

  private aside(index: number): Extent | undefined {
    const text = this.textAt(index).trim();
    if (index === 0 && /^(?:---|\+\+\+)$/.test(text) && /^[\w-]+ ?[:=]|^# \D*$|^---/.test(this.textAt(1))) {
      return { kind: "aside", last: this.until(1, (line) => line.trim() === text) };
    }
    if (!text.startsWith("<!--")) return undefined;
    const last = this.until(index, (line) => line.includes("-->"));
    return last > index || text.endsWith("-->") ? { kind: "aside", last } : undefined;
  }

  private code(index: number): Extent | undefined {
    const [, indent, fence] = (this.markup === MARKDOWN && FENCE.exec(this.textAt(index))) || [];
    if (!fence) return undefined;
    // Code in a list ends with the list, also where its fence is never closed.
    const leavesList = (next: number): boolean => Boolean(indent) && /^[^\s>`~]/.test(this.textAt(next));
    const closes = (text: string): boolean => /^[\s>]*[`~]+\s*$/.test(text) && text.includes(fence);
    return { kind: "code", last: this.until(index + 1, (text, at) => closes(text) || leavesList(at + 1)) };
  }

  private heading(index: number): Extent | undefined {
    const marks = (this.markup === MARKDOWN ? /^ {0,3}(#{1,6})\s/ : /^(={1,6}) /).exec(this.textAt(index))?.[1];
    if (marks) return { kind: "heading", level: marks.length, last: index };

    const hasOverline = RULE.test(this.textAt(index)) && this.textAt(index) === this.textAt(index + 2);
    const words = hasOverline ? index + 1 : index;
    const sign = RULE.exec(this.textAt(words + 1))?.[1];
    const text = hasOverline ? this.textAt(words).trim() : this.textAt(words);
    if (!sign || !/^\S/.test(text) || BULLET.test(text) || RULE.test(text)) return undefined;
    if (this.markup === MARKDOWN && (!this.underlines.includes(sign) || text.startsWith("#"))) return undefined;
    const underline = hasOverline && this.markup !== MARKDOWN ? sign + sign : sign;
    if (!this.underlines.includes(underline)) this.underlines.push(underline);
    return { kind: "heading", level: this.underlines.indexOf(underline) + 1, last: words + 1, words };
  }

  private kindOfLine(index: number): Block["kind"] {
    const text = this.textAt(index);
    if (DEFINITION.test(text)) return "definition";
    if (/^\.\. (?!\S+::)/.test(text)) return "aside";
    return RULE.test(text) || /^(?:[-*] ){2,}[-*]$/.test(text) ? "rule" : "line";
  }
}

export function blocksOf(text: string, markup: Markup): Block[] {
  const lines = linesOf(text);
  const cutter = new Cutter(lines, markup);
  const blocks: Block[] = [];
  for (let index = 0; index < lines.length; index += 1) {
    const first = lines[index] as Line;
    if (!first.text.trim()) continue;
    const { kind, level, last, words = index } = cutter.extentAt(index);
    const above = blocks.at(-1);
    const standsApart = above?.kind !== "line" || above.line.number < first.number - 1;
    const { end } = lines[last] as Line;
    blocks.push({ kind, level, start: first.start, end, line: lines[words] as Line, standsApart });
    index = last;
  }
  return blocks;
}
