import { nearest } from "../base/nearest.js";
import { CONFIG_SCHEMA } from "./schema.js";
import type { Fault, Schema } from "./shape.js";

export interface Problem extends Fault {
  /** The keys that lead to it; a list's are its indexes. */
  keys: (string | number)[];
}

const TYPE_NAMES = { object: "a table", array: "a list", string: "text in quotes", boolean: "true or false" };

function fits(value: unknown, schema: Schema): boolean {
  if (schema.anyOf) return schema.anyOf.some((option) => fits(value, option));
  if (!schema.type) return value === schema.const;
  const type = Array.isArray(value) ? "array" : value instanceof Date ? "date" : typeof value;
  return type === schema.type && !(schema.minLength && value === "");
}

function expected(schema: Schema): string {
  return (
    schema.anyOf?.map(expected).join(" or ") ?? (schema.type ? TYPE_NAMES[schema.type] : JSON.stringify(schema.const))
  );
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

/** A value's parts come before its own check, so no check is reached with a value of the wrong type. */
function* problemsIn(value: unknown, schema: Schema, keys: Problem["keys"], siblings: string[]): Generator<Problem> {
  const names = keys.filter((key) => typeof key === "string");
  const dotted = names.join(".");
  if (!fits(value, schema)) {
    const listDepth = keys.length - 1 - keys.findLastIndex((key) => typeof key === "string");
    const subject = `${"each item of ".repeat(listDepth)}\`${dotted}\``;
    const message = value === "" ? `${subject} is empty` : `${subject} must be ${expected(schema)}`;
    yield { keys, message, remedy: `Correct it or remove it. ${schema.description ?? ""}`.trim() };
  } else if (typeof value === "object" && value) {
    const { items } = schema.anyOf?.find((option) => fits(value, option)) ?? schema;
    const known = schema.properties ?? {};
    const present = Object.keys(value);
    for (const [key, item] of Object.entries(value)) {
      const itemSchema = items ?? (Object.hasOwn(known, key) ? known[key] : schema.additionalProperties);
      const path = [...keys, items ? Number(key) : key];
      const message = `unknown key \`${[...names, key].join(".")}\``;
      if (itemSchema) yield* problemsIn(item, itemSchema, path, present);
      else yield { keys: path, message, remedy: unknownKeyRemedy(key, Object.keys(known)) };
    }
    for (const key of schema.required?.filter((name) => !present.includes(name)) ?? []) {
      yield { keys, message: `\`${dotted}\` has no \`${key}\``, remedy: `Add it. ${known[key]?.description}` };
    }
  }
  const fault = schema.check?.(value, { key: names.at(-1) ?? "", dotted, siblings });
  if (fault) yield { keys, ...fault };
}

export function firstProblemIn(data: unknown, schema: Schema = CONFIG_SCHEMA): Problem | undefined {
  return problemsIn(data, schema, [], []).next().value;
}
