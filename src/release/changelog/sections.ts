// Tells which headings and lines of a changelog open a section, and what each section holds.

import type { Line } from "../../base/lines.js";
import { groupBy } from "../../base/lists.js";
import type { Range } from "../../base/text.js";
import { compareVersions, sameVersion } from "../../version/compare.js";
import type { Version } from "../../version/version.js";
import { type Block, BULLET } from "./blocks.js";
import { type PlacedPart, partsIn, textIn } from "./parts.js";
import { isUnreleased, type Title, titleOf, withVersion, wordsIn } from "./titles.js";

/** With the anchor above it, its underline, and the line with its date below. */
export interface Heading extends Range {
  text: string;
  line: Line;
  title: Title;
  /** 0 for a plain line. */
  level: number;
  /** Its date as it is spelt, in whichever line. */
  date?: string;
  /** It says that the release is still to come. */
  isPending: boolean;
}

export interface Section {
  /** Undefined for Unreleased. */
  version?: Version;
  heading: Heading;
  body: Block[];
  /** Those that hold an entry. */
  parts: PlacedPart[];
  /** Those of all parts. */
  subheadings: string[];
  /** Where its last block ends, link definitions and rules aside. */
  end: number;
}

interface Candidate {
  index: number;
  block: Block;
  title: Title;
}

const MAX_NAME_WORDS = 6;
const MAX_PLAIN_LENGTH = 250;
const ANCHOR = /^(?:<(?:a|div|span) [^>]*>(?:<\/\w+>)?|\.\. _.*:|\(\S+\)=|\[[[#]\S+\])\s*$/;

/** A plain line is a heading only if it stands out, and reads as no sentence and no table of contents. */
function readsAsHeading({ line: { text }, standsApart }: Block, title: Title, above: Block | undefined): boolean {
  const { version, date, name, rest } = title;
  if (!version) return standsApart && !BULLET.test(text) && isUnreleased(title) && wordsIn(name).length <= 1;
  const followsEntry = /^\s/.test(above?.line.text ?? "") || BULLET.test(above?.line.text ?? "");
  const standsOut = standsApart || (followsEntry && !name);
  if (!standsOut || text.includes("](#") || (BULLET.test(text) && name && !date)) return false;
  return date !== undefined || /^[^\p{L}\d]*$|^[\s*_\]]*(?:[-–—:] |\([^)]*\)\W*$)/u.test(rest);
}

function candidatesIn(blocks: readonly Block[]): Candidate[] {
  return blocks.flatMap((block, index) => {
    const { kind, line } = block;
    const mayBePlain = kind === "line" && line.text.length < MAX_PLAIN_LENGTH && /^\S/.test(line.text);
    if (kind !== "heading" && !mayBePlain) return [];
    // Most lines are entries, which need no closer look.
    if (mayBePlain && BULLET.test(line.text) && !/^\S\s+\W*v?\d|\d{4}\)/.test(line.text.replace(/-\d\d/g, "")))
      return [];
    const title = titleOf(line.text);
    const speaks = title.version ? wordsIn(title.name).length <= MAX_NAME_WORDS : isUnreleased(title);
    return speaks && (kind === "heading" || readsAsHeading(block, title, blocks[index - 1]))
      ? { index, block, title }
      : [];
  });
}

/** Words before a version are the project's name if other headings have them too, or if the version is known. */
function withLikelyNames(candidates: readonly Candidate[], known: readonly Version[]): Candidate[] {
  const byName = groupBy(candidates, ({ title }) => title.name);
  return candidates.filter(({ block, title: { name, version, date } }) => {
    const isShort = wordsIn(name).length <= (block.kind === "heading" || date ? 1 : 0);
    const recurs = (byName.get(name)?.length ?? 0) > 1;
    return !version || isShort || recurs || known.some((each) => sameVersion(each, version.value));
  });
}

/** Plain lines count only where the latest release has one. */
function ofTheLatestKind(candidates: readonly Candidate[]): Candidate[] {
  const firstOf = (kind: Block["kind"]): Candidate | undefined =>
    candidates.find(({ block, title }) => block.kind === kind && title.version);
  const [plain, marked] = [firstOf("line"), firstOf("heading")];
  const [ofPlain, ofMarked] = [plain?.title.version?.value, marked?.title.version?.value];
  const isPlainLater =
    ofPlain && ofMarked && plain && marked && plain.index < marked.index && compareVersions(ofPlain, ofMarked) > 0;
  if (marked && !isPlainLater) return candidates.filter(({ block }) => block.kind === "heading");
  const hasBullet = ({ block }: Candidate): boolean => BULLET.test(block.line.text);
  return candidates.filter((each) => !hasBullet(each) || (plain && hasBullet(plain)));
}

const startsWithDate = ({ date, version }: Title): boolean => Boolean(date && version && date.start < version.start);

/** Inside a section, `Python 3.12` is a topic. Above `2.0.1`, a larger `2.0` is the title of a series. */
function withoutTopics(candidates: readonly Candidate[]): Candidate[] {
  let current: Candidate | undefined;
  return candidates.filter((candidate, at) => {
    const { block, title } = candidate;
    const isInside = current && (block.level ?? Infinity) > (current.block.level ?? 0);
    const isOwnName = title.name === current?.title.name || title.name === candidates[at + 1]?.title.name;
    if (isInside && title.name && !(current?.title.version ? title.name === current.title.name : isOwnName))
      return false;
    if (isInside && current?.title.version && startsWithDate(title) !== startsWithDate(current.title)) return false;
    const next = candidates[at + 1];
    const [numbers, nextNumbers] = [candidate, next].map((each) => each?.title.version?.value.numbers.join("."));
    if ((next?.block.level ?? 0) > (block.level ?? Infinity) && nextNumbers?.startsWith(`${numbers}.`) && !title.date) {
      return false;
    }
    current = candidate;
    return true;
  });
}

/** A line such as `Released 2026-01-05` or `Unreleased`, under a heading that has a version and no date. */
function datelineOf({ version, date, pending }: Title, next: Block | undefined): Title | undefined {
  if (!version || date || pending || next?.kind !== "line" || BULLET.test(next.line.text)) return undefined;
  const title = titleOf(next.line.text);
  return (title.date ?? title.pending) && !title.version && wordsIn(title.name).length <= 2 ? title : undefined;
}

/** The heading, and the indexes of its first and last blocks. */
function headingAt(text: string, blocks: readonly Block[], { index, block, title }: Candidate) {
  const [above, below] = [blocks[index - 1], blocks[index + 1]];
  const version = title.version && block.line.text.slice(title.version.start, title.version.end);
  const anchor = above?.line.text ?? "";
  const hasAnchor = version && ANCHOR.test(anchor) && withVersion(anchor, version, "") !== anchor;
  const dateline = datelineOf(title, below);
  const [first, last] = [hasAnchor ? index - 1 : index, dateline ? index + 1 : index];
  const range = { start: (blocks[first] as Block).start, end: (blocks[last] as Block).end };
  const { date, pending } = dateline ?? title;
  const heading: Heading = {
    ...range,
    text: textIn(text, range),
    line: block.line,
    title,
    level: block.level ?? 0,
    date: date && textIn((blocks[last] as Block).line.text, date),
    isPending: pending !== undefined,
  };
  return { heading, first, last };
}

/** `known` are versions that the project has or had. */
export function sectionsIn(text: string, blocks: readonly Block[], known: readonly Version[]): Section[] {
  const candidates = withoutTopics(ofTheLatestKind(withLikelyNames(candidatesIn(blocks), known)));
  const headings = candidates.map((candidate) => headingAt(text, blocks, candidate));
  return headings.map(({ heading, last }, at) => {
    const below = blocks.slice(last + 1, headings[at + 1]?.first);
    // Some tools give a patch release a heading as small as the subheadings under it.
    const other = below.findIndex(({ level = Infinity }) => level <= Math.min(heading.level, 2));
    const body = other < 0 ? below : below.slice(0, other);
    const parts = partsIn(text, body);
    return {
      version: heading.title.version?.value,
      heading,
      body,
      parts: parts.filter(({ lines }) => lines.length > 0),
      subheadings: parts.flatMap((part) => part.heading ?? []),
      end: (body.findLast(({ kind }) => kind !== "definition" && kind !== "rule") ?? heading).end,
    };
  });
}

/** The version as the heading spells it. */
export function versionTextOf({ heading: { line, title } }: Section): string {
  return title.version ? line.text.slice(title.version.start, title.version.end) : "";
}
