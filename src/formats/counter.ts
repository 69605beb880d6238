import type { TextFile } from "../base/text.js";
import { findCounter } from "../languages/counter.js";
import { countedExtensionsOf, type LanguageSet } from "../languages/language-set.js";
import { parseVersion } from "../version/version.js";
import { type Site, siteOf } from "./site.js";

/** A counter's one span is its whole string, or a number's digits. `visible` is that text without escapes and interpolations. */
export interface CounterSite extends Site {
  visible?: string;
}

export interface CounterReading {
  sites: CounterSite[];
  /** Why there are none. */
  reason?: string;
}

const COUNTER_KIND = "AutoVersion";

export function readCounter(file: TextFile, languages: LanguageSet): CounterReading {
  const language = languages.countedIn(file.path);
  if (!language) return { sites: [], reason: "not a supported kind of file; `autoversion --lang` lists the languages" };
  const { value, reason } = findCounter(file, language);
  if (!value) return { sites: [], reason };
  const { start, end, text, visible, isNumber } = value;
  const seen = isNumber ? "build-number" : "counter";
  return { sites: [{ file, kind: COUNTER_KIND, seen, spans: [{ start, end, text, spelling: "text" }], visible }] };
}

/** The number or the version in a file that holds nothing else. */
export function readLoneNumber(file: TextFile): Site[] {
  const text = file.text.trim();
  if (!parseVersion(text)) return [];
  const start = file.text.indexOf(text);
  return [siteOf(file, { start, end: start + text.length }, "full", "version file", "counter")];
}

/** For each extension, the names that a definition may have. */
export function counterNeedles(languages: LanguageSet): Record<string, readonly string[]> {
  const needles = languages.all.flatMap((language) => {
    const { names, definition } = language;
    const shortest = definition
      ? [""]
      : names.filter((name) => !names.some((other) => other !== name && name.includes(other)));
    return countedExtensionsOf(language)
      .filter((extension) => languages.countedIn(`.${extension}`) === language)
      .map((extension): [string, readonly string[]] => [extension, shortest]);
  });
  return Object.fromEntries(needles);
}
