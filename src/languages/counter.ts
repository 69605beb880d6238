import { lineNumberAt } from "../base/lines.js";
import type { TextFile } from "../base/text.js";
import { lastNumberIn } from "../version/increment.js";
import { counterDeclarationsIn, stopWordIn } from "./declarations.js";
import { lex, type StringValue, stringAt } from "./lexer.js";
import type { Language } from "./registry.js";

/** Placeholders for a format function: `%02d`, `{0}`, `{:03}`. */
const FORMAT_PLACEHOLDER = /%[-+#]?[\d.$]{0,9}[dsif]|\{\d{0,9}(?::[^{}]{0,20})?\}/g;

export type CounterSearch = { value: StringValue; reason?: undefined } | { value?: undefined; reason: string };

/** A file's first `AutoVersion` definition, or why it has none that counts. */
export function findCounter(file: TextFile, language: Language): CounterSearch {
  const source = lex(file, language.syntax);
  const declarations = counterDeclarationsIn(source, language);
  const declaration = declarations.find(({ valueStart }) => stringAt(source, valueStart)) ?? declarations[0];
  if (!declaration) {
    return { reason: `no definition such as ${language.example ?? `/${language.definition}/`} in its code` };
  }

  const definition = `the definition on line ${lineNumberAt(file, declaration.start)}`;
  const stop = stopWordIn(source, language);
  if (stop !== undefined && stop < declaration.start) {
    const where = `the first \`${language.stop}\`, on line ${lineNumberAt(file, stop)}`;
    return { reason: `${definition} comes after ${where}; move it above that` };
  }
  const value = stringAt(source, declaration.valueStart);
  if (!value) return { reason: `${definition} is not a string literal` };
  const visible = value.visible.replace(FORMAT_PLACEHOLDER, (placeholder) => " ".repeat(placeholder.length));
  return lastNumberIn(visible) ? { value: { ...value, visible } } : { reason: `${definition} has no number` };
}
