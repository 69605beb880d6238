// The links of a new section: where the changelog's own sections have one, it gets one of the same kind.

import type { Range } from "../../base/text.js";
import { sameVersion } from "../../version/compare.js";
import { formatVersion, type Version } from "../../version/version.js";
import { DEFINITION } from "./blocks.js";
import { isComparison } from "./parts.js";
import type { Changelog } from "./read.js";
import { type Section, versionTextOf } from "./sections.js";
import { ADDRESS, titleOf, withVersion } from "./titles.js";

/** A replacement in the changelog, with "\n" for its line ends. */
export type Edit = Range & { text: string };

export const insert = (offset: number, text: string): Edit => ({ start: offset, end: offset, text });

type Compare = (older: string, newer: string) => string;

interface Comparison {
  compare: Compare;
  older: string;
  newer: string;
}

export interface Linked {
  version: Version;
  tag: string;
  /** The tag of the release before, where one is known. */
  previousTag?: string;
  /** The forge's address for a comparison. */
  compare?: Compare;
}

export interface Definition extends Edit {
  label: string;
  url: string;
}

/** They may stand anywhere in the file, and mostly at its end. */
export function* definitionsIn(text: string): Generator<Definition> {
  for (const { 0: line, 1: label, 2: target, 3: url = "", index } of text.matchAll(new RegExp(DEFINITION, "gm"))) {
    yield { start: index, end: index + line.length, text: line, label: label ?? target ?? "", url };
  }
}

/** How an existing comparison's address would compare two other revisions. Bitbucket names the newer one first. */
function comparingLike(url = ""): Comparison | undefined {
  const [, start, first = "", between, second = ""] = /^(.*?\/compare\/)(.+?)(\.{2,3}|%0D)([^.#][^#]*)/.exec(url) ?? [];
  if (!start) return undefined;
  const isReversed = /\/branches\/compare\/$/.test(start);
  return {
    compare: (older, newer) => start + (isReversed ? [newer, older] : [older, newer]).join(between),
    older: isReversed ? second : first,
    newer: isReversed ? first : second,
  };
}

/** The definition that a section's heading refers to. */
export function definitionOf({ file }: Changelog, section: Section | undefined): Definition | undefined {
  const words = section?.heading.line.text.toLowerCase();
  if (!section || !words || !/[[`]|_\b/.test(words)) return undefined;
  const isOwn = (label: string, version = titleOf(label).version?.value): boolean =>
    section.version && version ? sameVersion(version, section.version) : !section.version && !version;
  for (const definition of definitionsIn(file.text)) {
    if (words.includes(definition.label.toLowerCase()) && isOwn(definition.label)) return definition;
  }
  return undefined;
}

/** The address that a section's heading links to, and where it is written. */
function linkOf(changelog: Changelog, section: Section | undefined): Edit | undefined {
  const place = definitionOf(changelog, section) ?? section?.heading.line;
  const url = place && ("url" in place ? place.url : place.text.match(ADDRESS)?.[0]);
  const start = url ? place.start + place.text.lastIndexOf(url) : 0;
  return url ? { start, end: start + url.length, text: url } : undefined;
}

export interface Links {
  /** For the heading. Undefined if it can have none. */
  url?: string;
  /** The line with the comparison, where sections have one, and whether it comes first in them. */
  comparison?: { line: string; isFirst: boolean };
  /** They point Unreleased at the new tag, and define the heading's link. */
  edits: Edit[];
}

/** The sections that bear on a release's links. */
interface Around {
  /** The past release whose form is copied. */
  model?: Section;
  /** The open section whose heading gives way to the release's. */
  replaced?: Section;
  /** The one that stays open. */
  unreleased?: Section;
}

function definitionFor(changelog: Changelog, around: Around, next: string, url: string): Edit[] {
  const { model, replaced, unreleased } = around;
  const [own, above, below] = [replaced, unreleased, model].map((section) => definitionOf(changelog, section));
  const like = below ?? above ?? own;
  const words = model?.heading.line.text;
  if (!like || (words && !below && !/\](?!\()/.test(words))) return [];
  const old = model ? versionTextOf(model) : "";
  const isPlain = below && !titleOf(below.label).hasMoreVersions;
  const label = isPlain ? withVersion(below.label, old, next) : words?.includes(`[v${old}]`) ? `v${next}` : next;
  const text = like.text.replace(like.url, () => url).replace(like.label, label);
  if (own) return [{ ...own, text }];
  return [below && !changelog.isOldestFirst ? insert(like.start, `${text}\n`) : insert(like.end, `\n${text}`)];
}

/** Its words may name the two tags as well. */
function comparisonLineFor({ model }: Around, { tag, previousTag, compare }: Linked): Links["comparison"] {
  const block = model?.body.find(isComparison);
  const url = block?.line.text.match(ADDRESS)?.find((each) => comparingLike(each));
  const past = comparingLike(url);
  if (!block || !url || !past || !previousTag) return undefined;
  const retagged = (words: string): string =>
    words
      .split(past.newer)
      .map((piece) => piece.replaceAll(past.older, previousTag))
      .join(tag);
  const line = block.line.text
    .split(url)
    .map(retagged)
    .join((compare ?? past.compare)(previousTag, tag));
  return { line, isFirst: block === model?.body[0] };
}

export function linksFor(changelog: Changelog, release: Linked, around: Around): Links {
  const { model, replaced, unreleased } = around;
  const next = formatVersion(release.version);
  const unreleasedLink = linkOf(changelog, unreleased);
  const open = comparingLike((unreleasedLink ?? linkOf(changelog, replaced))?.text);
  // One that compares two branches holds for every release.
  const pending = open && /\d/.test(open.older) ? open : undefined;
  const pastUrl = linkOf(changelog, model)?.text;
  const past = comparingLike(pastUrl);
  const older = release.previousTag ?? pending?.older;
  // A first release has nothing to be compared with, so its link does not show what later ones get.
  const compares = !pastUrl || past || (changelog.releases.length === 1 && pending);
  const old = model ? versionTextOf(model) : "";
  const url = compares
    ? older && (pending?.compare ?? release.compare ?? past?.compare)?.(older, release.tag)
    : pastUrl.includes(old) && withVersion(pastUrl, old, next);
  return {
    url: url || undefined,
    comparison: comparisonLineFor(around, release),
    edits: [
      ...(unreleasedLink && pending ? [{ ...unreleasedLink, text: pending.compare(release.tag, pending.newer) }] : []),
      ...(url ? definitionFor(changelog, around, next, url) : []),
    ],
  };
}
