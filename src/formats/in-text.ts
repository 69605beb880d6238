// Versions inside running text.

import { extensionOf } from "../base/paths.js";
import { escapeRegex, findAll } from "../base/regex.js";
import type { Range, TextFile } from "../base/text.js";
import { lastNumberIn } from "../version/increment.js";
import { type Spelling, wholeSpellingsOf } from "../version/spelling.js";
import {
  looksLikeVersion,
  NOT_AFTER_NUMBER,
  NOT_BEFORE_NUMBER,
  NOT_BEFORE_PRERELEASE,
  VERSION_IN_TEXT,
  type Version,
} from "../version/version.js";
import type { CounterSite } from "./counter.js";
import { type Site, spanOf } from "./site.js";

/** A regex source for one whole version. Only those that are `known` are found with an unusual suffix. */
export function versionPattern(known: readonly Version[] = []): string {
  const literals = known.flatMap(wholeSpellingsOf).sort((a, b) => b.length - a.length);
  const choices = [...literals.map((text) => escapeRegex(text) + NOT_BEFORE_PRERELEASE), VERSION_IN_TEXT];
  return `${NOT_AFTER_NUMBER}(?:${choices.join("|")})${NOT_BEFORE_NUMBER}`;
}

/** The versions in a text that starts at `offset` of its file. */
export function versionsIn(text: string, offset: number, known?: readonly Version[]): Range[] {
  return Array.from(text.matchAll(new RegExp(versionPattern(known), "g")), ({ 0: version, index }) => ({
    start: offset + index,
    end: offset + index + version.length,
  }));
}

export function spellingIn({ path }: TextFile): Spelling {
  return extensionOf(path) === "py" ? "python" : extensionOf(path) === "rb" ? "gem" : "full";
}

/** The version in a counter's string: the one that ends in the number that is counted, or else that number alone. */
export function versionInCounter(counter: CounterSite, known?: readonly Version[]): Site {
  const { start = 0, text = "" } = counter.spans[0] ?? {};
  const { visible = text, ...site } = counter;
  const counted = lastNumberIn(visible) ?? { start: 0, end: 0 };
  const number = { start: start + counted.start, end: start + counted.end };
  // In running text, 2.0.0-daily-57 is a version and a word. Here its last number counts, so it is one version.
  const words = findAll(/(?<![\d.+])\d[\w.-]*/g, visible)
    .filter((word) => looksLikeVersion(visible.slice(word.start, word.end)))
    .map((word) => ({ start: start + word.start, end: start + word.end }));
  const range = [...versionsIn(visible, start, known), ...words].find(
    (version) => version.start <= number.start && version.end >= number.end,
  );
  return { ...site, spans: [spanOf(site.file, range ?? number, "full")] };
}
