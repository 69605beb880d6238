// The versions that each ecosystem's tool accepts, where a spelling alone does not ensure it.

import { matchAt } from "../base/regex.js";
import type { Range, TextFile } from "../base/text.js";

export interface Grammar {
  /** For all that the place holds: its numbers, and any prerelease and build metadata. */
  pattern?: RegExp;
  /** For the numbers before any prerelease. */
  largest?: number;
  /** Leading zeros are dropped first: 2026.03 is written 2026.3. */
  dropsZeros?: boolean;
  /** It binds only some projects, such as those in a store. A place that breaks it already is taken to be free of it. */
  isOptional?: boolean;
  /** Says what may stand there, to someone whose version may not. */
  rule: string;
}

export function obeys(text: string, { pattern = /^/, largest = Infinity }: Grammar): boolean {
  const numbers = /^[\d.]*/.exec(text)?.[0].split(".") ?? [];
  return pattern.test(text) && numbers.every((number) => Number(number) <= largest);
}

const INT32 = 2 ** 31 - 1;
const UP_TO_THREE_NUMBERS = /^\d+(?:\.\d+){0,2}(?:-|$)/;

/** From Android's "Version your app". */
export const ANDROID_VERSION_CODE: Grammar = {
  largest: 2_100_000_000,
  isOptional: true,
  rule: "Google Play takes no versionCode above 2100000000.",
};

/** From the App Store's error ITMS-90060. */
export const APPLE_STORE: Grammar = {
  pattern: UP_TO_THREE_NUMBERS,
  isOptional: true,
  rule: "Apple's stores take a version of at most three numbers.",
};

/** From Microsoft's "App package requirements". */
export const APPX: Grammar = {
  largest: 65_535,
  rule: "A Windows package's version has no number above 65535.",
};

/** From the C# compiler's error CS7034. */
export const ASSEMBLY: Grammar = {
  largest: 65_534,
  dropsZeros: true,
  rule: "An assembly's version has no number above 65534.",
};

/** From Chrome's reference of `manifest.json`. */
export const BROWSER_EXTENSION: Grammar = {
  largest: 65_535,
  dropsZeros: true,
  rule: "A browser extension's version has no number above 65535.",
};

export const CABAL: Grammar = {
  largest: 999_999_999,
  dropsZeros: true,
  rule: "A number in a Cabal version has at most nine digits.",
};

/** From Composer's `VersionParser`. Only a date may start with more than five digits. */
export const COMPOSER: Grammar = {
  pattern: new RegExp(
    [
      String.raw`^(?:\d{1,5}(?:\.\d+){0,3}|\d{4}(?:[.-]?\d{2}){1,6}(?:[.-]?\d{1,3}){0,2})`,
      String.raw`[._-]?(?:(?:alpha|a|beta|b|rc|stable|patch|pl|p)(?:[.-]?\d)*)?(?:[.-]?dev)?(?:\+.+)?$`,
    ].join(""),
    "i",
  ),
  rule: "Composer takes only the labels alpha, beta, rc and patch, or dev without a number.",
};

/** From MAUI's `TryMergeVersionNumbers`, which takes the fourth number from `ApplicationVersion`. */
export const MAUI: Grammar = {
  pattern: UP_TO_THREE_NUMBERS,
  largest: 65_535,
  isOptional: true,
  rule: "For Windows, ApplicationDisplayVersion has at most three numbers, and none above 65535.",
};

/** From NuGet's "Package versioning": SemVer, but with one to four numbers. */
export const NUGET: Grammar = {
  pattern:
    /^\d+(?:\.\d+){0,3}(?:-(?!0\d+(?![\w-]))[a-z\d-]+(?:\.(?!0\d+(?![\w-]))[a-z\d-]+)*)?(?:\+[a-z\d-]+(?:\.[a-z\d-]+)*)?$/i,
  largest: INT32,
  rule: `NuGet takes no number above ${INT32}, and a prerelease only as SemVer writes it.`,
};

/** Unless told otherwise, the .NET SDK gives an assembly the numbers of its package's version. */
export const NUGET_AND_ASSEMBLY: Grammar = {
  ...NUGET,
  largest: ASSEMBLY.largest,
  isOptional: true,
  rule: `${NUGET.rule} Without an <AssemblyVersion> in the project, no number may be above 65534.`,
};

export const OBSIDIAN: Grammar = {
  pattern: /^\d+\.\d+\.\d+$/,
  dropsZeros: true,
  rule: "Obsidian takes a version of three numbers, such as 1.2.3.",
};

/** From PowerShellGet's `ValidateAndGet-VersionPrereleaseStrings`. */
export const POWERSHELL_MODULE: Grammar = {
  pattern: /^(?:\d+(?:\.\d+){1,3}|\d+\.\d+\.\d+-[a-z\d]+)$/i,
  largest: INT32,
  dropsZeros: true,
  rule: `A module's version has two to four numbers, none above ${INT32}. A prerelease has three, and then only letters and digits.`,
};

/** From snapd's `ValidateVersion`. */
export const SNAP: Grammar = {
  pattern: /^[a-z\d:.+~-]{0,31}[a-z\d+~]$/i,
  rule: "A snap's version has at most 32 letters, digits and characters of `:.+~-`.",
};

/** For a value without quotes in any YAML file. */
export const YAML_NUMBER: Grammar = {
  pattern: /^(?!\d+\.\d+0$)/,
  rule: "Without quotes, YAML reads it as a number, which loses its last 0. Put the value in quotes.",
};

/** Helm also prints the number 2.0 as 2. */
export const HELM_NUMBER: Grammar = { ...YAML_NUMBER, pattern: /^(?!\d+\.\d*0$)/ };

/** The dash of a list item counts, unless the text of a block follows it directly. */
const indentOf = (line: string): number => /^ *(?:- +(?![|> ]))*/.exec(line)?.[0].length ?? 0;

/** Whether the last of these lines lies under a `|` or a `>`, where all is text. */
function isInTextBlock(lines: readonly string[]): boolean {
  let indent = Infinity;
  for (const line of lines.filter((each) => each.trim()).reverse()) {
    if (indentOf(line) >= indent) continue;
    if (/[:-] +[|>][\d+-]*\s*(?:#.*)?$/.test(line.trimEnd())) return true;
    indent = indentOf(line);
  }
  return false;
}

/** Whether a range is all of a key's or a list item's value in a YAML file, and has no quotes. */
export function isUnquotedValue({ path, text }: TextFile, { start, end }: Range): boolean {
  if (!/\.(?:ya?ml|cff)$/i.test(path)) return false;
  const lines = text.slice(0, start).split("\n");
  return (
    /^[ \t-]*(?:[\w."'/-]+:|-)[ \t]+$/.test(lines.at(-1) ?? "") &&
    matchAt(/[ \t]*(?:#|$)/my, text, end) !== null &&
    !isInTextBlock(lines)
  );
}
