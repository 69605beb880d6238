// How a changelog writes the body of a section, as its latest sections show it.

import { BULLET, RULE } from "./blocks.js";
import { MARKDOWN, type Markup } from "./markup.js";
import { textIn, wordsOfHeading } from "./parts.js";
import type { Section } from "./sections.js";

export interface Style {
  markup: Markup;
  /** What an entry starts with, spaces included. */
  bullet: string;
  /** What a new subheading looks like. Undefined where sections are flat lists. */
  subheading?: string;
  /** The subheadings that the changelog has used so far. */
  subheadings: readonly string[];
  /** The line ends after a heading, after a subheading, and between two sections. */
  gaps: { heading: string; subheading: string; section: string };
}

const BLANK_LINE = "\n\n";

export const USUAL_STYLE: Style = {
  markup: MARKDOWN,
  bullet: "- ",
  subheading: "### Title",
  subheadings: [],
  gaps: { heading: BLANK_LINE, subheading: BLANK_LINE, section: BLANK_LINE },
};

/** A changelog's habits change over the years, so only so many sections are asked. */
export const RECENT = 5;

/** A heading with another line of words. An underline that was as long as the old line fits the new one. */
export function withLine(heading: string, old: string, line: string, markup: Markup): string {
  const fitted = (rule: string): string => {
    const spare = rule.trim().length - old.trimEnd().length;
    // reStructuredText takes no underline that is shorter than its line.
    const mustFit = spare === 0 || (spare > 0 && markup !== MARKDOWN && rule.trim().length < line.length);
    return mustFit ? rule.charAt(0).repeat(line.trimEnd().length) : rule;
  };
  return heading
    .split("\n")
    .map((text) => (text === old ? line : RULE.test(text) ? fitted(text) : text))
    .join("\n");
}

export function subheadingLike(model: string, title: string, markup: Markup): string {
  const words = wordsOfHeading(model);
  const old = model.split("\n").find((line) => line.includes(words)) ?? model;
  return withLine(model, old, old.replace(words, title), markup);
}

const bulletIn = (lines: readonly string[]): string | undefined =>
  lines.map((line) => BULLET.exec(line)?.[0]).find(Boolean);

/** Sections are flat if most of the latest start their list under no subheading. */
function subheadingOf(sections: readonly Section[]): string | undefined {
  const firsts = sections
    .flatMap(({ parts, subheadings: [first] }) => {
      const listed = parts.find(({ lines }) => bulletIn(lines));
      return listed || first ? { heading: listed && !listed.heading ? undefined : first } : [];
    })
    .slice(0, RECENT);
  const titled = firsts.flatMap(({ heading }) => heading ?? []);
  if (firsts.length > 0) return titled.length * 2 >= firsts.length ? titled[0] : undefined;
  const { level = 2, line } = sections[0]?.heading ?? {};
  return (line?.text ?? "#").startsWith("#") ? `${"#".repeat(Math.min(level + 1, 6))} Title` : undefined;
}

function gapsOf(text: string, sections: readonly Section[]): Style["gaps"] {
  const filled = sections.filter(({ version, parts }) => version && parts.length > 0);
  const [latest] = filled;
  const below = latest && textIn(text, { start: latest.heading.end, end: latest.body[0]?.start ?? 0 });
  const [upper, lower] = sections
    .filter(({ version }) => version)
    .slice(0, 2)
    .sort((a, b) => a.end - b.end);
  const between = upper && lower ? textIn(text, { start: upper.end, end: lower.heading.start }) : "";
  return {
    heading: below === "\n" ? below : BLANK_LINE,
    subheading: filled.flatMap(({ parts }) => parts).find(({ heading }) => heading)?.gap ?? BLANK_LINE,
    section: /^\n\n(?:\n|[-=*_ ]{3,}\n+)$/.test(between) ? between : BLANK_LINE,
  };
}

/** The sections are the latest first. */
export function styleOf(text: string, sections: readonly Section[], markup: Markup): Style {
  const lines = sections.slice(0, RECENT).flatMap(({ parts }) => parts.flatMap((part) => part.lines));
  const hasBareLines = markup.name === "plain text" && lines.length > 0;
  const bare = hasBareLines ? (/^\s*/.exec(lines[0] ?? "")?.[0] ?? "") : undefined;
  const usual = markup.name === "AsciiDoc" ? "* " : USUAL_STYLE.bullet;
  return {
    markup,
    bullet: bulletIn(lines) ?? bare ?? usual,
    subheading: sections.length > 0 || markup === MARKDOWN ? subheadingOf(sections) : undefined,
    subheadings: sections.flatMap(({ subheadings }) => subheadings),
    gaps: gapsOf(text, sections),
  };
}
