import { groupBy } from "../../base/lists.js";
import type { Range, TextFile } from "../../base/text.js";
import { lex } from "../../languages/lexer.js";
import { lineComment } from "../../languages/syntax.js";
import { componentSites } from "../components.js";
import { type Manifest, versionsAt } from "../manifest.js";
import type { Site } from "../site.js";

interface Argument extends Range {
  text: string;
}

interface Macro extends Argument {
  name: string;
}

const MAX_CALL_LENGTH = 2000;

/** Without the blanks and the quoting brackets around it. */
function argumentIn(code: string, start: number, end: number): Argument {
  const written = code.slice(start, end).trim();
  const text = written.replace(/^\[+([^[\]]*)\]+$/, "$1").trim();
  const from = code.indexOf(text, start);
  return { start: from, end: from + text.length, text };
}

/** The arguments of each call that `opening` matches up to its bracket. */
function callsIn(code: string, opening: RegExp): Argument[][] {
  return Array.from(code.matchAll(opening), ({ 0: head, index }) => {
    const found: Argument[] = [];
    let [start, quotes, depth] = [index + head.length, 0, 0];
    for (let offset = start; offset < Math.min(index + MAX_CALL_LENGTH, code.length) && depth >= 0; offset++) {
      const sign = code[offset];
      quotes += Number(sign === "[") - Number(sign === "]");
      if (quotes > 0) continue;
      depth += Number(sign === "(") - Number(sign === ")");
      if (depth < 0 || (depth === 0 && sign === ",")) {
        found.push(argumentIn(code, start, offset));
        start = offset + 1;
      }
    }
    return found;
  });
}

/** The macros that an argument uses, and those that they use in turn. */
function macrosBehind(code: string, argument: Argument): Macro[] {
  const defined = callsIn(code, /\b(?:m4_)?define(?:_default)?\(/g).flatMap(([name, value]) =>
    name && value ? [{ ...value, name: name.text }] : [],
  );
  const byName = groupBy(defined, ({ name }) => name);
  const usedBy = ({ text }: Argument): Macro[] => (text.match(/\w+/g) ?? []).flatMap((word) => byName.get(word) ?? []);
  const used = new Set(usedBy(argument));
  for (const macro of used) for (const inner of usedBy(macro)) used.add(inner);
  return [...used];
}

function versionIn(file: TextFile, code: string, argument: Argument): Site[] {
  const literal = versionsAt(file, argument, { kind: "autoconf" });
  if (literal.length > 0) return literal;
  const macros = macrosBehind(code, argument);
  // A macro beside a dot holds only a part of the version.
  const dotted = [argument, ...macros].flatMap(({ text }) => text.match(/\w+(?=[\])]{0,4}\.)|(?<=\.\[?)\w+/g) ?? []);
  const found = [
    ...macros.flatMap((macro) => (dotted.includes(macro.name) ? [] : versionsAt(file, macro, { kind: "autoconf" }))),
    ...componentSites(file, macros).map(({ site }) => ({ ...site, kind: "autoconf" })),
  ];
  return found.length === 1 ? found : [];
}

export function readAutoconf(file: TextFile): Manifest {
  const { code } = lex(file, [lineComment("#"), lineComment(String.raw`\bdnl\b`)]);
  const [name, version] = callsIn(code, /\bAC_INIT\(/g)[0] ?? [];
  return {
    file,
    ecosystem: "autoconf",
    name: version && name?.text,
    sites: version ? versionIn(file, code, version) : [],
  };
}
