// A release's entries from its commits or its change files, in a changelog's style.

import { groupBy } from "../../base/lists.js";
import type { Settings } from "../../config/config.js";
import { DEFAULTS } from "../../config/schema.js";
import { nameOfGroup } from "../../detect/survey/names.js";
import type { ChangeFile } from "../../formats/change-file.js";
import { IGNORE_MARKER } from "../../languages/marked-lines.js";
import { LEVELS } from "../../version/level.js";
import { formatVersion } from "../../version/version.js";
import { levelOfType } from "../auto.js";
import type { Change } from "../change-files.js";
import { MARKDOWN } from "../changelog/markup.js";
import { type Part, wordsOfHeading } from "../changelog/parts.js";
import { type Style, subheadingLike } from "../changelog/style.js";
import type { ParsedCommit } from "../conventional.js";
import type { Release } from "../releases.js";
import type { Forge } from "./forge.js";
import { asMarkdown, asText, type Writing } from "./text.js";

/** Each part's usual title, and what a changelog may call it instead. */
const TITLES = {
  breaking: ["Breaking changes", /breaking/i],
  features: ["Features", /^\W*(added|(new )?features?)$/i],
  fixes: ["Fixes", /^\W*(bug ?)?fix(ed|es)?$/i],
  other: ["Other changes", /^\W*(changed|other( changes)?)$/i],
  major: ["Major Changes", /^\W*major changes$/i],
  minor: ["Minor Changes", /^\W*minor changes$/i],
  patch: ["Patch Changes", /^\W*patch changes$/i],
  dependencies: ["Dependencies", /^\W*dependenc/i],
} as const;

const USUAL_TYPES = ["feat", "fix", "perf", "build", "chore", "ci", "docs", "refactor", "style", "test"];

export function writingOf({ markup }: Style, settings: Settings, forge?: Forge): Writing {
  return { markup, markers: [settings.marker ?? DEFAULTS.marker, IGNORE_MARKER], forge };
}

/** The first paragraph of a footer is its text. What follows is mostly trailers. */
function explanationsOf({ breaking, description }: ParsedCommit): string[] {
  const texts = breaking.map((text) => text.split(/\n\s*\n|\n(?=[\w-]+(?:: | #))/)[0] ?? "");
  return texts.filter((text) => text && text !== description);
}

/** The commit that made a release says nothing about it. */
function isReleaseCommit({ subject }: ParsedCommit): boolean {
  return /^(?:(?:release|version|bump(?: version)?(?: to)?):? )?\S*\d+\.\d+\S*(?:, \S+)*$/i.test(subject);
}

function linesOfCommit(commit: ParsedCommit, isConventional: boolean, style: Style, writing: Writing): string[] {
  const { hash, scope, description, subject, breaking } = commit;
  const { markup, bullet, subheading } = style;
  // A flat list has no subheading that could say so.
  const labels = [breaking.length > 0 && !subheading && "Breaking", isConventional && scope && asText(scope, writing)];
  const lead = labels.map((label) => (label ? `${markup.strong(`${label}:`)} ` : "")).join("");
  const short = hash.slice(0, 7);
  const link = writing.forge ? markup.link(short, writing.forge.commit(hash)) : short;
  return [
    `${bullet}${lead}${asText(isConventional ? description : subject, writing)} (${link})`,
    ...explanationsOf(commit).flatMap((explanation) => markup.nested(bullet, asText(explanation, writing))),
  ];
}

export function partsFromCommits(
  commits: readonly ParsedCommit[],
  settings: Settings,
  style: Style,
  forge?: Forge,
): Part[] {
  const writing = writingOf(style, settings, forge);
  const partOf = ({ type, breaking }: ParsedCommit): keyof typeof TITLES | undefined => {
    if (breaking.length > 0) return "breaking";
    if (type === "feat" || type === "fix") return type === "feat" ? "features" : "fixes";
    return levelOfType(type, settings) && "other";
  };
  const oldestFirst = commits.toReversed();
  const knownTypes = [...USUAL_TYPES, ...Object.keys(settings.commits ?? {}).map((type) => type.toLowerCase())];
  if (!commits.some((commit) => partOf(commit) || knownTypes.includes(commit.type ?? ""))) {
    const own = oldestFirst.filter((commit) => commit.subject && commit.parents.length < 2 && !isReleaseCommit(commit));
    return own.length > 0 ? [{ lines: own.flatMap((commit) => linesOfCommit(commit, false, style, writing)) }] : [];
  }
  const byPart = groupBy(oldestFirst, partOf);
  return (["breaking", "features", "fixes", "other"] as const).flatMap((name) =>
    titled(name, byPart.get(name)?.flatMap((commit) => linesOfCommit(commit, true, style, writing)) ?? [], style),
  );
}

/** A change file is Markdown, so in Markdown it keeps its form. */
function linesOfChange({ text }: ChangeFile, { bullet, markup }: Style, writing: Writing): string[] {
  if (markup !== MARKDOWN) return [bullet + asText(text, writing)];
  const [first = "", ...more] = asMarkdown(text, writing).split("\n");
  const indent = " ".repeat(bullet.length);
  return [bullet + first, ...more.map((line) => line && indent + line)];
}

export function partsFromChanges(changes: readonly Change[], settings: Settings, style: Style): Part[] {
  const writing = writingOf(style, settings);
  // One file may name several packages of a group.
  const bySource = [...groupBy(changes, ({ source }) => source)].filter(([{ text }]) => text);
  const byLevel = groupBy(bySource, ([, same]) =>
    LEVELS.find((level) => same.some((change) => change.level === level)),
  );
  return LEVELS.flatMap((level) =>
    titled(level, byLevel.get(level)?.flatMap(([source]) => linesOfChange(source, style, writing)) ?? [], style),
  );
}

function titled(name: keyof typeof TITLES, lines: string[], { subheading, subheadings, markup }: Style): Part[] {
  const [usual, pattern] = TITLES[name];
  const title = subheadings.map(wordsOfHeading).find((known) => pattern.test(known)) ?? usual;
  return lines.length > 0 ? [{ heading: subheading && subheadingLike(subheading, title, markup), lines }] : [];
}

export function partsFromRequirements(required: readonly Release[], style: Style): Part[] {
  const lines = required.map(({ group, next }) => {
    const name = asText(nameOfGroup(group), writingOf(style, group.config.settings));
    return `${style.bullet}Requires ${name} ${formatVersion(next)}`;
  });
  return titled("dependencies", lines, style);
}

/** Breaking changes come first, and a title that is none of ours last. */
export function rankOf({ heading }: Part): number {
  const index = Object.values(TITLES).findIndex(([, pattern]) => pattern.test(wordsOfHeading(heading)));
  return heading === undefined ? -1 : index < 0 ? Object.keys(TITLES).length : index;
}
