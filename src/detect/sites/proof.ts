// Whether the lines that a search finds in a file have moved with past releases.

import { lineTextAt } from "../../base/lines.js";
import { unique } from "../../base/lists.js";
import { escapeRegex } from "../../base/regex.js";
import type { TextFile } from "../../base/text.js";
import { bareName, lastPartOf } from "../../formats/components.js";
import { formatOf } from "../../formats/registry.js";
import { formatVersion, NOT_AFTER_NUMBER, NOT_BEFORE_NUMBER, type Version } from "../../version/version.js";
import type { PastRelease } from "../facts.js";
import { matchesHolding, matchesIn } from "../line-past.js";
import { wordsOfName } from "../paths.js";
import { filled, nameBefore, type Occurrence } from "./occurrences.js";
import { isInRecord } from "./records.js";

/** Two revisions of a file, on either side of a step from one version to another. */
interface Pair {
  from: Version;
  to: Version;
  before?: TextFile;
  after?: TextFile;
}

/** A release, with the ways to look at one file on either side of it. */
export interface ReleaseStep {
  release: PastRelease;
  from: Version;
  pairs: Pair[];
}

export interface Subject {
  file: TextFile;
  version: Version;
  names: readonly string[];
  /** Newest first. */
  steps: ReleaseStep[];
  /** The file lies outside the package's folder, so a line has to name the package. */
  isOutside: boolean;
}

const RANGE = /(?:[\^~]|~>|[>~]=) ?\{version\}/;
const REQUIREMENT = /(?:[\^~]|[=>~]=)\{version\}/;
/** A name, and the signs that pin it to a version. */
const PIN = /([\w.-]+)["']?(?:\[\w+\])?[ (]*(?:[=>~]=|[@:=])[ "'^~v]*$/;

/** The steps of a file from each of the `chosen` releases to the next. */
export function stepsOf(path: string, all: readonly PastRelease[], chosen: readonly PastRelease[]): ReleaseStep[] {
  return chosen.slice(1).map((earlier, index) => {
    const release = chosen[index] as PastRelease;
    const [opened, previous] = [all[all.indexOf(release) - 1], all[all.indexOf(release) + 1]];
    // The line may have been changed ahead of the release, while the version was still a prerelease.
    const justBefore = previous === earlier ? earlier.last : previous?.first;
    const sides = [
      [earlier.atTag, release.atTag],
      [justBefore, release.first],
      [justBefore, release.atTag],
      // Or only by the commit that opened the next version.
      [justBefore, opened && !chosen.includes(opened) ? opened.first : undefined],
    ];
    const pairs = sides.flatMap(([before, after]) =>
      before && after
        ? { from: earlier.version, to: release.version, before: before.get(path), after: after.get(path) }
        : [],
    );
    return { release, from: earlier.version, pairs };
  });
}

function countOf(search: string, version: Version, file: TextFile | undefined): number {
  return matchesHolding(search, version, file).length;
}

function linesHolding(search: string, version: Version, file: TextFile | undefined): string[] {
  return matchesHolding(search, version, file).map((site) => lineTextAt(site.file, site.spans.at(-1)?.start ?? 0));
}

/** How many matches went from the old version to the new one. */
function movedCount(search: string, { from, to, before, after }: Pair): number {
  if (filled(search, from) === filled(search, to) || countOf(search, to, before) > 0) return 0;
  return Math.min(countOf(search, from, before) - countOf(search, from, after), countOf(search, to, after));
}

/** In a list that gains an entry at each release, the first entry seems to move. But the old one is still there. */
function keptOldLine(search: string, { from, to, before, after }: Pair): boolean {
  const count = (file: TextFile | undefined, line: string): number => file?.text.split(line).length ?? 0;
  const bare = (line: string): string => line.trim().replace(/,$/, "");
  const staysOnLine = linesHolding(search, to, after).some((line) => line.includes(formatVersion(from)));
  return (
    staysOnLine ||
    linesHolding(search, from, before).some((line) => count(after, bare(line)) >= count(before, bare(line)))
  );
}

/** A line on which a date or a checksum moved too cannot be kept right by a search. */
function onlyVersionMoved(search: string, { neighbours }: Occurrence, { from, to, before, after }: Pair): boolean {
  const forms = unique(neighbours.map(({ form }) => form)).sort((a, b) => filled(b, to).length - filled(a, to).length);
  const spellings = [from, to].flatMap((version) => forms.map((form) => escapeRegex(filled(form, version))));
  const ownNumbers = new RegExp(`${NOT_AFTER_NUMBER}(?:${spellings.join("|")})${NOT_BEFORE_NUMBER}`, "g");
  const otherNumbers = (line: string): string => line.replace(ownNumbers, " ").replace(/\D+/g, " ").trim();
  const old = linesHolding(search, from, before).map(otherNumbers);
  return linesHolding(search, to, after).every((line) => old.includes(otherNumbers(line)));
}

/** Whether a line went from one version to the next, and nothing else happened to it. */
export function movedAlone(search: string, occurrence: Occurrence, pair: Pair, needed = 1): boolean {
  return movedCount(search, pair) >= needed && !keptOldLine(search, pair) && onlyVersionMoved(search, occurrence, pair);
}

/** Whether the line was there at a full release, and did not go along. */
function satOut(search: string, step: ReleaseStep | undefined): boolean {
  if (!step || step.from.suffix || step.release.version.suffix || !search.includes("{version}")) return false;
  const wasThere = step.pairs.some(({ before, after }) => after && matchesIn(search, before).length > 0);
  const arrived = ({ to, before, after }: Pair): boolean =>
    countOf(search, to, after) > 0 && countOf(search, to, before) === 0;
  return wasThere && !step.pairs.some(arrived);
}

/** In whole words: `DEMO_VERSION` names `demo`, and `demos` does not. */
function namesProject(text: string, names: readonly string[]): boolean {
  const words = wordsOfName(text.replace(/\{\w+\}/g, " "));
  const runs = words.flatMap((_, start) =>
    words.slice(start, start + 6).map((_, more) => words.slice(start, start + more + 1).join("")),
  );
  return names.map(bareName).some((name) => name.length > 2 && runs.some((run) => bareName(run) === name));
}

/** A pin on `demo-core` in the project `demo` is about another package. */
function pinsNamesake(search: string, { line, start }: Occurrence, { file, names }: Subject): boolean {
  const [, pinned = ""] = PIN.exec(line.text.slice(Math.max(start - 100, 0), start)) ?? [];
  const isOther =
    namesProject(pinned, names) && !names.map(bareName).includes(bareName(pinned)) && !/version/i.test(pinned);
  return isOther && (REQUIREMENT.test(search) || formatOf(file.path) !== undefined);
}

/** The release that proves that a search's lines move with the version, if there is one. */
export function provingRelease(search: string, occurrence: Occurrence, subject: Subject): PastRelease | undefined {
  const { file, version, names, steps, isOutside } = subject;
  const latest = steps.findIndex(({ from }) => filled(search, from) !== filled(search, version));
  const [step, earlier] = [steps[latest], steps[latest + 1]];
  const name = nameBefore(occurrence);
  const isNamesake = pinsNamesake(search, occurrence, subject);
  const isNamed =
    !isNamesake && (namesProject(search, names) || (names.map(lastPartOf).includes(name) && search.includes(name)));
  if (!step || (isOutside && !isNamed)) return undefined;
  // A range such as `~> 5.7.0` may be raised only when it has to be.
  if (RANGE.test(search) && steps.some((each) => satOut(search, each))) return undefined;
  const present = linesHolding(search, version, file);
  if (present.length === 0 || matchesHolding(search, version, file).some(isInRecord)) return undefined;

  // Another package may happen to take the same step once.
  const movedBefore = (): boolean =>
    earlier?.pairs.some((pair) =>
      [pair.after, step.pairs.at(-1)?.before].some((after) => movedCount(search, { ...pair, after }) > 0),
    ) ?? false;
  const isSure = isNamed || movedBefore();
  const moves = (pair: Pair): boolean => {
    const moved = linesHolding(search, pair.to, pair.after);
    // Lines that have been added since go along if they are copies of a sure one, or one word such as `demo@1.2.3`.
    const speaksForAll =
      (isNamed && !/\s/.test(search)) || (present.every((line) => moved.includes(line)) && movedBefore());
    return movedAlone(search, occurrence, pair, speaksForAll ? Math.max(moved.length, 1) : present.length);
  };
  const isTrusted = isSure || !(isNamesake || REQUIREMENT.test(search) || satOut(search, earlier));
  const movedLater = (pair: Pair): boolean => isSure && moves({ ...pair, after: file });
  return (isTrusted && step.pairs.some(moves)) || step.pairs.slice(-1).some(movedLater) ? step.release : undefined;
}
