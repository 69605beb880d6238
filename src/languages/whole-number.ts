// A definition's value that is a decimal literal and nothing more. The same rule serves every language.
import { matchAt } from "../base/regex.js";
import type { Source, StringValue } from "./lexer.js";

/** No leading zero, which makes a number octal in many languages. The suffix is an integer type: `UL`, `n`, `_u32`. */
const DECIMAL = /(0|[1-9]\d*)(?:[ulUL]{1,3}|n|[_']?[iu](?:8|16|32|64|128|size))?(?: as const| :: \w+)?/y;
const OPENS_BRACKET = /[({]\s*$/;
const CLOSES_BRACKET = /\s*[)}]/y;
/** After a comma, only another declaration shows that the number is no part of a tuple. */
const ENDS_DECLARATION = /[ \t]*(?:\)[ \t]*)?(?:[;}]|,(?:\s*\}|\s*(?<!\n)\w+\s*=))/y;
/** An expression may go on in the next line. */
const ENDS_LINE = /[ \t]*(?:\)[ \t]*)?(?:$|[\r\n](?!\s*(?:[-+*/%&|^?<>=,`]|\.\S|(?:and|or)\b)))/y;

/** The digits of the number that starts exactly at `offset`. */
export function wholeNumberAt({ code }: Source, offset: number): StringValue | undefined {
  const [literal, text] = matchAt(DECIMAL, code, offset) ?? [];
  if (!literal || !text) return undefined;
  let end = offset + literal.length;
  if (OPENS_BRACKET.test(code.slice(Math.max(offset - 80, 0), offset))) {
    const closing = matchAt(CLOSES_BRACKET, code, end);
    if (!closing) return undefined;
    end += closing[0].length;
  }
  const standsAlone = matchAt(ENDS_DECLARATION, code, end) ?? matchAt(ENDS_LINE, code, end);
  return standsAlone ? { start: offset, end: offset + text.length, text, visible: text } : undefined;
}
