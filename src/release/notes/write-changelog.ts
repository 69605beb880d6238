// Adds a release's section to a changelog. Nothing that is there changes, except the address of Unreleased's link.

import type { Replacement } from "../../base/changes.js";
import { lineEndOf } from "../../base/lines.js";
import { isDefined } from "../../base/lists.js";
import type { Range } from "../../base/text.js";
import { compareVersions } from "../../version/compare.js";
import type { Version } from "../../version/version.js";
import { type Part, textOfParts, titleOf } from "./entries.js";
import { comparingLike, type Forge } from "./forge.js";
import { headingFor } from "./heading.js";
import { type Changelog, type Definition, type Section, versionInHeading } from "./read-changelog.js";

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

/** A replacement in the changelog, with "\n" for its line ends. */
type Edit = Range & { text: string };

const INLINE_LINK = /(?<=\]\()[^)\s]+/;

const insert = (offset: number, text: string): Edit => ({ start: offset, end: offset, text });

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

/** The entries under Unreleased stay where they are, and the heading goes above them. */
function aroundEntries(unreleased: Section, heading: string, parts: readonly Part[]): Edit[] {
  const ownLike = (part: Part) => unreleased.parts.find((own) => titleOf(own) === titleOf(part));
  const joined = parts.flatMap((part) => {
    const own = ownLike(part);
    return own ? insert(own.end, `\n${part.lines.join("\n")}`) : [];
  });
  // At the end, lines without a subheading would fall under another's.
  const further = parts
    .filter((part) => !ownLike(part))
    .map((part) => insert(part.heading ? unreleased.end : unreleased.heading.end, `\n\n${textOfParts([part])}`));
  return [insert(unreleased.heading.end, `\n\n${heading}`), ...joined, ...further];
}

function isOldestFirst({ releases }: Changelog): boolean {
  const [first, ...later] = releases.map(({ version }) => version).filter(isDefined);
  return first !== undefined && later.length > 0 && later.every((version) => compareVersions(version, first) > 0);
}

function wholeSection(changelog: Changelog, text: string): Edit {
  const { file, unreleased, releases, end } = changelog;
  const above = isOldestFirst(changelog) ? releases.at(-1) : unreleased;
  if (above) return insert(above.end, `\n\n${text}`);
  if (releases[0]) return insert(releases[0].heading.start, `${text}\n\n`);
  return insert(end, file.text.trim() ? `\n\n${text}` : `# Changelog\n\n${text}\n`);
}

function definitionOfUnreleased({ definitions }: Changelog): Definition | undefined {
  return definitions.find(({ label }) => /^unreleased$/i.test(label));
}

/** The address that Unreleased links to, and where it is written. */
function linkOfUnreleased(changelog: Changelog): Edit | undefined {
  const definition = definitionOfUnreleased(changelog);
  const heading = changelog.unreleased?.heading;
  const url = definition?.url ?? INLINE_LINK.exec(heading?.text ?? "")?.[0];
  const start = url ? changelog.file.text.indexOf(url, (definition ?? heading)?.start) : -1;
  return url && start >= 0 ? { start, end: start + url.length, text: url } : undefined;
}

function newDefinition(changelog: Changelog, definition: string): Edit {
  const unreleased = definitionOfUnreleased(changelog);
  if (unreleased) return insert(unreleased.end, `\n${definition}`);
  const latest = changelog.definitions.find(({ label }) => versionInHeading(label));
  return latest
    ? insert(latest.start, `${definition}\n`)
    : insert(changelog.file.text.trimEnd().length, `\n\n${definition}`);
}

export function changelogEdits(changelog: Changelog, section: NewSection): Replacement[] {
  const { file, unreleased } = changelog;
  const unreleasedLink = linkOfUnreleased(changelog);
  const links = linksFor(changelog, section, unreleasedLink?.text);
  const heading = headingFor(changelog, section.version, section.date, links.release);
  const label = /\[([^\]]+)\](?!\()/.exec(heading)?.[1];
  const edits: Edit[] = [];

  if (unreleased?.parts.length) edits.push(...aroundEntries(unreleased, heading, section.parts));
  else {
    const body = textOfParts(section.parts);
    // Where the file's headings are no links, the comparison gets a line of its own.
    const needsComparison = body && links.release && section.previousTag && !heading.includes("[");
    const comparison = needsComparison && `[Compare with ${section.previousTag}](${links.release})`;
    edits.push(wholeSection(changelog, [heading, body, comparison].filter(Boolean).join("\n\n")));
  }
  if (unreleasedLink && links.unreleased) edits.push({ ...unreleasedLink, text: links.unreleased });
  if (label && links.release) edits.push(newDefinition(changelog, `[${label}]: ${links.release}`));

  const lineEnd = lineEndOf(file.text);
  return edits.map(({ text, ...range }) => ({
    file,
    kind: "changelog",
    ...range,
    new: text.replaceAll("\n", lineEnd),
  }));
}
