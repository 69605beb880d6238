// The places where a file spells the version in some form, and the searches that would find each.

import { type Line, linesOf } from "../../base/lines.js";
import { memoized } from "../../base/lists.js";
import { escapeRegex } from "../../base/regex.js";
import { type Range, splice, type TextFile } from "../../base/text.js";
import { versionsIn } from "../../formats/in-text.js";
import { type Component, componentOf, fillPlaceholders, placeholdersIn } from "../../version/placeholders.js";
import { wholeSpellingsOf } from "../../version/spelling.js";
import {
  formatVersion,
  NOT_AFTER_NUMBER,
  NOT_BEFORE_NUMBER,
  parseVersion,
  type Version,
} from "../../version/version.js";

/** Its range is within its line. */
export interface Occurrence extends Range {
  /** The placeholders that stand for it. */
  form: string;
  line: Line;
  /** All those on its line. */
  neighbours: Occurrence[];
}

/** Where two overlap, the earlier one counts. */
const FORMS = [
  "{base}.0",
  "{base}",
  "{tuple}",
  "{major},{minor},{patch}",
  "{major}_{minor}_{patch}",
  "{major}-{minor}-{patch}",
  "0x{major:02}{minor:02}{patch:02}",
  "{hex}",
  "{major}{minor:02}{patch:02}",
  "{major}.{minor}",
];

const NAMED_COMPONENT = /(major|minor|patch|micro|release|tiny)[a-z_]{0,20}[^\w\n]{1,12}(\d+)(?![\w.])/dgi;
/** A longer line is data or minified code. */
const MAX_LINE_LENGTH = 2000;
/** How many letters a search needs to say something: enough for most words, and enough for a short name. */
const LETTERS_WANTED = [5, 3];

export function filled(template: string, version: Version): string {
  return fillPlaceholders(template, { version, date: new Date(0) });
}

export function isComponent({ form }: Occurrence): boolean {
  return /^\{(major|minor|patch)\}$/.test(form);
}

function formsOn(
  text: string,
  version: Version,
  patterns: [form: string, pattern: RegExp][],
): (Range & { form: string })[] {
  const spellings = wholeSpellingsOf(version);
  const wholes = versionsIn(text, 0, [version]).filter(({ start, end }) => spellings.includes(text.slice(start, end)));
  const components = [...text.matchAll(NAMED_COMPONENT)].flatMap(({ 1: word = "", 2: number, indices }) => {
    const component = word.toLowerCase().replace(/micro|release|tiny/, "patch") as Component;
    const [start = 0, end = 0] = indices?.[2] ?? [];
    return number === componentOf(version, component) ? [{ start, end, form: `{${component}}` }] : [];
  });
  const forms = [
    ...wholes.map((range) => ({ ...range, form: "{version}" })),
    ...patterns.flatMap(([form, pattern]) =>
      Array.from(text.matchAll(pattern), (match) => ({ form, start: match.index, end: match.index + match[0].length })),
    ),
    ...components,
  ];
  return forms
    .filter((one, index) => !forms.slice(0, index).some(({ start, end }) => start < one.end && one.start < end))
    .sort((a, b) => a.start - b.start);
}

const patternsFor = memoized((text: string) => {
  const version = parseVersion(text) as Version;
  const patterns = FORMS.map((form): [string, RegExp] => [
    form,
    new RegExp(NOT_AFTER_NUMBER + escapeRegex(filled(form, version)) + NOT_BEFORE_NUMBER, "g"),
  ]);
  const sources = [...FORMS.map((form) => escapeRegex(filled(form, version))), "major|minor|patch|micro|release|tiny"];
  return { patterns, mayHoldOne: new RegExp(sources.join("|"), "i") };
});

export function occurrencesIn(file: TextFile, version: Version): Occurrence[] {
  const { patterns, mayHoldOne } = patternsFor(formatVersion(version));
  return linesOf(file.text)
    .filter(({ text }) => text.length <= MAX_LINE_LENGTH && mayHoldOne.test(text))
    .flatMap((line) => {
      const neighbours: Occurrence[] = [];
      neighbours.push(...formsOn(line.text, version, patterns).map((spot) => ({ ...spot, line, neighbours })));
      return neighbours;
    });
}

/** Text that reads as a placeholder, such as AppVeyor's `{build}`, cannot be part of a search. */
function withoutPlaceholders(occurrence: Occurrence, { start, end }: Range): Range {
  const placeholders = placeholdersIn(occurrence.line.text);
  return {
    start: Math.max(start, placeholders.findLast((other) => other.end <= occurrence.start)?.end ?? 0),
    end: Math.min(end, placeholders.find((other) => other.start >= occurrence.end)?.start ?? end),
  };
}

function templateOf(text: string, { start, end }: Range, occurrences: readonly Occurrence[]): string {
  const inside = occurrences.filter((occurrence) => occurrence.start >= start && occurrence.end <= end);
  return splice(
    text.slice(start, end),
    inside.map((each) => ({ start: each.start - start, end: each.end - start, new: each.form })),
  );
}

/** The words around an occurrence: its own, then more to the left and to the right, until they say something. */
function wordsAround({ line: { text }, start, end }: Occurrence, letters: number): Range {
  const words = Array.from(text.matchAll(/\S+/g), (word) => ({ start: word.index, end: word.index + word[0].length }));
  let [first, last] = [words.findIndex((word) => word.end > start), words.findLastIndex((word) => word.start < end)];
  const range = (): Range => ({ start: words[first]?.start ?? start, end: words[last]?.end ?? end });
  const isTelling = (): boolean => (text.slice(range().start, range().end).match(/\p{L}/gu)?.length ?? 0) >= letters;
  while (!isTelling() && first > 0) first--;
  while (!isTelling() && last < words.length - 1) last++;
  return range();
}

/** Searches for an occurrence, from the least context to the most. */
export function searchesFor(occurrence: Occurrence, file: TextFile): string[] {
  const { line, neighbours } = occurrence;
  const above = file.text
    .slice(Math.max(line.start - 400, 0), line.start)
    .split(/\r?\n/)
    .slice(0, -1);
  const wholeLine = withoutPlaceholders(occurrence, { start: 0, end: line.text.length });
  const together = neighbours.filter(
    (other) =>
      other.form === occurrence.form || other.form === "{version}" || (isComponent(other) && isComponent(occurrence)),
  );
  return [together, [occurrence]].flatMap((placeholders) => {
    const whole = templateOf(line.text, wholeLine, placeholders);
    const taller = [1, 2, 3].map((count) => [...above.slice(-count), whole].join("\n").trim());
    const short = LETTERS_WANTED.map((letters) =>
      templateOf(line.text, withoutPlaceholders(occurrence, wordsAround(occurrence, letters)), placeholders),
    );
    return [...short, whole.trim(), ...taller];
  });
}

/** The name that a version is written with: `core` in `@scope/core@1.2.3` or in `core-v1.2.3`. */
export function nameBefore({ line, start }: Occurrence): string {
  return /(\w[\w.-]*?)(?:@|:|==|[-/ ])v?$/.exec(line.text.slice(Math.max(start - 100, 0), start))?.[1] ?? "";
}
