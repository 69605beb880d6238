// A version that is split over names such as APP_VERSION_MAJOR, and whose version such a name means.
import { groupBy } from "../base/lists.js";
import type { Range, TextFile } from "../base/text.js";
import type { Component } from "../version/placeholders.js";
import { type Site, spanOf } from "./site.js";

const COMPONENT_NAME =
  /^(\w*?)_?(?:ver(?:sion)?_?)?(major|minor|patch(?:_?level)?|micro|release|revision|tiny)(?:_?version)?_*$/i;

function componentNamed(word: string): Component {
  return /^major$/i.test(word) ? "major" : /^minor$/i.test(word) ? "minor" : "patch";
}

/** Each complete set of major, minor and patch among some named numbers, with the start that their names share. */
export function componentSites(
  file: TextFile,
  numbers: (Range & { name: string })[],
): { prefix: string; site: Site }[] {
  const components = numbers.flatMap(({ name, start, end }) => {
    const [, prefix = "", word] = COMPONENT_NAME.exec(name) ?? [];
    const isNumber = /^\d+$/.test(file.text.slice(start, end));
    return word && isNumber ? [{ prefix, span: spanOf(file, { start, end }, componentNamed(word)) }] : [];
  });
  return [...groupBy(components, ({ prefix }) => prefix)].flatMap(([prefix, group]) => {
    const spans = ["major", "minor", "patch"].flatMap(
      (part) => group.find(({ span }) => span.spelling === part)?.span ?? [],
    );
    return spans.length === 3 ? [{ prefix, site: { file, kind: "components", seen: "field", spans } }] : [];
  });
}

/** A name without scope, group, punctuation, letter case or a leading `lib`. */
export function bareName(name: string): string {
  return lastPartOf(name)
    .toLowerCase()
    .replace(/[^a-z\d]/g, "")
    .replace(/^lib(?=...)/, "");
}

export function isOwnName(word: string, projectNames: readonly string[]): boolean {
  return projectNames.some((name) => bareName(name) === bareName(word) && bareName(word) !== "");
}

export const PROJECT_PREFIXES: readonly string[] = [
  "app",
  "application",
  "project",
  "package",
  "pkg",
  "program",
  "cli",
  "lib",
  "library",
];

/** Whether PREFIX_VERSION means the project's own version, as APP_VERSION does and MIN_SERVER_VERSION does not. */
export function isProjectPrefix(prefix: string, projectNames: readonly string[]): boolean {
  const word = prefix.replace(/^k(?=[A-Z])/, "");
  return ["", ...PROJECT_PREFIXES].includes(bareName(word)) || isOwnName(word, projectNames);
}

/** A package's name without its scope or group. */
export function lastPartOf(name: string): string {
  return name.split(/[/:]/).at(-1) ?? "";
}
