// What the words of a heading say: a version, a date, or that the release is still to come.

import { findAll } from "../../base/regex.js";
import { blankOut, type Range } from "../../base/text.js";
import { versionsIn } from "../../formats/in-text.js";
import { parseVersion, type Version } from "../../version/version.js";
import { datesIn } from "./dates.js";

export interface Title {
  version?: Range & { value: Version };
  date?: Range;
  /** What stands in the place of the date while there is none, such as `unreleased` or `2026-??-??`. */
  pending?: Range;
  /** The words before the version, or all of them if there is none. `Version`, `Release` and `v` are left out. */
  name: string;
  /** What follows the version, without dates, links and other versions. */
  rest: string;
  hasMoreVersions: boolean;
}

export const ADDRESS: RegExp = /(?<=\]\()[^)\s]+|https?:\/\/[^\s)>[\]"]+/g;

/** Addresses, HTML tags and `{#anchors}`. */
const UNSEEN = new RegExp(String.raw`\]\([^)\s]*\)|<[^<>]*>|\{#[^}]*\}|${ADDRESS.source}`, "g");

const NO_DATE_YET = String.raw`(?:\d{4}|[?xy_]{4}|20[?x\d][?x])[-/.](?:\d\d|[?xm_]{2})[-/.][?xd_]{2}`;
const NOT_RELEASED = "unreleased|(?:not|to be) (?:yet )?released(?: yet)?|(?:in|under) (?:development|progress)";
const PENDING = new RegExp(
  `(?<![a-z])(?:${NOT_RELEASED}|development version|upcoming|pending|tb[ad]|wip|releasedate|${NO_DATE_YET})(?![a-z])`,
  "gi",
);

/** The heading of what is not released yet may also be named after where that is. */
const NAME_OF_THE_TIP = /^(?:head|master|main|trunk|dev|develop|development|v?next|latest changes)$/i;

export function wordsIn(text: string): string[] {
  return text.match(/[\p{L}\d][\p{L}\d']*/gu) ?? [];
}

export function visibleIn(line: string): string {
  return blankOut(line, findAll(UNSEEN, line));
}

function firstVersionIn(text: string): Title["version"] {
  const [first] = versionsIn(text, 0);
  if (!first) return undefined;
  const end =
    first.end + (/^(?:-[\da-z]+(?:\.[\da-z]+)*)?(?:\+[\w.-]+)?/i.exec(text.slice(first.end))?.[0].length ?? 0);
  const value = parseVersion(text.slice(first.start, end));
  return value && { start: first.start, end, value };
}

export function titleOf(line: string): Title {
  const visible = visibleIn(line);
  const dates = datesIn(visible);
  const beside = firstVersionIn(blankOut(visible, dates));
  // Where no other version stands beside it, 2026.01.05 is one.
  const calendar = beside ? undefined : dates.find(({ start }) => /^\d{4}\./.test(visible.slice(start)));
  const others = dates.filter((date) => date !== calendar);
  const undated = blankOut(visible, others);
  const version = beside ?? firstVersionIn(undated);
  const pendings = others.length > 0 ? [] : findAll(PENDING, visible);
  const words = blankOut(undated, pendings);
  const after = words.slice(version?.end ?? line.length);
  const moreVersions = versionsIn(after, 0);
  return {
    version,
    date: others[0],
    pending: pendings.at(-1),
    name: wordsIn(words.slice(0, version?.start))
      .filter((word) => !/^(?:v|ver|version|release)$/i.test(word))
      .join(" "),
    rest: blankOut(after, moreVersions),
    hasMoreVersions: moreVersions.length > 0,
  };
}

/** Whether a heading without a version is that of the changes since the last release. */
export function isUnreleased({ pending, name }: Title): boolean {
  return pending ? wordsIn(name).length <= 3 : NAME_OF_THE_TIP.test(name);
}

/** Writes one version for another, also where an anchor spells it `1-2-0`, `1_2_0` or `120`. */
export function withVersion(text: string, old: string, next: string): string {
  const [first, ...others] = wordsIn(old);
  const spelt = new RegExp(String.raw`(?<!\d|\d[._-])${first}([._-]?)${others.join("[._+-]?")}(?!\.?\d)`, "g");
  return text.replace(spelt, (found, separator: string) => (found === old ? next : wordsIn(next).join(separator)));
}
