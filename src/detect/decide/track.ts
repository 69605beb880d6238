// What past releases did to a line.

import { escapeRegex } from "../../base/regex.js";
import { versionOf } from "../../formats/held.js";
import type { Site } from "../../formats/site.js";
import { sameNumbers } from "../../version/compare.js";
import { parseVersion, type Version } from "../../version/version.js";
import type { FilesByPath, PastRelease } from "../facts.js";

export type Track =
  /** It went from one version to the next with the latest release that tells anything. */
  | "moved"
  /** It held its present value already while the project was at another version. */
  | "apart";

/** What stood at a site's place in an earlier revision of its file: after the same text, at the start of a line. */
function heldIn(files: FilesByPath | undefined, { file, spans }: Site): Version[] {
  const [span] = spans;
  const text = files?.get(file.path)?.text;
  if (!span || !text || spans.length > 1) return [];
  const lead = /.*$/.exec(file.text.slice(Math.max(span.start - 200, 0), span.start))?.[0].trimStart() ?? "";
  const pattern = new RegExp(String.raw`^[ \t]*${escapeRegex(lead)}(\d[\w.+!-]*)`, "gm");
  return [...text.matchAll(pattern)].flatMap((match) => parseVersion(match[1] ?? "") ?? []);
}

function has(versions: readonly Version[], wanted: Version): boolean {
  return versions.some((version) => sameNumbers(version, wanted));
}

/** Whether a site held the project's version at some time during a release. */
export function sharedDuring({ version, first, last }: PastRelease, site: Site): boolean {
  return has([...heldIn(first, site), ...heldIn(last, site)], version);
}

export function trackOf(site: Site, releases: readonly PastRelease[]): Track | undefined {
  const present = versionOf(site);
  for (const [index, later] of releases.entries()) {
    const earlier = releases[index + 1];
    if (!earlier || !present || sameNumbers(earlier.version, later.version)) continue;
    if (!sharedDuring(earlier, site)) return has(heldIn(earlier.last, site), present) ? "apart" : undefined;
    if (sharedDuring(later, site)) return "moved";
  }
  return undefined;
}

/** Whether a site held the project's version in the earliest release in which it is found. */
export function startedLevel(site: Site, releases: readonly PastRelease[]): boolean {
  const earliest = releases.findLast(({ last }) => heldIn(last, site).length > 0);
  return earliest !== undefined && sharedDuring(earliest, site);
}
