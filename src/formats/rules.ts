// The `search`, `regex` and `key` of a [[file]] rule.
import { findAllGuarded } from "../base/guarded-regex.js";
import { escapeRegex, type Found, findAll } from "../base/regex.js";
import { splice, type TextFile } from "../base/text.js";
import type { Rule } from "../config/config.js";
import type { Node } from "../documents/node.js";
import { parseDocument } from "../documents/parsers.js";
import { type Placeholder, placeholdersIn } from "../version/placeholders.js";
import type { Spelling } from "../version/spelling.js";
import { formatVersion, NOT_AFTER_NUMBER, NOT_BEFORE_NUMBER, type Version } from "../version/version.js";
import { spellingIn, versionPattern } from "./in-text.js";
import { type Site, siteOf, spanOf } from "./site.js";

interface Compiled {
  pattern: RegExp;
  /** What each named group holds. */
  groups: { name: string; spelling: Spelling; width?: number }[];
}

function compile(
  template: string,
  literal: (text: string) => string,
  file: TextFile,
  known: readonly Version[],
): Compiled {
  const groups: Compiled["groups"] = [];
  const group = (source: string, spelling: Spelling, width?: number): string =>
    `(?<site${groups.push({ name: `site${groups.length}`, spelling, width }) - 1}>${source})`;
  const sourceFor = ({ name, width, start, end }: Placeholder): string => {
    // Not a piece of a longer number, unless the template itself goes on with one.
    const before = /[\d.}]/.test(template.charAt(start - 1)) ? "" : NOT_AFTER_NUMBER;
    const after = /^(\d|\\?\.|\{)/.test(template.slice(end)) ? "" : NOT_BEFORE_NUMBER;
    switch (name) {
      case "version":
        return group(versionPattern(known), spellingIn(file));
      case "previous":
        return versionPattern();
      case "base":
        return before + group(String.raw`\d+(?:\.\d+){1,3}`, "base") + after;
      case "tuple":
        return (
          before +
          (["major", "minor", "patch"] as const).map((part) => group(String.raw`\d+`, part)).join(String.raw`\s*,\s*`)
        );
      case "hex":
        return group(String.raw`0x[\dA-Fa-f]+`, "hex");
      case "date":
        return group(String.raw`\d{4}-\d\d-\d\d`, "date");
      default:
        return (
          before +
          group(
            width && (template.charAt(end) === "{" || template.charAt(start - 1) === "}")
              ? `\\d{${width}}`
              : String.raw`\d+`,
            name,
            width,
          ) +
          after
        );
    }
  };
  const placeholders = placeholdersIn(template);
  const between = [...placeholders, { start: template.length }].map(({ start }, index) => ({
    start: placeholders[index - 1]?.end ?? 0,
    end: start,
  }));
  const pieces = [
    ...between.map((range) => ({ ...range, new: literal(template.slice(range.start, range.end)) })),
    ...placeholders.map((placeholder) => ({ ...placeholder, new: sourceFor(placeholder) })),
  ].sort((a, b) => a.start - b.start || a.end - b.end);
  return { pattern: new RegExp(splice(template, pieces), "dgm"), groups };
}

/** A search fits either kind of line end, and in a legacy code page any character stands for one beyond ASCII. */
function literalIn({ encoding }: TextFile): (text: string) => string {
  return (text) => {
    const source = escapeRegex(text).replace(/\r?\n/g, String.raw`\r?\n`);
    return encoding === "latin1" ? source.replace(/[^\0-\x7f]/gu, String.raw`[\x80-\xff]{1,4}`) : source;
  };
}

function sitesFrom(file: TextFile, kind: string, matches: Found[], { groups }: Compiled): Site[] {
  return matches.flatMap((match): Site[] => {
    const spans = groups.flatMap(({ name, spelling, width }) => {
      const [start, end] = match.groups[name] ?? [];
      return start === undefined || end === undefined ? [] : [{ ...spanOf(file, { start, end }, spelling), width }];
    });
    return spans.length > 0 ? [{ file, kind, seen: "match", spans }] : [];
  });
}

/** A key may hold dots itself. */
function nodesAt(node: Node, path: string): Node[] {
  return node.children.flatMap((child) => {
    const key = [child.key, "*"].find((name) => `${path}.`.startsWith(`${name}.`));
    return key === undefined ? [] : key === path ? [child] : nodesAt(child, path.slice(key.length + 1));
  });
}

/** One search is put to many revisions of many files. */
const compiledSearches = new Map<string, Compiled>();

export function searchMatches(file: TextFile, search: string, known: readonly Version[]): Site[] {
  const key = [search, file.encoding, spellingIn(file), ...known.map(formatVersion)].join("\0");
  const compiled = compiledSearches.get(key) ?? compile(search, literalIn(file), file, known);
  compiledSearches.set(key, compiled);
  return sitesFrom(file, "search", findAll(compiled.pattern, file.text), compiled);
}

/** Every match, whatever version it holds. */
export async function readRule(
  file: TextFile,
  { search, regex, key }: Rule,
  known: readonly Version[],
): Promise<Site[]> {
  if (key !== undefined) {
    const nodes = nodesAt(await parseDocument(file), key.replace(/\[(\d+)\]/g, ".$1").replaceAll('"', ""));
    return nodes
      .filter(({ isString, end }) => isString && end > 0)
      .map((node) => siteOf(file, node, "full", `key ${key}`, "setting"));
  }
  if (regex !== undefined) {
    const compiled = compile(regex, (text) => text, file, known);
    return sitesFrom(file, "regex", findAllGuarded(compiled.pattern, file, "a [[file]] rule"), compiled);
  }
  return searchMatches(file, search ?? "", known);
}

/** Whether a rule says where in the file the version stands. */
export function hasPattern({ search, regex, key }: Rule): boolean {
  return (search ?? regex ?? key) !== undefined;
}
