// What a release could not tell about a changelog, or left for a person to do. Each warning names its line.

import { placeOf } from "../../base/lines.js";
import { formatVersion } from "../../version/version.js";
import { type Block, BULLET } from "./blocks.js";
import { datesIn } from "./dates.js";
import type { Opening } from "./open.js";
import type { Changelog } from "./read.js";
import { type Section, versionTextOf } from "./sections.js";
import { visibleIn, withVersion } from "./titles.js";

const MAX_HEADING_LENGTH = 80;

const isInContents = ({ line: { text } }: Block): boolean => /\]\(#|href="#/.test(text);

/** Where no section was found: a heading or a short line with a date or a number in it. */
function mayOpenSection({ kind, line, standsApart }: Block, index: number): boolean {
  const visible = visibleIn(line.text).trim();
  if (kind === "heading") return datesIn(visible).length > 0 || (index > 0 && /\d/.test(visible));
  const isShort = kind === "line" && standsApart && visible.length < MAX_HEADING_LENGTH;
  return isShort && (datesIn(visible).length > 0 || /\d\.\d/.test(visible));
}

/** Above the sections: a heading of their size over a list, or a larger one with a date or another series' number. */
function mayHoldRelease({ level, line }: Block, next: Block | undefined, first: Section, wanted: string): boolean {
  const visible = visibleIn(line.text);
  if (level === undefined || level > first.heading.level) return false;
  const isOverList = next !== undefined && BULLET.test(next.line.text) && !isInContents(next);
  if (level === first.heading.level) return isOverList || /\d/.test(visible);
  const series = /\d+(?:\.\d+)+|\d+(?=\.x)/.exec(visible)?.[0];
  return datesIn(visible).length > 0 || (series !== undefined && !wanted.startsWith(`${series}.`));
}

/** A line above all sections that may be a release's heading, in a form that was not understood. */
export function unknownHeadingIn({ preface, releases, open, known }: Changelog): Block | undefined {
  const [first] = [...releases, ...open];
  if (!first) return preface.find(mayOpenSection);
  const wanted = formatVersion(known.wanted);
  return preface.find((block, index) => index > 0 && mayHoldRelease(block, preface[index + 1], first, wanted));
}

function contentsIn({ preface, releases: [latest] }: Changelog): Block | undefined {
  const old = latest && versionTextOf(latest);
  return old
    ? preface.find((block) => isInContents(block) && withVersion(block.line.text, old, "") !== block.line.text)
    : undefined;
}

export function doubtsAbout(changelog: Changelog, { taken, later }: Opening): string[] {
  const version = formatVersion(changelog.known.wanted);
  const at = (place: { start: number } | undefined, words: string): string[] =>
    place ? [`${placeOf(changelog.file, place.start)}: ${words}`] : [];
  return [
    ...at(
      unknownHeadingIn(changelog),
      `this may be the heading of a release, in a form that is not understood. Check the place and the form of the section for ${version}.`,
    ),
    ...at(contentsIn(changelog), `this table of contents lacks ${version}. Add it by hand.`),
    ...at(
      changelog.stray.find(({ parts }) => parts.length > 0)?.heading.line,
      `these unreleased entries stand below a release, and were left out of ${version}. Move them to the top, or give them a version.`,
    ),
    ...at(
      taken.length === 0 ? later.at(-1)?.heading.line : undefined,
      `this section is for a later version, so ${version} does not take its entries. Move those that belong to it.`,
    ),
  ];
}
