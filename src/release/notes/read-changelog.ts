// Finds the sections of a changelog, and its style. A Markdown parser tells headings from what only looks like one.

import { fromMarkdown } from "mdast-util-from-markdown";
import { linesOf } from "../../base/lines.js";
import { isDefined } from "../../base/lists.js";
import type { Range, TextFile } from "../../base/text.js";
import { versionsIn } from "../../formats/in-text.js";
import { sameVersion } from "../../version/compare.js";
import { parseVersion, type Version } from "../../version/version.js";
import { type Part, type Style, USUAL_STYLE } from "./entries.js";

type Block = ReturnType<typeof fromMarkdown>["children"][number];

/** A part of a section, with the place where its last line ends. */
export interface PlacedPart extends Part {
  end: number;
}

export interface Section {
  /** Undefined for Unreleased. */
  version?: Version;
  heading: Range & { text: string; depth: number };
  /** Those that hold an entry. */
  parts: PlacedPart[];
  /** Where its last block ends, link definitions aside. */
  end: number;
}

export interface Definition extends Range {
  label: string;
  url: string;
}

export interface Changelog {
  file: TextFile;
  unreleased?: Section;
  releases: Section[];
  definitions: Definition[];
  /** Where the last block ends that is no link definition. */
  end: number;
  style: Style;
}

function rangeOf({ position }: Block): Range {
  return { start: position?.start.offset ?? 0, end: position?.end.offset ?? 0 };
}

function textOf(block: Block, text: string): string {
  const { start, end } = rangeOf(block);
  return text.slice(start, end).replaceAll("\r\n", "\n");
}

/** The version that a heading starts with, after a name or a word such as "Version". */
export function versionInHeading(text: string): Range | undefined {
  const [first] = versionsIn(text, 0);
  const lead = text.slice(0, first?.start).replace(/<[^>]*>/g, "");
  const suffix = /^(?:-[\da-z]+(?:\.[\da-z]+)*)?(?:\+[\w.-]+)?/i.exec(text.slice(first?.end))?.[0] ?? "";
  return first && /^[#\s[*_]*(?:\S+ )?\S*$/.test(lead)
    ? { start: first.start, end: first.end + suffix.length }
    : undefined;
}

const PLACEHOLDER = /^\W*_?(?:none|n\/a|tbd|(?:nothing|no (?:unreleased )?changes)(?: here)?(?: yet| so far)?)[\W_]*$/i;
const COMPARISON = /^\[Compare with [^\]]*\]\(\S+\)$/;

/** Comments, empty bullets, "Nothing yet" and the link that ends a section say nothing about a release. */
function isEntry(text: string): boolean {
  const visible = text.replace(/<!--.*?-->/gs, "");
  return /[\p{L}\d]/u.test(visible) && !PLACEHOLDER.test(visible) && !COMPARISON.test(visible);
}

function partsOf(text: string, blocks: readonly Block[]): PlacedPart[] {
  const starts = [0, ...blocks.flatMap(({ type }, index) => (type === "heading" ? [index] : []))];
  return starts.flatMap((start, index) => {
    const own = blocks.slice(start, starts[index + 1]);
    const [heading, ...body] = index === 0 ? [undefined, ...own] : own;
    const entries = body
      .filter(isDefined)
      .map(rangeOf)
      .filter(({ start, end }) => isEntry(text.slice(start, end)));
    const [first, last] = [entries[0], entries.at(-1)];
    if (!first || !last) return [];
    const lines = linesOf(text.slice(first.start, last.end)).map((line) => line.text);
    return { heading: heading && textOf(heading, text), lines, end: last.end };
  });
}

interface Heading extends Pick<Section, "heading" | "version"> {
  /** Its place among the blocks. */
  index: number;
  opensSection: boolean;
}

function headingsOf(text: string, blocks: readonly Block[]): Heading[] {
  let sectionDepth = Infinity;
  return blocks.flatMap((block, index) => {
    if (block.type !== "heading") return [];
    const heading = { ...rangeOf(block), text: textOf(block, text), depth: block.depth };
    const isUnreleased = /^[#\s[*_]*unreleased\b/i.test(heading.text);
    const place = isUnreleased ? undefined : versionInHeading(heading.text);
    // Inside a section, "Python 3.12" is a topic and no release.
    const isTopic =
      block.depth > sectionDepth && /^[#\s]*(?!version|release)\p{L}\S* /iu.test(heading.text.slice(0, place?.start));
    const version = place && !isTopic ? parseVersion(heading.text.slice(place.start, place.end)) : undefined;
    const opensSection = isUnreleased || version !== undefined;
    if (opensSection) sectionDepth = block.depth;
    return { index, heading, version, opensSection };
  });
}

function styleOf(text: string, blocks: readonly Block[], headings: readonly Heading[]): Style {
  const first = headings.find(({ opensSection }) => opensSection);
  if (!first) return USUAL_STYLE;
  const sectionDepth = Math.min(
    ...headings.filter(({ opensSection }) => opensSection).map(({ heading }) => heading.depth),
  );
  const subheadings = headings
    .filter(({ opensSection, index, heading }) => !opensSection && index > first.index && heading.text.startsWith("#"))
    .map(({ heading }) => heading);
  const list = blocks.slice(first.index).find((block) => block.type === "list" && !block.ordered);
  return {
    bullet: list ? textOf(list, text).trimStart().charAt(0) : USUAL_STYLE.bullet,
    depth: subheadings.find(({ depth }) => depth > sectionDepth)?.depth ?? Math.min(first.heading.depth + 1, 6),
    subheadings: subheadings.map((heading) => heading.text.replace(/^#+\s*/, "")),
  };
}

export function readChangelog(file: TextFile): Changelog {
  const { text } = file;
  const all = fromMarkdown(text).children;
  const blocks = all.filter(({ type }) => type !== "definition");
  const headings = headingsOf(text, blocks);
  const sections = headings.flatMap(({ index, heading, version, opensSection }, at) => {
    if (!opensSection) return [];
    // Some tools give a patch release a heading as small as the subheadings under it.
    const next = headings
      .slice(at + 1)
      .find((other) => other.opensSection || other.heading.depth <= Math.min(heading.depth, 2));
    const body = blocks.slice(index + 1, next?.index);
    return { version, heading, parts: partsOf(text, body), end: rangeOf(body.at(-1) ?? (blocks[index] as Block)).end };
  });
  return {
    file,
    unreleased: sections.find(({ version }) => !version),
    releases: sections.filter(({ version }) => version),
    definitions: all.flatMap((block) =>
      block.type === "definition" ? { ...rangeOf(block), label: block.label ?? "", url: block.url } : [],
    ),
    end: blocks.length > 0 ? rangeOf(blocks.at(-1) as Block).end : 0,
    style: styleOf(text, blocks, headings),
  };
}

export function sectionOf(changelog: Changelog | undefined, version: Version): Section | undefined {
  return changelog?.releases.find((section) => section.version && sameVersion(section.version, version));
}
