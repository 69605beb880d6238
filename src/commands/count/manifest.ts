// A named manifest that has no definition counts its own version, and its build numbers.

import type { TextFile } from "../../base/text.js";
import type { CounterReading } from "../../formats/counter.js";
import { nonVersionIn } from "../../formats/held.js";
import { readNamed } from "../../formats/named.js";
import { lineOf } from "../../formats/site.js";
import type { LanguageSet } from "../../languages/language-set.js";
import { IGNORE_MARKER, markedLines } from "../../languages/marked-lines.js";

export async function readCountable(file: TextFile, languages: LanguageSet): Promise<CounterReading> {
  const ignored = markedLines(file, IGNORE_MARKER).map(({ number }) => number);
  const sites = (await readNamed(file, languages, [])).sites.filter(
    (site) => ["field", "build-number"].includes(site.seen) && !ignored.includes(lineOf(site)),
  );
  const failure = nonVersionIn(sites.filter(({ seen }) => seen === "field"));
  if (failure) throw failure;
  return { sites, reason: "it holds no version" };
}
