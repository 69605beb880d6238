// Closes the Unreleased section of a Keep a Changelog file.

import type { Replacement } from "../base/changes.js";
import { Failure } from "../base/failure.js";
import { lineEndOf, linesOf } from "../base/lines.js";
import { escapeRegex } from "../base/regex.js";
import type { TextFile } from "../base/text.js";

export interface ChangelogRelease {
  version: string;
  tag: string;
  date: string;
}

const HEADING = /^(#{1,3}) +(\[?)unreleased\]?(?:\((\S+)\))?/i;
const LINK = /^\[unreleased\]: *<?([^\s>]+)/i;

/** The links for what is unreleased from now on, and for the release. */
function linksFrom(url: string | undefined, tag: string): [unreleased: string, release: string] | undefined {
  const [, compare, previous, dots, branch] = /^(.*\/compare\/)(.+?)(\.{2,3})([^.].*)$/.exec(url ?? "") ?? [];
  return compare ? [`${compare}${tag}${dots}${branch}`, `${compare}${previous}${dots}${tag}`] : undefined;
}

export function planChangelog(file: TextFile, { version, tag, date }: ChangelogRelease): Replacement[] {
  let isFenced = false;
  const lines = linesOf(file.text).filter(({ text }) => {
    isFenced = isFenced !== /^(```|~~~)/.test(text);
    return !isFenced;
  });
  const released = new RegExp(String.raw`^#{1,3} +\[?v?${escapeRegex(version)}(?![\w.+-])`);
  if (lines.some(({ text }) => released.test(text))) return [];
  const heading = lines.find(({ text }) => HEADING.test(text));
  if (!heading) {
    throw new Failure(
      `${file.path}: it has no Unreleased heading`,
      "Add the line `## [Unreleased]` above the latest release.",
    );
  }

  const lineEnd = lineEndOf(file.text);
  const kind = "changelog";
  const [, level, bracket, inlineUrl] = HEADING.exec(heading.text) ?? [];
  const inline = linksFrom(inlineUrl, tag);
  const title = `${level} ${bracket ? `[${version}]` : version}${inline ? `(${inline[1]})` : ""} - ${date}`;
  const kept = inline ? heading.text.replace(inlineUrl ?? "", () => inline[0]) : heading.text;
  const replacements = [{ file, kind, start: heading.start, end: heading.end, new: [kept, "", title].join(lineEnd) }];

  const link = lines.find(({ text }) => LINK.test(text));
  const url = LINK.exec(link?.text ?? "")?.[1];
  const links = linksFrom(url, tag);
  if (!link || !links) return replacements;
  const definitions = [link.text.replace(url ?? "", () => links[0]), `[${version}]: ${links[1]}`];
  return [...replacements, { file, kind, start: link.start, end: link.end, new: definitions.join(lineEnd) }];
}
