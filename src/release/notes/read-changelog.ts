// Finds the sections of a changelog, and its style. A Markdown parser tells headings from what only looks like one.

import { fromMarkdown } from "mdast-util-from-markdown";
import { linesOf } from "../../base/lines.js";
import { isDefined } from "../../base/lists.js";
import type { Range, TextFile } from "../../base/text.js";
import { versionsIn } from "../../formats/in-text.js";
import { sameVersion } from "../../version/compare.js";
import type { Version } from "../../version/version.js";
import { parseVersion } from "../../version/version.js";
import type { Part, Style } from "./entries.js";
import { USUAL_STYLE } from "./entries.js";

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

/** The version that a heading starts with, after a name or a word such as "Version". */
export function versionInHeading(text: string): Range | undefined {
  const [first] = versionsIn(text, 0);
  const lead = text.slice(0, first?.start).replace(/<[^>]*>/g, "");
  const suffix = /^(?:-[\da-z]+(?:\.[\da-z]+)*)?(?:\+[\w.-]+)?/i.exec(text.slice(first?.end))?.[0] ?? "";
  return first && /^[#\s[*_]*(?:\S+ )?\S*$/.test(lead)
    ? { start: first.start, end: first.end + suffix.length }
    : undefined;
}

function partsOf(text: string, blocks: readonly Block[]): PlacedPart[] {
  const starts = [0, ...blocks.flatMap(({ type }, index) => (type === "heading" ? [index] : []))];
  return starts.flatMap((start, index) => {
    const own = blocks.slice(start, starts[index + 1]);
    const [heading, ...body] = index === 0 ? [undefined, ...own] : own;
    const isEntry = (block: Block): boolean => {
      const { start, end } = rangeOf(block);
      return /[\p{L}\d]/u.test(text.slice(start, end).replace(/<!--.*?-->/gs, ""));
    };
    const entries = body.filter(isDefined).filter(isEntry).map(rangeOf);
    const [first, last] = [entries[0], entries.at(-1)];
    if (!first || !last) return [];
    const lines = linesOf(text.slice(first.start, last.end)).map((line) => line.text);
    return { heading: heading && text.slice(rangeOf(heading).start, rangeOf(heading).end), lines, end: last.end };
  });
}

export function readChangelog(file: TextFile): Changelog {
  const { text } = file;
  const all = fromMarkdown(text).children;
  const blocks = all.filter(({ type }) => type !== "definition");
  const headings = blocks.flatMap((block, index) => {
    if (block.type !== "heading") return [];
    const heading = {
      ...rangeOf(block),
      text: text.slice(rangeOf(block).start, rangeOf(block).end),
      depth: block.depth,
    };
    const place = versionInHeading(heading.text);
    const version = place && parseVersion(heading.text.slice(place.start, place.end));
    const isUnreleased = /^[#\s[*_]*unreleased\b/i.test(heading.text);
    return {
      index,
      heading,
      version: isUnreleased ? undefined : version,
      opensSection: isUnreleased || version !== undefined,
    };
  });

  const sections = headings.flatMap(({ index, heading, version, opensSection }, at) => {
    if (!opensSection) return [];
    // Some tools give a patch release a heading as small as the subheadings under it.
    const next = headings
      .slice(at + 1)
      .find((other) => other.opensSection || other.heading.depth <= Math.min(heading.depth, 2));
    const body = blocks.slice(index + 1, next?.index);
    return { version, heading, parts: partsOf(text, body), end: rangeOf(body.at(-1) ?? (blocks[index] as Block)).end };
  });
  const firstSection = sections[0]?.heading.start ?? Infinity;
  const subheadings = headings.filter(
    ({ opensSection, heading }) => !opensSection && heading.start > firstSection && heading.text.startsWith("#"),
  );
  const list = blocks.find((block) => block.type === "list" && !block.ordered && rangeOf(block).start > firstSection);
  return {
    file,
    unreleased: sections.find(({ version }) => !version),
    releases: sections.filter(({ version }) => version),
    definitions: all.flatMap((block) =>
      block.type === "definition" ? { ...rangeOf(block), label: block.label ?? "", url: block.url } : [],
    ),
    end: blocks.length > 0 ? rangeOf(blocks.at(-1) as Block).end : 0,
    style: {
      bullet: list ? text.charAt(rangeOf(list).start) : USUAL_STYLE.bullet,
      depth:
        subheadings.find(({ heading }) => heading.depth > (sections[0]?.heading.depth ?? 0))?.heading.depth ??
        Math.max(Math.min(sections[0]?.heading.depth ?? 2, 5) + 1, 2),
      subheadings: subheadings.map(({ heading }) => heading.text.replace(/^#+\s*/, "")),
    },
  };
}

export function sectionOf(changelog: Changelog | undefined, version: Version): Section | undefined {
  return changelog?.releases.find((section) => section.version && sameVersion(section.version, version));
}
