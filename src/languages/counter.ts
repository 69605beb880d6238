import { lineNumberAt } from "../base/lines.js";
import { extensionOf } from "../base/paths.js";
import { findAll, matchAt } from "../base/regex.js";
import { blankOut, type TextFile } from "../base/text.js";
import { lastNumberIn } from "../version/increment.js";
import { counterDeclarationsIn, stopWordIn } from "./declarations.js";
import { lex, literalAt, type StringValue, stringAt } from "./lexer.js";
import { IGNORE_MARKER, markedLines } from "./marked-lines.js";
import { type Language, SYNTAX_OF_EXTENSION } from "./registry.js";
import { wholeNumberAt } from "./whole-number.js";

/** Placeholders for a format function (`%02d`, `%(sha1)s`, `{0}`, `{:03}`), and a terminal's colour codes. */
const NO_NUMBER =
  /%(?:\(\w{1,40}\))?[-+#]?[\d.$]{0,9}[dsif]|\{\w{0,40}(?::[^{}]{0,20})?\}|\\(?:0?33|e|x1b|u001b)\[[\d;]{0,40}[a-z]/gi;
/** A further string with a digit in it, joined on by an operator or by nothing. */
const FURTHER_NUMBER = /[ \t]*(?:(?:\+\+?|\.\.?|<>|&)\s*)?["'][^"'\n]{0,200}\d/y;

export type CounterSearch =
  { value: StringValue & { isNumber?: boolean }; reason?: undefined } | { value?: undefined; reason: string };

/** A file's first `AutoVersion` definition, or why it has none that counts. */
export function findCounter(file: TextFile, language: Language): CounterSearch {
  const source = lex(file, SYNTAX_OF_EXTENSION[extensionOf(file.path)] ?? language.syntax);
  const ignored = markedLines(file, IGNORE_MARKER);
  const found = counterDeclarationsIn(source, language);
  const declarations = found.filter(
    ({ start, valueStart }) => !ignored.some((line) => line.start <= valueStart && start <= line.end),
  );
  if (found.length > 0 && declarations.length === 0) return { reason: `its definition is marked ${IGNORE_MARKER}` };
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
  if (!value) {
    const number = wholeNumberAt(source, declaration.valueStart);
    if (number) return { value: { ...number, isNumber: true } };
    return { reason: `${definition} is not a string literal, or a plain decimal number such as 41` };
  }
  if (matchAt(FURTHER_NUMBER, source.code, literalAt(source, value.start)?.end ?? value.end)) {
    return { reason: `${definition} is joined from several strings; make it one` };
  }
  const visible = blankOut(value.visible, findAll(NO_NUMBER, value.text));
  return lastNumberIn(visible) ? { value: { ...value, visible } } : { reason: `${definition} has no number` };
}
