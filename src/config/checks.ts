// What is asked of a value beyond its type. schema.ts says which key each check is for.
import { messageOf } from "../base/failure.js";
import { nearest } from "../base/nearest.js";
import { builtInLanguage, type LanguageSettings } from "../languages/language-set.js";
import { LANGUAGES } from "../languages/registry.js";
import { CALENDAR_TOKENS, isCalendarPattern } from "../version/calendar.js";
import { PLACEHOLDER_NAMES, placeholdersIn } from "../version/placeholders.js";
import { parseVersion } from "../version/version.js";
import type { Fault, Place } from "./shape.js";

export function version(text: string): Fault | undefined {
  return parseVersion(text) ? undefined : { message: `"${text}" is not a version`, remedy: 'Write it like "1.2.3".' };
}

export function scheme(name: string): Fault | undefined {
  if (["semver", "pep440"].includes(name) || isCalendarPattern(name)) return;
  const remedy = `Use "semver", "pep440", or up to four dotted parts made of ${CALENDAR_TOKENS.join(", ")}.`;
  return { message: `unknown scheme "${name}"`, remedy };
}

export function regex(source: string, { dotted }: Place): Fault | undefined {
  try {
    new RegExp(source);
  } catch (error) {
    return { message: `\`${dotted}\`: ${messageOf(error)}`, remedy: "Write it in JavaScript's regex syntax." };
  }
}

export function language({ extensions, definition }: LanguageSettings, { key }: Place): Fault | undefined {
  if (builtInLanguage(key) || (extensions && definition)) return;
  const ids = LANGUAGES.map(({ id }) => id);
  const remedy = `Give a new language \`extensions\` and \`definition\`. Or did you mean \`${nearest(key, ids)}\`?`;
  return { message: `\`${key}\` is not a built-in language`, remedy };
}

export function oneKindOfRule(rule: object): Fault | undefined {
  const [first, second] = ["search", "regex", "key", "format", "template"].filter((kind) => kind in rule);
  if (!second) return;
  return { message: `a [[file]] rule has both \`${first}\` and \`${second}\``, remedy: "Make it two rules." };
}

export function pattern(text: string, { key }: Place): Fault | undefined {
  if (placeholdersIn(text).some(({ name }) => name !== "previous")) return;
  const remedy = "Put {version}, or another placeholder, where the version stands.";
  return { message: `\`${key}\` holds no placeholder`, remedy };
}

export function besidePattern(_: boolean, { key, siblings }: Place): Fault | undefined {
  if (siblings.includes("search") || siblings.includes("regex")) return;
  const remedy = `Say which lines it is for, as in search = "app@{version}", or remove \`${key}\`.`;
  return { message: `\`${key}\` needs \`search\` or \`regex\` in its rule`, remedy };
}

export function message(text: string | false): Fault | undefined {
  for (const [whole, word = ""] of String(text).matchAll(/(?<![${])\{(\w+)\}/g)) {
    if (placeholdersIn(whole).length > 0 || word === "name") continue;
    return {
      message: `unknown placeholder ${whole}`,
      remedy: `Did you mean {${nearest(word, [...PLACEHOLDER_NAMES, "name"])}}?`,
    };
  }
}

export function tagName(text: string): Fault | undefined {
  const constant = { message: "`tag-name` holds no placeholder", remedy: 'Write it like "v{version}".' };
  return message(text) ?? (placeholdersIn(text).length === 0 ? constant : undefined);
}
