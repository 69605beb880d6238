// The text of config entries. A config is only ever added to, so its comments and layout stay.
import type { Rule } from "./config.js";

/** Single quotes where they save escapes. */
function tomlValue(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(tomlValue).join(", ")}]`;
  const isLiteral = typeof value === "string" && /["\\]/.test(value) && /^(?:\t|[^'\p{Cc}])*$/u.test(value);
  return isLiteral ? `'${value}'` : JSON.stringify(value).replaceAll("\x7f", "\\u007f");
}

export function tomlLines(table: object): string[] {
  return Object.entries(table).flatMap(([key, value]) => (value === undefined ? [] : [`${key} = ${tomlValue(value)}`]));
}

export function ruleLines(rule: Rule): string[] {
  return ["[[file]]", ...tomlLines(rule)];
}
