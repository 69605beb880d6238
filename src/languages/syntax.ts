// The building blocks that describe where a language's comments and strings start and end.
import { escapeRegex } from "../base/regex.js";

/** Code inside a string, such as `${…}`: how it opens, and the bracket pair that closes it. */
export interface Interpolation {
  open: string;
  brackets: "{}" | "()";
}

/** All patterns are regex sources, matched with the flag `m`. */
export interface Token {
  /** `text` is neither code nor a possible version: a heredoc, a regex, a character. */
  kind: "comment" | "string" | "text";
  open: string;
  /** Without it, `open` is the whole token. A function gets the text that `open` matched. */
  close?: string | ((opener: string) => string);
  /** It ends at the line's end at the latest, so that a stray quote spoils one line only. */
  singleLine?: boolean;
  nests?: boolean;
  /** Escapes and simple interpolations: they close nothing, and their digits are no version. */
  skip?: string;
  interpolation?: Interpolation;
}

export type Syntax = readonly Token[];

const r = String.raw;

export const BACKSLASH: string = r`\\(?:[uxNo]\{[^}\n]{0,80}\}|u[\dA-Fa-f]{4}|U[\dA-Fa-f]{8}|x[\dA-Fa-f]{1,2}|\d{1,3}|\r\n|[^])`;
export const DOLLAR_NAME: string = r`\$\w+`;
export const DOLLAR_BRACE: Interpolation = { open: r`\$\{`, brackets: "{}" };
export const DOLLAR_PAREN: Interpolation = { open: r`\$\(`, brackets: "()" };
export const HASH_BRACE: Interpolation = { open: r`#\{`, brackets: "{}" };
export const BRACE: Interpolation = { open: r`\{`, brackets: "{}" };

export function lineComment(open: string): Token {
  return { kind: "comment", open: `${open}.*` };
}

export function blockComment(open: string, close: string, nests = false): Token {
  return { kind: "comment", open, close, nests };
}

/** A string between two equal quotes that has backslash escapes and may span lines. */
export function quoted(quote: string, details: Partial<Token> = {}): Token {
  return { kind: "string", open: quote, close: quote, skip: BACKSLASH, ...details };
}

export function oneLine(quote: string, details: Partial<Token> = {}): Token {
  return quoted(quote, { singleLine: true, ...details });
}

export function raw(open: string, close: Token["close"] = open): Token {
  return { kind: "string", open, close };
}

/** `open` ends with the label, which closes the text on a line of its own. */
export function heredoc(open: string, afterLabel: string = r`[ \t]*$`): Token {
  const close = (opener: string): string => r`^[ \t]*${opener.match(/(\w+)\W?$/)?.[1]}${afterLabel}`;
  return { kind: "text", open, close };
}

/** Text such as `q{…}` or `%w(…)`, closed by the mate of the last character of `open`. */
export function delimited(kind: Token["kind"], open: string): Token {
  const mates: Record<string, string> = { "(": ")", "[": "]", "{": "}", "<": ">" };
  const close = (opener: string): string => escapeRegex(mates[opener.slice(-1)] ?? opener.slice(-1));
  return { kind, open, close, skip: BACKSLASH, nests: true };
}

export function text(open: string): Token {
  return { kind: "text", open };
}

/** One character in single quotes. A lone quote (a lifetime, a prime, a digit separator) opens nothing. */
export const CHARACTER: Token = text(r`'(?:\\[^\n][^'\n]{0,9}|[^'\\\n]|[\ud800-\udbff].)'`);

/** A slash starts a regex only where a value may start. */
export const REGEX_LITERAL: Token = text(
  r`/(?<=(?:^|[=(,:;!&|?{\[~]|=>|\b(?:return|when|if|unless|split))[ \t]{0,40}/)` +
    r`(?![*/])(?:[^/\\\[\n]|\\.|\[(?:[^\]\\\n]|\\.){0,200}\]){1,400}/`,
);
