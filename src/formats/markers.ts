import { linesOf } from "../base/lines.js";
import { escapeRegex } from "../base/regex.js";
import type { TextFile } from "../base/text.js";
import type { Version } from "../version/version.js";
import { spellingIn, versionsIn } from "./in-text.js";
import { type Site, siteOf } from "./site.js";

const MARKER_KIND = "marker";

/** Every version on a marked line. `marker +N` marks the line N below. */
export function readMarkers(file: TextFile, marker: string, known: readonly Version[]): Site[] {
  if (!file.text.includes(marker)) return [];
  const pattern = new RegExp(String.raw`(?<![\w-])${escapeRegex(marker)}(?:[ \t]*\+(\d+)|(?!\w|-\w))`, "g");
  const lines = linesOf(file.text);
  const marked = new Set(
    lines.flatMap(({ text }, index) => Array.from(text.matchAll(pattern), (match) => index + Number(match[1] ?? 0))),
  );
  return lines
    .filter((_, index) => marked.has(index))
    .flatMap(({ text, start }) => versionsIn(text, start, known))
    .map((range) => siteOf(file, range, spellingIn(file), MARKER_KIND, "echo"));
}
