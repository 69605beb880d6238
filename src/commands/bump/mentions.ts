// The lines that still hold the old version after a bump.

import type { FileChange } from "../../base/changes.js";
import { relativeTo } from "../../base/paths.js";
import { doubtfulIn } from "../../detect/status.js";
import { lineOf, placeOfSite, type Site } from "../../formats/site.js";
import { moves, type Release } from "../../release/releases.js";
import type { Context } from "../context.js";

export interface MentionReport {
  path: string;
  line: number;
  text: string;
}

/** The text around a site, on one line. */
function excerptAt({ file, spans }: Site): string {
  const { start = 0, end = 0 } = spans[0] ?? {};
  const before = /.*$/.exec(file.text.slice(Math.max(start - 60, 0), start))?.[0] ?? "";
  const after = /^.*/.exec(file.text.slice(end, end + 40))?.[0] ?? "";
  return (before + file.text.slice(start, end) + after).trim();
}

export function otherMentions(
  { cwd }: Context,
  releases: readonly Release[],
  changes: readonly FileChange[],
): MentionReport[] {
  const changed = new Set(changes.flatMap(({ file, edits }) => edits.map(({ line }) => `${file.path}:${line}`)));
  const sites = releases.filter(moves).flatMap(({ group }) => doubtfulIn(group));
  return [...new Map(sites.map((site) => [placeOfSite(site), site]))]
    .filter(([place]) => !changed.has(place))
    .map(([, site]) => ({ path: relativeTo(cwd, site.file.path), line: lineOf(site), text: excerptAt(site) }));
}
