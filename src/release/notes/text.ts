// A commit's words as text in a changelog's markup.

import type { Markup } from "../changelog/markup.js";
import type { Forge } from "./forge.js";

export interface Writing {
  markup: Markup;
  /** The words that would make a bump move a line, or leave it. */
  markers: readonly string[];
  forge?: Forge;
}

const CODE = /(?<!`)`((?:(?!<!--)[^`])+)`(?!`)/;
const REFERENCE = /(?<=^|[\s(])([#!])(\d+)\b/g;

/** Each marker with one of its characters written in another way. */
function disguised(text: string, { markup, markers }: Writing): string {
  return markers.reduce((result, marker) => {
    const written = markup.inline(marker);
    const inner = [/(?<=.)[:.@-]/, /(?<=.)\w/].find((pattern) => pattern.test(written));
    return inner ? result.replaceAll(written, () => written.replace(inner, markup.disguised)) : result;
  }, text);
}

function withLinks(text: string, { markup, forge }: Writing): string {
  return text.replace(REFERENCE, (whole, sign: string, number: string, offset: number) => {
    const isPull = /\b(?:pull request|PR) $/i.test(text.slice(0, offset));
    const url = (isPull && forge?.pullRequest?.(number)) || forge?.reference(sign, number);
    return url ? markup.link(whole, url) : whole;
  });
}

/** On one line, and with nothing in it that could open a tag, a comment, a heading or a link, or be a marker. */
export function asText(text: string, writing: Writing): string {
  const { markup, markers } = writing;
  const words = (piece: string): string => withLinks(disguised(markup.inline(piece), writing), writing);
  const pieces = text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .split(CODE);
  const written = pieces.map((piece, index) => {
    if (index % 2 === 0) return words(piece);
    // Nothing can be disguised inside code.
    if (markers.some((marker) => piece.includes(marker))) return words(`\`${piece}\``);
    return markup.code(piece, /[\p{L}\d]/u.test(`${pieces[index - 1]?.slice(-1)}${pieces[index + 1]?.charAt(0)}`));
  });
  return markup.opening(written.join(""));
}

/** Markdown that people wrote for the notes. Its headings become plain lines, since they would end the release's section. */
export function asMarkdown(text: string, writing: Writing): string {
  const withoutHeadings = (piece: string): string => piece.replace(/^#{1,6} +(.*?)[ #]*$/gm, "**$1**");
  const pieces = text
    .split(/(^```.*?^```)/ms)
    .map((piece, index) => (index % 2 === 0 ? withoutHeadings(piece) : piece));
  return disguised(pieces.join(""), writing);
}
