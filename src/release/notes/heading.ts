// A new release's heading, written like those that the changelog has.

import { formatVersion, type Version } from "../../version/version.js";
import { type Changelog, type Section, versionInHeading } from "./read-changelog.js";

const DATE_AFTER_VERSION = /^([^\p{L}\d\n]{0,12})\d{4}-\d\d-\d\d([)\]_*]*(?:<\/\w+>)?)/u;

/** The first release follows Unreleased's heading, or else has the usual one. */
function firstTitle(unreleased: string | undefined, version: string, link: string | undefined): string {
  const isLinked = unreleased?.includes("](") ?? true;
  if (link && isLinked) return `[${version}](${link})`;
  return unreleased?.includes("[") && !isLinked ? `[${version}]` : version;
}

/** What follows the version: the date in the model's punctuation, and none of the model's own words. */
function endingLike(model: string, date: string): string {
  const [, before, after] = DATE_AFTER_VERSION.exec(model) ?? [];
  if (before !== undefined) return before + date + after;
  const closing = /^[*_]*/.exec(model)?.[0] ?? "";
  return /\d{4}/.test(model) ? `${closing} - ${date}` : closing;
}

function lineLike(model: string, version: string, date: string, link: string | undefined): string {
  const { start = 0, end = 0 } = versionInHeading(model) ?? {};
  const lead = model.slice(0, start);
  const [, bracket = "", oldLink, rest = ""] = /^(\]?)(\([^)\s]*\/[^)\s]*\))?(.*)/.exec(model.slice(end)) ?? [];
  const ending = endingLike(rest, date);
  if (!oldLink) return lead + version + bracket + ending;
  return link ? `${lead}${version}](${link})${ending}` : lead.replace("[", "") + version + ending;
}

/** An underline that was as long as its line stays so. */
function underlinedLike(model: string, line: string): string {
  const [above = "", underline] = model.split("\n").map((text) => text.trim());
  if (!underline) return line;
  return `${line}\n${underline.length === above.length ? underline.charAt(0).repeat(line.length) : underline}`;
}

/** Some tools give a patch a smaller heading, so the size is that of the latest release of the same kind. */
function sizedFor(version: Version, releases: readonly Section[], line: string): string {
  const isPatch = (some: Version | undefined): boolean => Number(some?.numbers[2] ?? 0) > 0;
  const alike = releases.find((release) => isPatch(release.version) === isPatch(version));
  return alike ? line.replace(/^#+/, "#".repeat(alike.heading.depth)) : line;
}

export function headingFor({ releases, unreleased }: Changelog, version: Version, date: string, link?: string): string {
  const text = formatVersion(version);
  const latest = releases[0]?.heading.text;
  if (latest) {
    const line = lineLike(latest.split("\n")[0] ?? "", text, date, link);
    return underlinedLike(latest, sizedFor(version, releases, line));
  }
  const model = unreleased?.heading;
  const title = `${firstTitle(model?.text, text, link)} - ${date}`;
  return model?.text.includes("\n") ? underlinedLike(model.text, title) : `${"#".repeat(model?.depth ?? 2)} ${title}`;
}
