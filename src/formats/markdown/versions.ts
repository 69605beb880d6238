// The versions in a Markdown file, and what its tags say of them.
import { Failure } from "../../base/failure.js";
import { memoized } from "../../base/lists.js";
import { escapeRegex } from "../../base/regex.js";
import type { Range, TextFile } from "../../base/text.js";
import { NOT_AFTER_NUMBER, NOT_BEFORE_NUMBER } from "../../version/version.js";
import type { Site } from "../site.js";
import { type Pair, readTags } from "./tags.js";

export const MARKDOWN_EXTENSIONS: readonly string[] = ["md", "markdown"];

export interface Mention {
  path: string;
  line: number;
  text: string;
}

export interface Complaint extends Mention {
  component?: string;
}

export interface MarkdownReading {
  /** Each is `about` its component. */
  sites: Site[];
  /** Lines to rewrite by hand when their component moves. */
  complaints: Complaint[];
  uncovered: Mention[];
  /** Searches that match nothing. */
  unused: Mention[];
  components: string[];
}

const PRERELEASE = String.raw`-(?:alpha|beta|rc|preview|pre|dev|next|canary)(?:\.?\d+)*(?![A-Za-z])|(?:a|rc|\.post|\.dev)\d+(?![A-Za-z])|-SNAPSHOT`;
const VERSION = String.raw`${NOT_AFTER_NUMBER}\d+\.\d+\.(?:\d+|x(?![A-Za-z]))${NOT_BEFORE_NUMBER}(?:b\d+)?(?:-build\d+|${PRERELEASE}){0,2}`;

function versionSource(also: readonly string[]): string {
  const words = also
    .toSorted((a, b) => b.length - a.length)
    .map((word) => word.split("{version}").map(escapeRegex).join(VERSION));
  return `(?:${words.map((word) => (/^\d/.test(word) ? `${NOT_AFTER_NUMBER}${word}${NOT_BEFORE_NUMBER}|` : `(?<![A-Za-z])${word}(?![A-Za-z])|`)).join("")}${VERSION})`;
}

export function isDocsVersion(text: string, also: readonly string[] = []): boolean {
  return new RegExp(`^${versionSource(also)}$`).test(text);
}

export function readMarkdown(file: TextFile, also: readonly string[] = []): MarkdownReading {
  const { pairs, lines } = readTags(file);
  const version = versionSource(also);
  const anyVersion = new RegExp(version, "g");
  const patternOf = memoized(
    (search: string) => new RegExp(search.split("%").map(escapeRegex).join(`(${version})`), "dg"),
  );
  const reading: MarkdownReading = {
    sites: [],
    complaints: [],
    uncovered: [],
    unused: [],
    components: pairs.flatMap(({ component }) => component ?? []),
  };
  const used = new Set<Pair>();

  for (const { text, start, number, pairs: covering } of lines) {
    const mention = (found: string): Mention => ({ path: file.path, line: number, text: found });
    const covered = new Uint8Array(covering.length > 0 ? text.length : 0);
    for (const pair of covering) {
      for (const match of text.matchAll(patternOf(pair.search))) {
        const { component, complain } = pair;
        const ranges = (match.indices?.slice(1) ?? []).map(
          ([from, to]): Range => ({ start: start + from, end: start + to }),
        );
        const spans = ranges.map((range) => ({
          ...range,
          text: file.text.slice(range.start, range.end),
          spelling: "full" as const,
        }));
        used.add(pair);
        covered.fill(1, match.index, match.index + match[0].length);
        if (complain) reading.complaints.push({ ...mention(match[0]), component });
        else if (component) {
          reading.sites.push({ file, kind: `docs ${component}`, seen: "docs-tag", about: component, spans });
        }
      }
    }
    for (const { 0: found, index } of text.matchAll(anyVersion)) {
      if (!covered[index + found.length - 1]) reading.uncovered.push(mention(found));
    }
  }
  reading.unused = pairs
    .filter((pair) => !used.has(pair))
    .map(({ line, search }) => ({ path: file.path, line, text: search }));
  return reading;
}

export function complaintFailure(complaints: readonly Mention[]): Failure {
  const list = complaints.map(({ path, line, text }) => `\n  ${path}:${line}  ${text}`);
  return new Failure(
    `these lines have to be rewritten by hand before the version moves:${list.join("")}`,
    "Rewrite them, remove their `complain` searches, and run again.",
  );
}
