import { findAllGuarded } from "../base/guarded-regex.js";
import { escapeRegex, matchAt } from "../base/regex.js";
import { isCode, literalAt, type Source } from "./lexer.js";
import type { Language } from "./registry.js";

export interface Declaration {
  name: string;
  start: number;
  valueStart: number;
}

/** How far before a name its declaration may start. It keeps the work linear on a minified file. */
const REACH = 300;

const compiledForms = new Map<string, { before: RegExp; after: RegExp }>();

function compile(form: string): { before: RegExp; after: RegExp } {
  let halves = compiledForms.get(form);
  if (!halves) {
    const [before, after] = form.split("NAME");
    halves = { before: new RegExp(`(?:${before})(?![^])`, "m"), after: new RegExp(after ?? "", "my") };
    compiledForms.set(form, halves);
  }
  return halves;
}

/** The code just before `offset`. Where it is cut, it starts with a sign that cannot pass for a line's start. */
function codeBefore({ code }: Source, offset: number): string {
  return offset > REACH ? `\0${code.slice(offset - REACH, offset)}` : code.slice(0, offset);
}

/** The declarations of the names that match `namePattern`, in order. */
export function declarationsIn(source: Source, forms: readonly string[], namePattern: string): Declaration[] {
  const declarations: Declaration[] = [];
  for (const { 0: name, index: start } of source.code.matchAll(new RegExp(`\\b(?:${namePattern})\\b`, "g"))) {
    for (const { before, after } of forms.map(compile)) {
      const rest = matchAt(after, source.code, start + name.length);
      const lead = rest && before.exec(codeBefore(source, start));
      if (!lead) continue;
      // PHP's `define` quotes the name, so it is the declaration's start that must be code.
      const leadLiteral = literalAt(source, start - lead[0].length);
      const nameIsQuoted = /['"]$/.test(lead[0]);
      if (leadLiteral || (!nameIsQuoted && literalAt(source, start))) continue;
      declarations.push({ name, start, valueStart: rest.index + rest[0].length });
      break;
    }
  }
  return declarations;
}

export function counterDeclarationsIn(source: Source, language: Language): Declaration[] {
  const { definition, forms, numberForms = [], names, id } = language;
  if (!definition) return declarationsIn(source, [...forms, ...numberForms], names.join("|"));
  return findAllGuarded(new RegExp(definition, "dgm"), { ...source.file, text: source.code }, `[language.${id}]`)
    .filter(({ start }) => isCode(source, start))
    .map(({ start, end }) => ({ name: id, start, valueStart: end }));
}

const MODIFIER =
  "export|default|declare|async|pub|extern|unsafe|const|inline|local|static|final|abstract|public|private|protected|" +
  "internal|fileprivate|open|override|suspend|operator|infix|tailrec|actual|expect|external|mutating|class|implicit";
const DECLARATION_START = new RegExp(
  String.raw`(?:^(?<![=(,\[?|&>]\s*)|^(?<=\]\s*)|[;{}\]])[ \t]*(?:(?:${MODIFIER}|@[\w.]+|"\w+")(?:\([^()]*\))?[ \t]+)*(?![^])`,
  "m",
);

/** Where the first declaration starts that opens with the language's stop word. */
export function stopWordIn(source: Source, { stop }: Language): number | undefined {
  if (!stop) return undefined;
  // Before `:`, `=` or `(` it is a key, a variable or the start of a function's type.
  const word = new RegExp(`(?<![\\w$.@])${escapeRegex(stop)}(?![\\w$?(]|[ \\t]*[:=,.])`, "g");
  for (const { index } of source.code.matchAll(word)) {
    if (!literalAt(source, index) && DECLARATION_START.test(codeBefore(source, index))) return index;
  }
  return undefined;
}
