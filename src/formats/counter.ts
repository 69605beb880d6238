import type { TextFile } from "../base/text.js";
import { findCounter } from "../languages/counter.js";
import type { LanguageSet } from "../languages/language-set.js";
import type { Site } from "./site.js";

/** A counter's one span is its whole string. `visible` is that text without escapes and interpolations. */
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
  const language = languages.of(file.path);
  if (!language) return { sites: [], reason: "not a supported kind of file; `autoversion --lang` lists the languages" };
  const { value, reason } = findCounter(file, language);
  if (!value) return { sites: [], reason };
  const { start, end, text, visible } = value;
  return {
    sites: [{ file, kind: COUNTER_KIND, seen: "counter", spans: [{ start, end, text, spelling: "text" }], visible }],
  };
}

/** For each extension, the names that a definition may have. */
export function counterNeedles(languages: LanguageSet): Record<string, readonly string[]> {
  const needles = languages.all.toReversed().flatMap(({ extensions, names, definition }) => {
    const shortest = definition
      ? [""]
      : names.filter((name) => !names.some((other) => other !== name && name.includes(other)));
    return extensions.map((extension): [string, readonly string[]] => [extension, shortest]);
  });
  return Object.fromEntries(needles);
}
