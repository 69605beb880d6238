import { messageOf } from "../base/failure.js";
import { nearest } from "../base/nearest.js";
import { builtInLanguage } from "../languages/language-set.js";
import { LANGUAGES } from "../languages/registry.js";
import { CALENDAR_TOKENS, isCalendarPattern } from "../version/calendar.js";
import { PLACEHOLDER_NAMES, placeholdersIn } from "../version/placeholders.js";
import { parseVersion } from "../version/version.js";
import type { Rule, Settings } from "./config.js";
import { CONFIG_SCHEMA, type Schema } from "./schema.js";

export interface Problem {
  /** The keys that lead to it; an array's are its indexes. */
  keys: string[];
  message: string;
  remedy: string;
}

const TYPE_NAMES = { object: "a table", array: "a list", string: "text in quotes", boolean: "true or false" };

function fits(value: unknown, schema: Schema): boolean {
  if (schema.anyOf) return schema.anyOf.some((option) => fits(value, option));
  if (!schema.type) return value === schema.const;
  const type = Array.isArray(value) ? "array" : value instanceof Date ? "date" : typeof value;
  return type === schema.type && !(schema.minLength && value === "");
}

function expected(schema: Schema): string {
  return schema.anyOf?.map(expected).join(" or ") ?? (schema.type ? TYPE_NAMES[schema.type] : String(schema.const));
}

function dotted(keys: string[]): string {
  return keys.filter((key) => !/^\d+$/.test(key)).join(".");
}

/** What other tools call a key. By spelling alone, `ignore` is nearest to `include`, its opposite. */
const SYNONYMS: Record<string, RegExp> = {
  exclude: /^(extend[-_]?)?(ignor|skip|omit|exclu|except|deny|blacklist|blocklist)/i,
  include: /^(only|inclu|allowlist|whitelist|paths$)/i,
};

/** The right key nearest to a wrong one, which may be a right key under the wrong table. */
function unknownKeyRemedy(key: string, known: string[]): string {
  const tables = Object.entries(CONFIG_SCHEMA.properties ?? {});
  if (tables.some(([name]) => name === key)) return `Move \`${key}\` above the first [table].`;
  const home = tables.find(([, schema]) => Object.hasOwn(schema.properties ?? {}, key));
  if (home) return `Move it under [${home[0]}].`;
  const meant = Object.entries(SYNONYMS).find(([, synonyms]) => synonyms.test(key))?.[0];
  const isNearMiss = nearest(key, known, 1) !== undefined;
  if (!meant || isNearMiss) return `Did you mean \`${nearest(key, known)}\`?`;
  return `Did you mean \`${meant}\`${known.includes(meant) ? "" : ", above the first [table]"}?`;
}

function* shapeProblems(value: unknown, schema: Schema, keys: string[]): Generator<Problem> {
  if (!fits(value, schema)) {
    const isItem = /^\d+$/.test(keys.at(-1) ?? "");
    const subject = `${isItem ? "each item of " : ""}\`${dotted(keys)}\``;
    const message = value === "" ? `${subject} is empty` : `${subject} must be ${expected(schema)}`;
    yield { keys, message, remedy: `Correct it or remove it. ${schema.description ?? ""}`.trim() };
  } else if (typeof value === "object" && value) {
    const known = schema.properties ?? {};
    for (const [key, item] of Object.entries(value)) {
      const itemSchema = schema.items ?? (Object.hasOwn(known, key) ? known[key] : schema.additionalProperties);
      const path = [...keys, key];
      if (itemSchema) yield* shapeProblems(item, itemSchema, path);
      else {
        yield {
          keys: path,
          message: `unknown key \`${dotted(path)}\``,
          remedy: unknownKeyRemedy(key, Object.keys(known)),
        };
      }
    }
    for (const key of schema.required?.filter((name) => !(name in value)) ?? []) {
      yield { keys, message: `\`${dotted(keys)}\` has no \`${key}\``, remedy: `Add it. ${known[key]?.description}` };
    }
  }
}

function* regexProblems(source: string | undefined, keys: string[]): Generator<Problem> {
  try {
    new RegExp(source ?? "");
  } catch (error) {
    yield {
      keys,
      message: `\`${dotted(keys)}\`: ${messageOf(error)}`,
      remedy: "Write it in JavaScript's regex syntax.",
    };
  }
}

function* languageProblems({ language = {} }: Settings): Generator<Problem> {
  for (const [id, { extensions, definition }] of Object.entries(language)) {
    yield* regexProblems(definition, ["language", id, "definition"]);
    if (builtInLanguage(id) || (extensions && definition)) continue;
    const ids = LANGUAGES.map((builtIn) => builtIn.id);
    yield {
      keys: ["language", id],
      message: `\`${id}\` is not a built-in language`,
      remedy: `Give a new language \`extensions\` and \`definition\`. Or did you mean \`${nearest(id, ids)}\`?`,
    };
  }
}

function* ruleProblems(rule: Rule, keys: string[]): Generator<Problem> {
  const kinds = (["search", "regex", "key", "format", "template"] as const).filter((kind) => rule[kind]);
  if (kinds.length > 1) {
    yield {
      keys,
      message: `a [[file]] rule has both \`${kinds[0]}\` and \`${kinds[1]}\``,
      remedy: "Make it two rules.",
    };
  }
  yield* regexProblems(rule.regex, [...keys, "regex"]);
  for (const kind of ["search", "regex"] as const) {
    const pattern = rule[kind];
    if (pattern === undefined || placeholdersIn(pattern).some(({ name }) => name !== "previous")) continue;
    const remedy = "Put {version}, or another placeholder, where the version stands.";
    yield { keys: [...keys, kind], message: `\`${kind}\` holds no placeholder`, remedy };
  }
}

function* gitProblems({ git = {} }: Settings): Generator<Problem> {
  for (const key of ["commit-message", "tag-name", "tag-message"] as const) {
    for (const [, word = ""] of String(git[key]).matchAll(/(?<![${])\{(\w+)\}/g)) {
      if (placeholdersIn(`{${word}}`).length > 0) continue;
      const remedy = `Did you mean {${nearest(word, PLACEHOLDER_NAMES)}}?`;
      yield { keys: ["git", key], message: `unknown placeholder {${word}}`, remedy };
    }
  }
  if (git["tag-name"] && placeholdersIn(git["tag-name"]).length === 0) {
    yield {
      keys: ["git", "tag-name"],
      message: "`tag-name` holds no placeholder",
      remedy: 'Write it like "v{version}".',
    };
  }
}

function* valueProblems(settings: Settings): Generator<Problem> {
  const { version, scheme = "semver", file = [] } = settings;
  if (version && !parseVersion(version)) {
    yield { keys: ["version"], message: `"${version}" is not a version`, remedy: 'Write it like "1.2.3".' };
  }
  if (!["semver", "pep440"].includes(scheme) && !isCalendarPattern(scheme)) {
    const remedy = `Use "semver", "pep440", or up to four dotted parts made of ${CALENDAR_TOKENS.join(", ")}.`;
    yield { keys: ["scheme"], message: `unknown scheme "${scheme}"`, remedy };
  }
  yield* languageProblems(settings);
  for (const [index, rule] of file.entries()) yield* ruleProblems(rule, ["file", String(index)]);
  yield* gitProblems(settings);
}

export function firstProblemIn(data: unknown): Problem | undefined {
  return shapeProblems(data, CONFIG_SCHEMA, []).next().value ?? valueProblems(data as Settings).next().value;
}
