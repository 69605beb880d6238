// Whether a text still holds a planned change, after a hook may have reformatted it.

import type { FileChange } from "../base/changes.js";
import { splice } from "../base/text.js";

/** A version is one word. Quotes, spaces, line ends and order, which formatters change, play no part. */
function wordCounts(text: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const [word] of text.matchAll(/[a-z\d]+(?:[.+-][a-z\d]+)*/gi)) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}

/** The words that `text` has more often than `other`. */
function gained(text: Map<string, number>, other: Map<string, number>): string[] {
  return [...text].filter(([word, count]) => count > (other.get(word) ?? 0)).map(([word]) => word);
}

export function holdsChange(text: string, { file, edits }: FileChange): boolean {
  const [before, found] = [wordCounts(file.text), wordCounts(text)];
  // A hook may write a changelog entry or a generated file anew, so it is enough that those have changed.
  const inPlace = edits.filter((edit) => edit.old !== "" && !`${edit.old}${edit.new}`.includes("\n"));
  const planned = wordCounts(splice(file.text, inPlace.length > 0 ? inPlace : edits));
  const newWords = gained(planned, before);
  if (inPlace.length === 0) return newWords.length === 0 || gained(found, before).length > 0;
  const lacking = new Set(gained(planned, found));
  return !newWords.some((word) => lacking.has(word));
}
