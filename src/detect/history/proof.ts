// Whether the lines that a search finds in a file have moved with past releases.

import { lineTextAt } from "../../base/lines.js";
import { unique } from "../../base/lists.js";
import { escapeRegex } from "../../base/regex.js";
import type { TextFile } from "../../base/text.js";
import { bareName, lastPartOf } from "../../formats/components.js";
import { holds } from "../../formats/held.js";
import { searchMatches } from "../../formats/rules.js";
import type { Site } from "../../formats/site.js";
import { formatVersion, NOT_AFTER_NUMBER, NOT_BEFORE_NUMBER, type Version } from "../../version/version.js";
import { filled, nameBefore, type Occurrence } from "./occurrences.js";
import { isInRecord } from "./records.js";

/** One file, around a release that went from one version to another. */
export interface FileAtRelease {
  from: Version;
  to: Version;
  /** Just before the commit that brought in `to`. */
  before?: TextFile;
  /** At that commit. For a final release, also at the commit that opened the next version. */
  after: TextFile[];
}

export interface Subject {
  file: TextFile;
  version: Version;
  names: readonly string[];
  /** Newest first. */
  releases: FileAtRelease[];
  /** The file lies outside the package's folder, so a line has to name the package. */
  isOutside: boolean;
}

const RANGE = /(?:[\^~]|~>|[>~]=) ?\{version\}/;
const REQUIREMENT = /(?:[\^~]|[=>~]=)\{version\}/;

const matchesByFile = new WeakMap<TextFile, Map<string, Site[]>>();

/** The proof asks the same of a file many times. */
export function matchesHolding(search: string, version: Version, file: TextFile | undefined): Site[] {
  if (!file) return [];
  const known = matchesByFile.get(file) ?? new Map<string, Site[]>();
  const key = `${formatVersion(version)} ${search}`;
  const matches = known.get(key) ?? searchMatches(file, search, [version]).filter((site) => holds(site, version));
  matchesByFile.set(file, known.set(key, matches));
  return matches;
}

function countOf(search: string, version: Version, file: TextFile | undefined): number {
  return matchesHolding(search, version, file).length;
}

function linesHolding(search: string, version: Version, file: TextFile | undefined): string[] {
  return matchesHolding(search, version, file).map((site) => lineTextAt(site.file, site.spans.at(-1)?.start ?? 0));
}

/** How many matches went from the old version to the new one, between `before` and `after`. */
function movedCount(search: string, { from, to, before }: FileAtRelease, after: TextFile | undefined): number {
  if (filled(search, from) === filled(search, to) || countOf(search, to, before) > 0) return 0;
  return Math.min(countOf(search, from, before) - countOf(search, from, after), countOf(search, to, after));
}

/** In a list that gains an entry at each release, the first entry seems to move. But the old one is still there. */
function keptOldLine(search: string, { from, to, before }: FileAtRelease, after: TextFile): boolean {
  const count = (file: TextFile | undefined, line: string): number => file?.text.split(line).length ?? 0;
  const bare = (line: string): string => line.trim().replace(/,$/, "");
  const staysOnLine = linesHolding(search, to, after).some((line) => line.includes(formatVersion(from)));
  return (
    staysOnLine ||
    linesHolding(search, from, before).some((line) => count(after, bare(line)) >= count(before, bare(line)))
  );
}

/** A line on which a date or a checksum moved too cannot be kept right by a search. */
function onlyVersionMoved(
  search: string,
  { neighbours }: Occurrence,
  { from, to, before }: FileAtRelease,
  after: TextFile,
): boolean {
  const forms = unique(neighbours.map(({ form }) => form)).sort((a, b) => filled(b, to).length - filled(a, to).length);
  const spellings = [from, to].flatMap((version) => forms.map((form) => escapeRegex(filled(form, version))));
  const ownNumbers = new RegExp(`${NOT_AFTER_NUMBER}(?:${spellings.join("|")})${NOT_BEFORE_NUMBER}`, "g");
  const otherNumbers = (line: string): string => line.replace(ownNumbers, " ").replace(/\D+/g, " ").trim();
  const old = linesHolding(search, from, before).map(otherNumbers);
  return linesHolding(search, to, after).every((line) => old.includes(otherNumbers(line)));
}

/** Whether the line was there at a full release, and did not go along. */
function satOut(search: string, release: FileAtRelease | undefined): boolean {
  if (!release?.after[0] || release.from.suffix || release.to.suffix || !search.includes("{version}")) return false;
  const wasThere = release.before !== undefined && searchMatches(release.before, search, []).length > 0;
  const arrived = release.after.some((after) => countOf(search, release.to, after) > 0);
  return wasThere && (!arrived || countOf(search, release.to, release.before) > 0);
}

function namesProject(search: string, names: readonly string[]): boolean {
  const letters = search.toLowerCase().replace(/\{\w+\}|[^a-z\d]/g, "");
  return names.map(bareName).some((name) => name.length > 2 && letters.includes(name));
}

/** The release that proves that a search's lines move with the version, if there is one. */
export function provingRelease(search: string, occurrence: Occurrence, subject: Subject): Version | undefined {
  const { file, version, names, releases, isOutside } = subject;
  const latest = releases.findIndex(({ from }) => filled(search, from) !== filled(search, version));
  const [release, earlier] = [releases[latest], releases[latest + 1]];
  const name = nameBefore(occurrence);
  const isNamed = namesProject(search, names) || (names.map(lastPartOf).includes(name) && search.includes(name));
  if (!release?.before || (isOutside && !isNamed)) return undefined;
  // A range such as `~> 5.7.0` may be raised only when it has to be.
  if (RANGE.test(search) && releases.some((each) => satOut(search, each))) return undefined;
  const present = matchesHolding(search, version, file);
  if (present.length === 0 || present.some(isInRecord)) return undefined;

  // One word that holds the project's name, such as `demo@1.2.3`, also speaks for the lines that have gained it since.
  const neededIn = (after: TextFile): number =>
    isNamed && !/\s/.test(search) ? Math.max(countOf(search, release.to, after), 1) : present.length;
  const movedUntil = (after: TextFile): boolean =>
    movedCount(search, release, after) >= neededIn(after) &&
    !keptOldLine(search, release, after) &&
    onlyVersionMoved(search, occurrence, release, after);
  // Another package may happen to take the same step once.
  const isSure = isNamed || (earlier !== undefined && movedCount(search, earlier, release.before) > 0);
  const movedWithRelease =
    release.after.some(movedUntil) && (isSure || !(REQUIREMENT.test(search) || satOut(search, earlier)));
  const movedLater = isSure && movedUntil(file);
  return movedWithRelease || movedLater ? release.to : undefined;
}
