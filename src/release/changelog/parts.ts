// A section's text as parts: subheadings with the entries under them.

import { linesOf } from "../../base/lines.js";
import { groupBy } from "../../base/lists.js";
import type { Range } from "../../base/text.js";
import { type Block, BULLET } from "./blocks.js";
import { visibleIn, wordsIn } from "./titles.js";

/** A subheading, and the lines under it. The lines before any subheading have none. */
export interface Part {
  heading?: string;
  lines: string[];
}

/** A part of a changelog. `end` is where its last entry ends. */
export interface PlacedPart extends Part {
  end: number;
  /** What stands between the subheading and the first entry. */
  gap: string;
}

const NOTHING_YET =
  /^[\W_]*(?:none|n\/a|tbd|(?:nothing(?: changed)?|no (?:unreleased )?changes|(?:add )?your \w+)(?: here)?(?: yet| so far)?)[\W_]*$|^\W*\\\[[^\]]*\\\]$/i;

/** A range's text, with "\n" for its line ends. */
export function textIn(text: string, { start, end }: Range): string {
  return text.slice(start, end).replaceAll("\r\n", "\n");
}

/** A line that only links to the comparison of two releases. */
export function isComparison({ kind, line: { text } }: Block): boolean {
  return kind === "line" && /\/compare\//.test(text) && !BULLET.test(text) && !/(?:\p{L}+ ){4}/u.test(visibleIn(text));
}

/** Comments, empty bullets, "Nothing yet" and the link to a comparison say nothing about a release. */
function isEntry(block: Block): boolean {
  if (block.kind !== "line") return block.kind === "code";
  const visible = block.line.text.replace(/<!--.*?-->/g, "");
  return /[\p{L}\d]/u.test(visible) && !NOTHING_YET.test(visible) && !isComparison(block);
}

/** A heading, or a label above a list, such as `**Fixes**` or `Fixes:`. */
function isSubheading({ kind, line: { text }, standsApart }: Block, next: Block | undefined): boolean {
  if (kind !== "line") return kind === "heading";
  const isLabel = /^\s*(?:(\*\*|__)[^*]+\1:?|\p{L}.*:)\s*$/u.test(text) && wordsIn(text).length <= 3;
  return isLabel && standsApart && BULLET.test(next?.line.text ?? "");
}

/** All parts, also those without an entry. */
export function partsIn(text: string, blocks: readonly Block[]): PlacedPart[] {
  const starts = [-1, ...blocks.flatMap((block, index) => (isSubheading(block, blocks[index + 1]) ? index : []))];
  return starts.map((start, index) => {
    const heading = blocks[start];
    const body = blocks.slice(start + 1, starts[index + 1]);
    const first = body.find(isEntry);
    const goesOn = ({ kind, line }: Block): boolean => kind === "line" && /^\s+[^-*+\s]/.test(line.text);
    const { end = 0 } = body.findLast((block) => isEntry(block) || goesOn(block)) ?? {};
    return {
      heading: heading && textIn(text, heading),
      lines: first ? linesOf(text.slice(first.start, end)).map((line) => line.text) : [],
      end,
      gap:
        heading && first?.line.number === heading.line.number + linesOf(textIn(text, heading)).length ? "\n" : "\n\n",
    };
  });
}

/** A subheading's words, without the marks around them. */
export function wordsOfHeading(heading = ""): string {
  const line = heading.split("\n").find((text) => /[\p{L}\d]/u.test(text)) ?? "";
  return line.replace(/^[\s#=*_]+|[\s#=*_:]+$/g, "");
}

export function keyOf({ heading }: Part): string {
  return wordsIn(wordsOfHeading(heading)).join("").toLowerCase();
}

/** One part for each title, in the order in which the titles first appear. A part that adds no line is left out. */
export function mergedParts(parts: readonly Part[]): Part[] {
  const untitledFirst = parts.toSorted((a, b) => Number(Boolean(a.heading)) - Number(Boolean(b.heading)));
  return [...groupBy(untitledFirst, keyOf).values()].map((same) => ({
    heading: same[0]?.heading,
    lines: same.flatMap(({ lines }, index) => {
      const earlier = new Set(same.slice(0, index).flatMap((part) => part.lines));
      return lines.every((line) => earlier.has(line)) ? [] : lines;
    }),
  }));
}

export function textOfParts(parts: readonly Part[], gap = "\n\n"): string {
  return parts.map(({ heading, lines }) => (heading ? heading + gap : "") + lines.join("\n").trimEnd()).join("\n\n");
}
