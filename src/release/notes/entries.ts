// A release's notes from its commits, as Markdown.

import { groupBy } from "../../base/lists.js";
import type { Settings } from "../../config/config.js";
import { nameOfGroup } from "../../detect/survey/names.js";
import { formatVersion } from "../../version/version.js";
import { levelOfType } from "../auto.js";
import type { ParsedCommit } from "../conventional.js";
import type { Release } from "../releases.js";
import type { Forge } from "./forge.js";

/** A subheading, and the lines under it. The lines before any subheading have none. */
export interface Part {
  heading?: string;
  lines: string[];
}

export interface Style {
  bullet: string;
  /** The number of `#` before a subheading. */
  depth: number;
  /** The subheadings that the changelog has used so far. */
  subheadings: readonly string[];
}

export const USUAL_STYLE: Style = { bullet: "-", depth: 3, subheadings: [] };

/** Each part's usual title, and what a changelog may call it instead. */
const TITLES = {
  breaking: ["Breaking changes", /breaking/i],
  features: ["Features", /^\W*(added|(new )?features)$/i],
  fixes: ["Fixes", /^\W*(fixed|(bug ?)?fixes)$/i],
  other: ["Other changes", /^\W*(changed|other( changes)?)$/i],
  dependencies: ["Dependencies", /^\W*dependenc/i],
} as const;

const USUAL_TYPES = ["feat", "fix", "perf", "build", "chore", "ci", "docs", "refactor", "style", "test"];

/** A commit's text stays text: on one line, and with nothing in it that could open a tag, a comment, a heading or a link. */
export function asText(text: string): string {
  const pieces = text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .split(/((?<!`)`(?:(?!<!--)[^`])+`(?!`))/);
  const escaped = pieces.map((piece, index) =>
    index % 2 === 1
      ? piece
      : piece.replace(/[\\`*[\]]|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu, "\\$&").replaceAll("<", "&lt;"),
  );
  return escaped
    .join("")
    .replace(/^[#>+=~-]/, "\\$&")
    .replace(/^(\d+)([.)])(?= |$)/, "$1\\$2");
}

function withLinks(text: string, forge: Forge | undefined): string {
  return text.replace(/`[^`]*`|(?<=^|[\s(])([#!])(\d+)\b/g, (whole, sign?: string, number = "") => {
    const url = sign && forge?.reference(sign, number);
    return url ? `[${whole}](${url})` : whole;
  });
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

export function partsFromCommits(
  commits: readonly ParsedCommit[],
  settings: Settings,
  style: Style,
  forge?: Forge,
): Part[] {
  const linesOfCommit = (commit: ParsedCommit, isConventional: boolean): string[] => {
    const { hash, scope, description, subject } = commit;
    const text = isConventional ? `${scope ? `**${asText(scope)}:** ` : ""}${asText(description)}` : asText(subject);
    const short = hash.slice(0, 7);
    return [
      `${style.bullet} ${withLinks(text, forge)} (${forge ? `[${short}](${forge.commit(hash)})` : short})`,
      ...explanationsOf(commit).map((explanation) => `  ${style.bullet} ${withLinks(asText(explanation), forge)}`),
    ];
  };
  const partOf = ({ type, breaking }: ParsedCommit): keyof typeof TITLES | undefined => {
    if (breaking.length > 0) return "breaking";
    if (type === "feat" || type === "fix") return type === "feat" ? "features" : "fixes";
    return levelOfType(type, settings) && "other";
  };
  const oldestFirst = commits.toReversed();
  const knownTypes = [...USUAL_TYPES, ...Object.keys(settings.commits ?? {}).map((type) => type.toLowerCase())];
  if (!commits.some((commit) => partOf(commit) || knownTypes.includes(commit.type ?? ""))) {
    const own = oldestFirst.filter((commit) => commit.subject && commit.parents.length < 2 && !isReleaseCommit(commit));
    return own.length > 0 ? [{ lines: own.flatMap((commit) => linesOfCommit(commit, false)) }] : [];
  }
  const byPart = groupBy(oldestFirst, partOf);
  return (["breaking", "features", "fixes", "other"] as const).flatMap((name) =>
    titled(name, byPart.get(name)?.flatMap((commit) => linesOfCommit(commit, true)) ?? [], style),
  );
}

function titled(name: keyof typeof TITLES, lines: string[], { depth, subheadings }: Style): Part[] {
  const [usual, pattern] = TITLES[name];
  const title = subheadings.find((known) => pattern.test(known)) ?? usual;
  return lines.length > 0 ? [{ heading: `${"#".repeat(depth)} ${title}`, lines }] : [];
}

export function partsFromRequirements(required: readonly Release[], style: Style): Part[] {
  const lines = required.map(
    ({ group, next }) => `${style.bullet} Requires ${asText(nameOfGroup(group))} ${formatVersion(next)}`,
  );
  return titled("dependencies", lines, style);
}

export function titleOf({ heading = "" }: Part): string {
  return heading.replace(/[^\p{L}\d]/gu, "").toLowerCase();
}

/** Breaking changes come first, and a title that is none of ours last. */
export function rankOf({ heading }: Part): number {
  const index = Object.values(TITLES).findIndex(([, pattern]) => pattern.test(heading?.replace(/^#+\s*/, "") ?? ""));
  return heading === undefined ? -1 : index < 0 ? Object.keys(TITLES).length : index;
}

/** One part for each title, in the order in which the titles first appear. A part that adds no line is left out. */
export function mergedParts(parts: readonly Part[]): Part[] {
  const untitledFirst = parts.toSorted((a, b) => Number(Boolean(a.heading)) - Number(Boolean(b.heading)));
  return [...groupBy(untitledFirst, titleOf).values()].map((same) => ({
    heading: same[0]?.heading,
    lines: same.flatMap(({ lines }, index) => {
      const earlier = new Set(same.slice(0, index).flatMap((part) => part.lines));
      return lines.every((line) => earlier.has(line)) ? [] : lines;
    }),
  }));
}

export function textOfParts(parts: readonly Part[]): string {
  return parts.map(({ heading, lines }) => [...(heading ? [heading, ""] : []), ...lines].join("\n")).join("\n\n");
}

/** For a file whose encoding is not known. Markdown reads `&#233;` as `é`. */
export function inAscii(part: Part): Part {
  const escaped = (line: string): string => line.replace(/\P{ASCII}/gu, (sign) => `&#${sign.codePointAt(0)};`);
  return { ...part, lines: part.lines.map(escaped) };
}
