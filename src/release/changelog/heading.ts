// A new release's heading, written like those that the changelog has.

import { placeOf } from "../../base/lines.js";
import { splice } from "../../base/text.js";
import { isoDate } from "../../version/placeholders.js";
import { formatVersion, type Version } from "../../version/version.js";
import { dateLike } from "./dates.js";
import type { Changelog } from "./read.js";
import { type Heading, type Section, versionTextOf } from "./sections.js";
import { RECENT, withLine } from "./style.js";
import { ADDRESS, type Title, titleOf, visibleIn, withVersion, wordsIn } from "./titles.js";

export interface Headed {
  version: Version;
  date: Date;
  /** What the heading links to, if such headings are links. */
  url?: string;
}

// They keep the places of the date and the address, whose digits might otherwise be taken for the old version.
const DATE = "\uE000";
const LINK = "\uE001";

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "**": "**", __: "__" };
const UNREAD_DATE = /(?<![\d.#-])(?:19|20)\d\d(?![.\d])/;

/** The words after the version that only this heading has, such as a code name or `YANKED`. */
function hasOwnWords({ title }: Heading, { releases }: Changelog): boolean {
  const others = releases.slice(0, RECENT).filter(({ heading }) => heading.title !== title);
  const isUsual = (word: string): boolean =>
    /^(?:released?|on|date)$/i.test(word) ||
    (!/\d/.test(word) &&
      others.length > 0 &&
      others.every(({ heading }) => wordsIn(heading.title.rest).includes(word)));
  return title.hasMoreVersions || !wordsIn(title.rest).every(isUsual);
}

/** The release whose heading is copied: the latest, unless that one lacks the date that most have. */
export function modelOf({ releases }: Changelog): Section | undefined {
  const recent = releases.slice(0, RECENT);
  const dated = recent.filter(({ heading }) => heading.date);
  return dated.length * 2 > recent.length ? dated[0] : recent[0];
}

/** What closes the brackets, the bold text and the HTML tags that a text leaves open. */
function closersOf(text: string): string {
  const open: string[] = [];
  for (const [mark, tag] of text.matchAll(/[()[\]]|\*\*|__|<\/?(\w+)[^<>]*(?<!\/)>/g)) {
    const closer = tag && !mark.startsWith("</") ? `</${tag}>` : CLOSERS[mark];
    if (open.at(-1) === mark) open.pop();
    else if (closer) open.push(closer);
  }
  return open.reverse().join("");
}

/** What follows the version, cut down to the marks around the version and the date. */
function withoutOwnWords(start: string, rest: string): string {
  const closing = /^(?:\]\([^)]*\)| ?<\uE001>`_+|[\]*_`]|<\/\w+>)*/.exec(rest)?.[0] ?? "";
  const { 0: date = "", index } = /(?:\s*[-–—/|,:]\s*|\s*)(?:[([*_]|<\w[^<>]*>)*\uE000/.exec(rest) ?? {};
  const isDateOutside = closersOf(start + rest.slice(0, index)) === "";
  const line = start + closing + (isDateOutside ? closersOf(start + closing) : "") + date;
  return line + closersOf(line) + (/\s[#=]+\s*$/.exec(rest)?.[0] ?? "");
}

function withoutLink(line: string): string {
  return line.replace(/\[([^\]]*)\]\(\uE001\)|`([^`]*?) ?<\uE001>`_+|\uE001\[([^\]]*)\]| ?\(?\uE001\)?/, "$1$2$3");
}

function withDatePlace(line: string, { date, pending }: Title): string {
  const place = date ?? pending;
  return place ? splice(line, [{ ...place, new: DATE }]) : line;
}

/** A heading's line of words for another release, with the date still to be put in. */
function lineLike(heading: Heading, { url }: Headed, dropsWords: boolean): string {
  const address = heading.line.text.match(ADDRESS)?.[0];
  const dateless = withDatePlace(heading.line.text, heading.title);
  const line = address ? dateless.replace(address, LINK) : dateless;
  const { end = 0 } = titleOf(line).version ?? {};
  const cut = dropsWords ? withoutOwnWords(line.slice(0, end), line.slice(end)) : line;
  // In reStructuredText, a reference without its target is an error.
  return url ? cut : withoutLink(cut).replace(/`([^`]*)`_\b/, "$1");
}

/** The heading with its anchor, its underline and its line with the date. */
function headingLike(model: Section, release: Headed, date: string, changelog: Changelog, dropsWords: boolean): string {
  const { heading } = model;
  const filled = (text: string): string =>
    withVersion(text, versionTextOf(model), formatVersion(release.version))
      .replace(DATE, date)
      .replace(LINK, () => release.url ?? "");
  const lines = heading.text
    .split("\n")
    .map((line) => (line === heading.line.text ? line : filled(withDatePlace(line, titleOf(line)))));
  const line = sizedFor(release.version, changelog, filled(lineLike(heading, release, dropsWords)));
  const dated = !heading.date && dropsWords && UNREAD_DATE.test(heading.title.rest) ? `${line} - ${date}` : line;
  return withLine(lines.join("\n"), heading.line.text, dated, changelog.style.markup);
}

/** Some tools give a patch a smaller heading, so the size is that of the latest release of the same kind. */
function sizedFor(version: Version, { releases }: Changelog, line: string): string {
  const isPatch = (some: Version): boolean => Number(some.numbers[2] ?? 0) > 0;
  const alike = releases.find((release) => isPatch(release.version) === isPatch(version));
  return line.replace(/^#+(?= )/, (marks) => /^#+/.exec(alike?.heading.line.text ?? "")?.[0] ?? marks);
}

/** The first release takes the marks of Unreleased's heading, or else has the usual one. */
function firstHeading({ open: [unreleased], style: { markup } }: Changelog, { version, date, url }: Headed): string {
  const text = formatVersion(version);
  const linked = url ? markup.link(text, url) : text;
  if (!unreleased) return markup.heading(`${linked} - ${isoDate(date)}`, 2);
  const old = unreleased.heading.line.text;
  const title = old.includes("](") ? linked : /\[.*\]/.test(old) ? `[${text}]` : text;
  const start = `${/^(?:[#=]+ +)?(?:\*\*)?/.exec(old)?.[0]}${title} - ${isoDate(date)}`;
  return withLine(unreleased.heading.text, old, start + closersOf(start), markup);
}

/** `replaced` is the open section whose heading gives way. Words that its author put there stay. */
export function headingFor(
  changelog: Changelog,
  release: Headed,
  replaced?: Section,
): { text: string; warnings: string[] } {
  const past = modelOf(changelog);
  const model = replaced?.version && (!past || hasOwnWords(replaced.heading, changelog)) ? replaced : past;
  if (!model) return { text: firstHeading(changelog, release), warnings: [] };

  const dates = [model, ...changelog.releases].flatMap(({ heading }) => heading.date ?? []);
  const date = dateLike(release.date, dates);
  const dropsWords = model === past && hasOwnWords(model.heading, changelog);
  const text = headingLike(model, release, date.text, changelog, dropsWords);
  const isUnread = dates.length === 0 && UNREAD_DATE.test(visibleIn(model.heading.title.rest));
  const doubt = isUnread
    ? "the date in this heading could not be read"
    : date.isDoubtful && "this date may have the day or the month first";
  const place = placeOf(changelog.file, model.heading.line.start);
  return {
    text,
    warnings: doubt ? [`${place}: ${doubt}. The new heading has ${date.text}: correct it if need be.`] : [],
  };
}
