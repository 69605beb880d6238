// Adds a release's section to a changelog. Nothing that is there changes, except the address of Unreleased's link.

import type { Replacement } from "../../base/changes.js";
import { lineEndOf, linesOf } from "../../base/lines.js";
import { isDefined } from "../../base/lists.js";
import type { Range } from "../../base/text.js";
import { compareVersions } from "../../version/compare.js";
import type { Version } from "../../version/version.js";
import { formatVersion } from "../../version/version.js";
import type { Part } from "./entries.js";
import { textOfParts, titleOf } from "./entries.js";
import type { Forge } from "./forge.js";
import { comparingLike } from "./forge.js";
import type { Changelog, Section } from "./read-changelog.js";
import { versionInHeading } from "./read-changelog.js";

export interface NewSection {
  version: Version;
  date: string;
  tag: string;
  /** The tag of the release before, where one is known. */
  previousTag?: string;
  forge?: Forge;
  /** What goes under the heading, besides the entries under Unreleased. */
  parts: Part[];
}

const INLINE_LINK = /(?<=\]\()[^)\s]+/;
const DATE_AFTER_VERSION = /^([^\p{L}\d\n]{0,12})\d{4}-\d\d-\d\d([)\]_*]*(?:<\/\w+>)?)/u;

/** A heading like the latest release's, or else like Unreleased's. */
function headingFor(
  { releases, unreleased }: Changelog,
  { version, date }: NewSection,
  link: string | undefined,
): string {
  const text = formatVersion(version);
  const [latest] = releases;
  if (!latest) {
    const { depth = 2, text: model = link ? "[]()" : "" } = unreleased?.heading ?? {};
    const title = model.includes("[") ? `[${text}]${link && model.includes("](") ? `(${link})` : ""}` : text;
    return `${"#".repeat(depth)} ${title} - ${date}`;
  }
  const [line = "", underline] = linesOf(latest.heading.text).map((each) => each.text);
  const { start = 0, end = 0 } = versionInHeading(line) ?? {};
  const [, closer = "", oldLink, rest = ""] = /^(\]?)(\([^)\s]*\/[^)\s]*\))?(.*)/.exec(line.slice(end)) ?? [];
  const [, beforeDate, afterDate] = DATE_AFTER_VERSION.exec(rest) ?? [];
  const dated =
    beforeDate === undefined
      ? /\d{4}/.test(rest)
        ? ` - ${date}`
        : (/^[*_]*/.exec(rest)?.[0] ?? "")
      : beforeDate + date + afterDate;
  const lead = line.slice(0, start);
  const title =
    oldLink && !link ? lead.replace("[", "") + text : `${lead}${text}${closer}${oldLink ? `(${link})` : ""}`;
  const heading = title + dated;
  return underline
    ? `${heading}\n${underline
        .trim()
        .charAt(0)
        .repeat(underline.trim().length === line.length ? heading.length : underline.trim().length)}`
    : heading;
}

/** The addresses of the release's comparison, and of what is unreleased from now on, in the form that the file has. */
function linksFor(
  changelog: Changelog,
  { tag, previousTag, forge }: NewSection,
  unreleasedUrl?: string,
): { release?: string; unreleased?: string } {
  const pending = comparingLike(unreleasedUrl ?? "");
  const past = [
    INLINE_LINK.exec(changelog.releases[0]?.heading.text ?? "")?.[0],
    ...changelog.definitions.map(({ url }) => url),
  ];
  const { compare } = pending ?? forge ?? past.map((url) => comparingLike(url ?? "")).find(isDefined) ?? {};
  const older = previousTag ?? pending?.older;
  return { release: older && compare?.(older, tag), unreleased: pending?.compare(tag, pending.newer) };
}

export function changelogEdits(changelog: Changelog, section: NewSection): Replacement[] {
  const { file, unreleased, releases, definitions } = changelog;
  const edit = (range: Range, text: string): Replacement => ({
    file,
    kind: "changelog",
    ...range,
    new: text.replaceAll("\n", lineEndOf(file.text)),
  });
  const insert = (offset: number, text: string): Replacement => edit({ start: offset, end: offset }, text);

  const pendingDefinition = definitions.find(({ label }) => /^unreleased$/i.test(label));
  const pendingUrl = pendingDefinition?.url ?? INLINE_LINK.exec(unreleased?.heading.text ?? "")?.[0];
  const links = linksFor(changelog, section, pendingUrl);
  const heading = headingFor(changelog, section, links.release);
  const edits: Replacement[] = [];

  const pendingAt = file.text.indexOf(pendingUrl ?? "", (pendingDefinition ?? unreleased?.heading)?.start);
  if (pendingUrl && links.unreleased && pendingAt >= 0)
    edits.push(edit({ start: pendingAt, end: pendingAt + pendingUrl.length }, links.unreleased));

  const whole = [heading, textOfParts(section.parts)].filter(Boolean).join("\n\n");
  const [first, second] = releases.map(({ version }) => version);
  const isOldestFirst =
    first && second && releases.every(({ version }) => version && compareVersions(version, first) >= 0);
  if (unreleased?.parts.length) {
    edits.push(insert(unreleased.heading.end, `\n\n${heading}`));
    for (const part of section.parts) {
      const same = unreleased.parts.find((own) => titleOf(own) === titleOf(part));
      if (same) edits.push(insert(same.end, `\n${part.lines.join("\n")}`));
    }
    const further = section.parts.filter((part) => !unreleased.parts.some((own) => titleOf(own) === titleOf(part)));
    if (further.length > 0) edits.push(insert(unreleased.end, `\n\n${textOfParts(further)}`));
  } else if (isOldestFirst) edits.push(insert((releases.at(-1) as Section).end, `\n\n${whole}`));
  else if (unreleased) edits.push(insert(unreleased.end, `\n\n${whole}`));
  else if (releases[0]) edits.push(insert(releases[0].heading.start, `${whole}\n\n`));
  else edits.push(insert(changelog.end, file.text.trim() ? `\n\n${whole}` : `# Changelog\n\n${whole}\n`));

  const label = /\[([^\]]+)\](?!\()/.exec(heading)?.[1];
  if (!label || !links.release) return edits;
  const definition = `[${label}]: ${links.release}`;
  const latest = definitions.find((other) => versionInHeading(other.label));
  if (pendingDefinition) return [...edits, insert(pendingDefinition.end, `\n${definition}`)];
  return [
    ...edits,
    latest ? insert(latest.start, `${definition}\n`) : insert(file.text.trimEnd().length, `\n\n${definition}`),
  ];
}
