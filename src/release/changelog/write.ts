// Adds a release's section to a changelog. Past sections stay as they are.

import type { Replacement } from "../../base/changes.js";
import { lineEndOf } from "../../base/lines.js";
import { doubtsAbout, unknownHeadingIn } from "./doubts.js";
import { headingFor, modelOf } from "./heading.js";
import { type Edit, insert, type Linked, type Links, linksFor } from "./links.js";
import { type Opening, openingOf } from "./open.js";
import { isComparison, keyOf, mergedParts, type Part, textIn, textOfParts } from "./parts.js";
import type { Changelog } from "./read.js";
import type { Section } from "./sections.js";
import type { Style } from "./style.js";

export interface NewSection extends Linked {
  date: Date;
  /** What goes under the heading, besides the entries of the open sections. */
  parts: Part[];
}

/** What is to be written. */
interface Text {
  heading: string;
  parts: readonly Part[];
  comparison: Links["comparison"];
}

function wholeText({ heading, parts, comparison }: Text, { gaps }: Style, comments: readonly string[] = []): string {
  const entries = textOfParts(parts, gaps.subheading);
  const body = comparison?.isFirst ? [comparison.line, entries] : [entries, entries && comparison?.line];
  const text = [...comments, ...body].filter(Boolean).join("\n\n");
  return text ? heading + gaps.heading + text : heading;
}

/** The entries of an open section stay where they are. Further ones go under their subheadings. */
function besideEntries(host: Section, { parts, comparison }: Text, { gaps }: Style): Edit[] {
  const further = parts.map((part) => {
    const own = host.parts.find((each) => keyOf(each) === keyOf(part));
    if (own) return insert(own.end, `\n${part.lines.join("\n")}`);
    // At the end, lines without a subheading would fall under another's.
    return insert(part.heading ? host.end : host.heading.end, `\n\n${textOfParts([part], gaps.subheading)}`);
  });
  if (!comparison) return further;
  const old = host.body.find(isComparison);
  const added = insert(comparison.isFirst ? host.heading.end : host.end, `\n\n${comparison.line}`);
  return [...further, old ? { start: old.start, end: old.end, text: comparison.line } : added];
}

/** A section of its own, where no open one becomes the release's. */
function newSection(changelog: Changelog, text: string): Edit {
  const { file, open, releases, preface, isOldestFirst, style } = changelog;
  const { section: gap } = style.gaps;
  const [latest] = releases;
  if (latest) return isOldestFirst ? insert(latest.end, gap + text) : insert(latest.heading.start, text + gap);
  const unknown = open.length === 0 && unknownHeadingIn(changelog);
  if (unknown) return insert(unknown.start, text + gap);
  const above = open.at(-1) ?? preface.findLast(({ kind }) => kind !== "definition");
  if (above) return insert(above.end, gap + text);
  return insert(0, `${style.markup.heading("Changelog", 1)}\n\n${text}\n${file.text.trim() && "\n"}`);
}

function sectionEdits(changelog: Changelog, { taken, replaced, unreleased }: Opening, fresh: Text): Edit[] {
  const { file, style } = changelog;
  const host = replaced ?? taken.find(({ parts }) => parts.length > 0);
  if (!host) return [newSection(changelog, wholeText(fresh, style))];

  const others = taken.filter((section) => section !== host && (section !== unreleased || section.parts.length > 0));
  const emptied = others.map((section) => {
    const start =
      section === unreleased ? section.heading.end : file.text.slice(0, section.heading.start).trimEnd().length;
    return { start, end: section.end, text: "" };
  });
  const text = { ...fresh, parts: mergedParts([...others.flatMap(({ parts }) => parts), ...fresh.parts]) };
  const { start, end } = host.heading;
  if (host.parts.length === 0) {
    const comments = host.body.filter(({ kind }) => kind === "aside").map((block) => textIn(file.text, block));
    return [{ start, end: host.end, text: wholeText(text, style, comments) }, ...emptied];
  }
  const heading = host === unreleased ? insert(end, `\n\n${text.heading}`) : { start, end, text: text.heading };
  return [heading, ...besideEntries(host, text, style), ...emptied];
}

export function changelogEdits(
  changelog: Changelog,
  section: NewSection,
): { edits: Replacement[]; warnings: string[] } {
  const { file } = changelog;
  const opening = openingOf(changelog);
  const links = linksFor(changelog, section, {
    ...opening,
    model: modelOf(changelog) ?? (opening.replaced?.version && opening.replaced),
  });
  const heading = headingFor(changelog, { ...section, url: links.url }, opening.replaced);
  const text = { heading: heading.text, parts: section.parts, comparison: links.comparison };
  const lineEnd = lineEndOf(file.text);
  const edits = [...sectionEdits(changelog, opening, text), ...links.edits].map(({ start, end, text }) => ({
    file,
    kind: "changelog",
    start,
    end,
    new: text.replaceAll("\n", lineEnd),
  }));
  return { edits, warnings: [...heading.warnings, ...doubtsAbout(changelog, opening)] };
}
