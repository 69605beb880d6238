// Reads as much of a changelog as a release needs: its open sections, its latest releases and its style.

import type { Range, TextFile } from "../../base/text.js";
import { hasHeadingFor } from "../../detect/timeline/commit-kinds.js";
import { compareVersions, isPrerelease, sameVersion } from "../../version/compare.js";
import { isDevelopment, type Scheme } from "../../version/step.js";
import type { Version } from "../../version/version.js";
import { type Block, blocksOf, checkNesting } from "./blocks.js";
import { markupOf } from "./markup.js";
import { type Section, sectionsIn } from "./sections.js";
import { type Style, styleOf } from "./style.js";

/** What is known about the project, apart from its changelog. */
export interface Known {
  current: Version;
  /** The version whose section is to be read or written. */
  wanted: Version;
  tagged: readonly Version[];
  scheme: Scheme;
  /** The step to the current version is being taken back, so its section is open again. */
  isCorrection?: boolean;
}

export type ReleaseSection = Section & { version: Version };

export interface Changelog {
  file: TextFile;
  known: Known;
  /** The part of the file that was read. */
  read: Range;
  /** The sections of what is not released yet, in the file's order. */
  open: Section[];
  /** The latest first. */
  releases: ReleaseSection[];
  /** Unreleased sections that stand between two releases. */
  stray: Section[];
  isOldestFirst: boolean;
  /** What stands above the first section. */
  preface: Block[];
  style: Style;
}

const FIRST_LENGTH = 16_000;

/** So many final releases before the wanted one show the form, and hold all prereleases since. */
const ENOUGH_RELEASES = 3;

const hasVersion = (section: Section): section is ReleaseSection => section.version !== undefined;

function isAscending(versions: readonly Version[]): boolean {
  const steps = versions
    .slice(1)
    .map((version, index) => Math.sign(compareVersions(version, versions[index] as Version)));
  return steps.reduce((sum, step) => sum + step, 0) > 0;
}

/** A tagged version is released, whatever its heading says. */
function looksOpen({ version, heading }: Section, { current, tagged, scheme, isCorrection }: Known): boolean {
  if (!version) return true;
  if (tagged.some((each) => sameVersion(each, version))) return false;
  return heading.isPending || (sameVersion(version, current) && (isCorrection || isDevelopment(version, scheme)));
}

function changelogUpTo(file: TextFile, end: number, known: Known): Changelog {
  const text = file.text.slice(0, end);
  const markup = markupOf({ ...file, text });
  const blocks = blocksOf(text, markup);
  const sections = sectionsIn(text, blocks, [known.current, known.wanted]);
  const isOldestFirst = isAscending(sections.filter(hasVersion).map(({ version }) => version));
  const [first, last] = [
    sections.findIndex((section) => !looksOpen(section, known)),
    sections.findLastIndex((section) => !looksOpen(section, known)),
  ];
  const isAtAnEnd = (section: Section, index: number): boolean =>
    first < 0 || index < first || (index > last && (isOldestFirst || (!section.version && first === last)));
  const open = sections.filter(isAtAnEnd);
  const past = sections.filter((section, index) => !isAtAnEnd(section, index));
  const releases = past.filter(hasVersion);
  if (isOldestFirst) releases.reverse();
  const start = sections[0]?.heading.start ?? Infinity;
  return {
    file,
    known,
    read: { start: 0, end: text.length },
    open,
    releases,
    stray: past.filter((section) => !hasVersion(section)),
    isOldestFirst,
    preface: blocks.filter((block) => block.start < start),
    style: styleOf(text, [...open, ...releases], markup),
  };
}

function isEnough({ file, known: { wanted }, read, releases, isOldestFirst }: Changelog): boolean {
  if (read.end === file.text.length) return true;
  const isEarlier = ({ version }: ReleaseSection): boolean =>
    !isPrerelease(version) && compareVersions(version, wanted) < 0;
  // The last one may be cut off. Where sections are very long, one of them shows the form.
  const whole = releases.slice(0, -1);
  const showsForm =
    read.end > FIRST_LENGTH ? releases.some(isEarlier) : whole.filter(isEarlier).length >= ENOUGH_RELEASES;
  if (isOldestFirst || !showsForm) return false;
  return (
    sectionOf(whole, wanted) !== undefined || !hasHeadingFor(file.text.slice(releases.at(-1)?.heading.start), wanted)
  );
}

export function readChangelog(file: TextFile, known: Known): Changelog {
  checkNesting(file);
  for (let length = FIRST_LENGTH; ; length *= 8) {
    const changelog = changelogUpTo(file, length, known);
    if (isEnough(changelog)) return changelog;
  }
}

export function sectionOf(sections: readonly Section[] | undefined, version: Version): Section | undefined {
  return sections?.find((section) => section.version && sameVersion(section.version, version));
}
