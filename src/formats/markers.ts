import type { TextFile } from "../base/text.js";
import { markedLines } from "../languages/marked-lines.js";
import type { Version } from "../version/version.js";
import { spellingIn, versionsIn } from "./in-text.js";
import { type Site, siteOf } from "./site.js";

/** Every version on a marked line. */
export function readMarkers(file: TextFile, marker: string, known: readonly Version[]): Site[] {
  return markedLines(file, marker)
    .flatMap(({ text, start }) => versionsIn(text, start, known))
    .map((range) => siteOf(file, range, spellingIn(file), "marker", "marker"));
}
