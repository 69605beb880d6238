// Decides which lines move with the version, from what they held at past releases.

import { linesOf } from "../../base/lines.js";
import { unique } from "../../base/lists.js";
import { escapeRegex } from "../../base/regex.js";
import type { TextFile } from "../../base/text.js";
import { bareName } from "../../formats/components.js";
import { holds } from "../../formats/held.js";
import { searchMatches } from "../../formats/rules.js";
import type { Site } from "../../formats/site.js";
import { NOT_AFTER_NUMBER, NOT_BEFORE_NUMBER, type Version } from "../../version/version.js";
import { filled, isComponent, type Occurrence, searchesFor } from "./occurrences.js";

/** A file on both sides of a commit that changed the version. */
export interface FileAtRelease {
  from: Version;
  to: Version;
  before?: TextFile;
  after?: TextFile;
}

export interface Subject {
  file: TextFile;
  version: Version;
  names: readonly string[];
  /** Newest first. */
  releases: FileAtRelease[];
}

const SPEAKS_OF_THE_PAST =
  /\b(?:since|version(?:added|changed)|(?:added|new|changed|deprecated|removed|introduced) in)\W+(?:version )?v?\d/i;
const REQUIREMENT = /(?:[\^~]|[=>~]=)\{version\}/;

function matchesHolding(search: string, version: Version, file: TextFile | undefined): Site[] {
  return file ? searchMatches(file, search, [version]).filter((site) => holds(site, version)) : [];
}

function countOf(search: string, version: Version, file: TextFile | undefined): number {
  return matchesHolding(search, version, file).length;
}

/** How many matches went from the old version to the new one, between `before` and `after`. */
function movedCount(search: string, { from, to, before }: FileAtRelease, after: TextFile | undefined): number {
  if (filled(search, from) === filled(search, to) || countOf(search, to, before) > 0) return 0;
  return Math.min(countOf(search, from, before) - countOf(search, from, after), countOf(search, to, after));
}

/** A line on which a date or a checksum moved too cannot be kept right by a rule. */
function onlyVersionMoved(
  search: string,
  { form, neighbours }: Occurrence,
  { from, to, before }: FileAtRelease,
  after: TextFile,
): boolean {
  const forms = unique([...neighbours.map((neighbour) => neighbour.form), form]).sort(
    (a, b) => filled(b, to).length - filled(a, to).length,
  );
  const masked = (text: string): string =>
    [from, to]
      .flatMap((version) => forms.map((each) => escapeRegex(filled(each, version))))
      .reduce(
        (rest, spelt) => rest.replace(new RegExp(NOT_AFTER_NUMBER + spelt + NOT_BEFORE_NUMBER, "g"), "\0"),
        text.trim(),
      );
  const linesWith = (file: TextFile | undefined, version: Version): string[] => {
    const starts = matchesHolding(search, version, file).map(({ spans }) => spans.at(-1)?.start ?? 0);
    return linesOf(file?.text ?? "")
      .filter(({ start, end }) => starts.some((at) => at >= start && at < end))
      .map(({ text }) => masked(text).replace(/\D+/g, " ").trim());
  };
  const old = linesWith(before, from);
  return linesWith(after, to).every((numbers) => old.includes(numbers));
}

/** Whether the line was there at a full release, and did not go along. */
function satOut(search: string, release: FileAtRelease | undefined): boolean {
  if (!release?.after || release.from.suffix || release.to.suffix || !search.includes("{version}")) return false;
  const wasThere = release.before !== undefined && searchMatches(release.before, search, []).length > 0;
  return (
    wasThere && (countOf(search, release.to, release.after) === 0 || countOf(search, release.to, release.before) > 0)
  );
}

function hasMoved(search: string, occurrence: Occurrence, { file, version, names, releases }: Subject): boolean {
  const latest = releases.findIndex(({ from }) => filled(search, from) !== filled(search, version));
  const [release, earlier] = [releases[latest], releases[latest + 1]];
  const needed = countOf(search, version, file);
  if (!release || needed === 0 || SPEAKS_OF_THE_PAST.test(occurrence.line.text)) return false;

  // Another package may happen to take the same step.
  const namesProject = names.some(
    (name) =>
      bareName(name).length > 2 &&
      search
        .toLowerCase()
        .replace(/[^a-z\d]/g, "")
        .includes(bareName(name)),
  );
  const movedTwice = earlier !== undefined && movedCount(search, earlier, release.before) > 0;
  const isDoubtful = !namesProject && !movedTwice && (REQUIREMENT.test(search) || satOut(search, earlier));
  if (release.after && movedCount(search, release, release.after) >= needed) {
    return !isDoubtful && onlyVersionMoved(search, occurrence, release, release.after);
  }
  // It moved in a commit of its own.
  return (
    (namesProject || movedTwice) &&
    movedCount(search, release, file) >= needed &&
    onlyVersionMoved(search, occurrence, release, file)
  );
}

/** Of some searches, the first that matches no line with another version. */
export function narrowest(searches: readonly string[], file: TextFile, version: Version): string | undefined {
  return (
    searches.find(
      (search) =>
        /\p{L}/u.test(filled(search, version)) &&
        searchMatches(file, search, [version]).every((site) => holds(site, version)),
    ) ?? searches.at(-1)
  );
}

/** Drops each search that reaches nothing but what the ones before it reach. */
function withoutNeedless(searches: readonly string[], file: TextFile, version: Version): string[] {
  const reached = new Set<number>();
  return searches.filter((search) => {
    const before = reached.size;
    for (const { start } of searchMatches(file, search, [version]).flatMap(({ spans }) => spans)) reached.add(start);
    return reached.size > before;
  });
}

/** The searches for those occurrences that moved with past releases. */
export function learnSearches(occurrences: readonly Occurrence[], subject: Subject): string[] {
  const { file, version } = subject;
  const searchOf = (occurrence: Occurrence, isProven: (search: string) => boolean): string[] =>
    [narrowest(unique(searchesFor(occurrence, file)).filter(isProven), file, version) ?? []].flat();
  const learned = occurrences.map((occurrence) => ({
    occurrence,
    searches: searchOf(occurrence, (search) => hasMoved(search, occurrence, subject)),
  }));

  // MAJOR has rarely moved yet, but it belongs with the MINOR or PATCH beside it.
  const movedLines = learned
    .filter(({ occurrence, searches }) => isComponent(occurrence) && searches.length > 0)
    .map(({ occurrence }) => occurrence.line.number);
  const isSibling = (occurrence: Occurrence): boolean =>
    isComponent(occurrence) && movedLines.some((line) => Math.abs(line - occurrence.line.number) <= 3);
  const found = unique(
    learned.flatMap(({ occurrence, searches }) =>
      searches.length === 0 && isSibling(occurrence)
        ? searchOf(occurrence, (search) => countOf(search, version, file) === 1)
        : searches,
    ),
  );
  return withoutNeedless(found, file, version);
}
