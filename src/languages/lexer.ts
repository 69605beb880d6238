// Tells code from comments and strings, in one pass and for any syntax. It parses nothing else.
import { MAX_NESTING, tooDeep } from "../base/limits.js";
import { lastAtOrBefore } from "../base/lines.js";
import { escapeRegex } from "../base/regex.js";
import { blankOut, type Range, type TextFile } from "../base/text.js";
import type { Syntax, Token } from "./syntax.js";

/** A string or other quoted text, from its prefix to its closing quote. */
export interface Literal extends Range {
  /** Between the quotes. Undefined unless it is a string, and closed. */
  content?: Range;
  /** Escapes and interpolations. */
  skipped: Range[];
}

export interface Source {
  file: TextFile;
  /** The text with its comments blanked out. */
  code: string;
  literals: Literal[];
}

const compiled = new Map<string, RegExp>();

/** The next match of any of the patterns, and which one it was. None of them may hold a capturing group. */
function firstOf(patterns: string, text: string, from: number): (Range & { which: number }) | undefined {
  let regex = compiled.get(patterns);
  if (!regex) {
    regex = new RegExp(patterns, "gm");
    compiled.set(patterns, regex);
  }
  regex.lastIndex = from;
  const match = regex.exec(text);
  if (!match) return undefined;
  const which = match.findIndex((group, index) => index > 0 && group !== undefined) - 1;
  return { start: match.index, end: regex.lastIndex, which };
}

function anyOf(patterns: readonly (string | false | undefined)[]): string {
  return patterns.map((pattern) => `(${pattern || "[]"})`).join("|");
}

/** What can be met inside a token, in the order in which it is tried. */
const [INTERPOLATION, SKIP, CLOSE, REOPEN] = [0, 1, 2, 3];

class Lexer {
  private readonly openers: string;
  private readonly insides = new Map<string, string>();
  private position = 0;
  private depth = 0;

  constructor(
    private readonly file: TextFile,
    private readonly syntax: Syntax,
  ) {
    this.openers = anyOf(syntax.map((token) => token.open));
  }

  read(): Source {
    const comments: Range[] = [];
    const literals: Literal[] = [];
    for (let opener = this.next(this.openers); opener; opener = this.next(this.openers)) {
      const token = this.syntax[opener.which] as Token;
      (token.kind === "comment" ? comments : literals).push(this.readToken(token, opener));
    }
    return { file: this.file, code: blankOut(this.file.text, comments), literals };
  }

  private next(patterns: string): (Range & { which: number }) | undefined {
    const match = firstOf(patterns, this.file.text, this.position);
    this.position = match?.end ?? this.file.text.length;
    return match;
  }

  private insideOf(token: Token, opener: Range & { which: number }): string {
    const openerText = this.file.text.slice(opener.start, opener.end);
    const key = opener.which + openerText;
    let patterns = this.insides.get(key);
    if (!patterns) {
      const close = typeof token.close === "function" ? token.close(openerText) : token.close;
      const reopen = token.kind === "comment" ? token.open : escapeRegex(openerText.slice(-1));
      // `{{` is an escape, not two interpolations, so a skip that starts alike goes first.
      const interpolation = token.interpolation && `(?!\\{\\{)(?:${token.interpolation.open})`;
      patterns = anyOf([interpolation, token.skip, close, token.nests && reopen, token.singleLine && "$"]);
      this.insides.set(key, patterns);
    }
    return patterns;
  }

  private readToken(token: Token, opener: Range & { which: number }): Literal {
    const skipped: Range[] = [];
    let content: Range | undefined;
    for (let open = token.close ? 1 : 0, inside = open ? this.insideOf(token, opener) : ""; open > 0; ) {
      const met = this.next(inside);
      if (met?.which === INTERPOLATION) this.skipInterpolation(token);
      if (met?.which === INTERPOLATION || met?.which === SKIP) skipped.push({ start: met.start, end: this.position });
      else if (met?.which === REOPEN) open++;
      else if (met?.which !== CLOSE) break;
      else if (--open === 0 && token.kind === "string") content = { start: opener.end, end: met.start };
    }
    return { start: opener.start, end: this.position, content, skipped };
  }

  private skipInterpolation({ interpolation, singleLine }: Token): void {
    if (++this.depth > MAX_NESTING) throw tooDeep(this.file.path);
    const brackets = [...(interpolation?.brackets ?? "")].map(escapeRegex);
    const patterns = `${this.openers}|${anyOf([...brackets, singleLine && "$"])}`;
    for (let open = 1; open > 0; ) {
      const met = this.next(patterns);
      if (!met || met.which === this.syntax.length + 2) break;
      const token = this.syntax[met.which];
      // In a one-line string, a comment's sign is more likely a format (`{n:#x}`) than a comment.
      if (token?.kind === "comment" && singleLine) this.position = met.start + 1;
      else if (token) this.readToken(token, met);
      else open += met.which === this.syntax.length ? 1 : -1;
    }
    this.depth--;
  }
}

export function lex(file: TextFile, syntax: Syntax): Source {
  return new Lexer(file, syntax).read();
}

/** The literal that covers `offset`. */
export function literalAt({ literals }: Source, offset: number): Literal | undefined {
  const literal = literals[lastAtOrBefore(literals, offset, ({ start }) => start)];
  return literal && offset < literal.end ? literal : undefined;
}

/** False inside a literal, but true at its first character. */
export function isCode(source: Source, offset: number): boolean {
  return (literalAt(source, offset)?.start ?? offset) === offset;
}

/** The text of a string, with its escapes and interpolations blanked out in `visible`. */
export interface StringValue extends Range {
  text: string;
  visible: string;
}

/** The string that starts exactly at `offset`. */
export function stringAt(source: Source, offset: number): StringValue | undefined {
  const literal = literalAt(source, offset);
  if (literal?.start !== offset || !literal.content) return undefined;
  const { start, end } = literal.content;
  const text = source.file.text.slice(start, end);
  const skipped = literal.skipped.map((range) => ({ start: range.start - start, end: range.end - start }));
  return { start, end, text, visible: blankOut(text, skipped) };
}

/** The matches of a global pattern that start in code. */
export function matchCode(source: Source, pattern: RegExp): RegExpExecArray[] {
  return [...source.code.matchAll(pattern)].filter((match) => isCode(source, match.index));
}
