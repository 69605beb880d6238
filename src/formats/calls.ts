// For manifests that are programs: finds a call's arguments in code whose comments and strings are known.
import { escapeRegex, matchAt } from "../base/regex.js";
import { isCode, literalAt, matchCode, type Source, type StringValue, stringAt } from "../languages/lexer.js";

/** The offsets directly inside the bracket that opens just before `start`, outside strings and inner brackets. */
function* offsetsInside(source: Source, start: number): Generator<number> {
  for (let offset = start, depth = 0; offset < source.code.length && depth >= 0; offset++) {
    const literal = literalAt(source, offset);
    if (depth === 0) yield offset;
    if (literal) offset = literal.end - 1;
    else if ("([{".includes(source.code.charAt(offset))) depth++;
    else if (")]}".includes(source.code.charAt(offset))) depth--;
  }
}

/** Where the value of a keyword argument starts, in the first call that `call` matches up to its bracket. */
export function argumentOf(source: Source, call: RegExp, keyword: string): number | undefined {
  const [match] = matchCode(source, call);
  if (!match) return undefined;
  const pattern = new RegExp(`(?<![\\w.])${keyword}`, "y");
  for (const offset of offsetsInside(source, match.index + match[0].length)) {
    const found = isCode(source, offset) && matchAt(pattern, source.code, offset);
    if (found) return offset + found[0].length;
  }
  return undefined;
}

/** A string that stands alone, and is not the start of a sum or a format. */
export function wholeStringAt(source: Source, offset: number): StringValue | undefined {
  const end = literalAt(source, offset)?.end ?? offset;
  return matchAt(/[ \t]*(?:[+%]|\.(?:format|join)\b)/y, source.code, end) ? undefined : stringAt(source, offset);
}

/** The strings that directly follow a global pattern's matches in code. */
export function stringsAfter(source: Source, pattern: RegExp): StringValue[] {
  return matchCode(source, pattern).flatMap((match) => wholeStringAt(source, match.index + match[0].length) ?? []);
}

export function stringAfter(source: Source, pattern: RegExp): StringValue | undefined {
  return stringsAfter(source, pattern)[0];
}

/** The string at `offset`, or the one that the variable there is given in this file. */
export function stringOrVariableAt(source: Source, offset: number | undefined): StringValue | undefined {
  if (offset === undefined) return undefined;
  const variable = matchAt(/@?[A-Za-z_]\w*(?![\w.(['":])/y, source.code, offset)?.[0];
  if (!variable) return wholeStringAt(source, offset);
  const declaration = String.raw`^[ \t]*(?:(?:def|va[lr]|ext\.|final|String) *)*${escapeRegex(variable)}\b`;
  return stringAfter(source, new RegExp(String.raw`${declaration}(?: *: *\w+)?[ \t]*=?[ \t]*`, "gm"));
}
