import { isUtf8 } from "node:buffer";

/** `latin1` stands for every legacy code page: it maps each byte to one character and back. */
export type Encoding = "utf8" | "latin1" | "utf16le" | "utf16be";

/** A file's text, with all that it takes to get the same bytes back. */
export interface TextFile {
  path: string;
  text: string;
  encoding: Encoding;
  byteOrderMark: boolean;
}

export interface Range {
  start: number;
  end: number;
}

const BYTE_ORDER_MARKS: Record<Encoding, Buffer> = {
  utf8: Buffer.from([0xef, 0xbb, 0xbf]),
  latin1: Buffer.from([0xef, 0xbb, 0xbf]),
  utf16le: Buffer.from([0xff, 0xfe]),
  utf16be: Buffer.from([0xfe, 0xff]),
};

/** As far as git looks for a NUL before it calls a file text. */
const BINARY_PROBE_LENGTH = 8000;

function encodingOf(bytes: Buffer): Encoding {
  const [a, b, c, d] = bytes;
  if (bytes.length % 2 === 0) {
    if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf16le";
    if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf16be";
  }
  return isUtf8(bytes) ? "utf8" : "latin1";
}

/** Undefined for a binary file. */
export function decode(path: string, bytes: Buffer): TextFile | undefined {
  const encoding = encodingOf(bytes);
  const mark = BYTE_ORDER_MARKS[encoding];
  const byteOrderMark = bytes.subarray(0, mark.length).equals(mark);
  const body = byteOrderMark ? bytes.subarray(mark.length) : bytes;
  const text = encoding === "utf16be" ? Buffer.from(body).swap16().toString("utf16le") : body.toString(encoding);
  return text.slice(0, BINARY_PROBE_LENGTH).includes("\0") ? undefined : { path, text, encoding, byteOrderMark };
}

export function encode({ text, encoding, byteOrderMark }: TextFile): Buffer {
  const body = encoding === "utf16be" ? Buffer.from(text, "utf16le").swap16() : Buffer.from(text, encoding);
  return byteOrderMark ? Buffer.concat([BYTE_ORDER_MARKS[encoding], body]) : body;
}

export function textFile(path: string, text: string): TextFile {
  return { path, text, encoding: "utf8", byteOrderMark: false };
}

/** Replaces ranges that are in order and do not overlap. */
export function splice(text: string, replacements: readonly (Range & { new: string })[]): string {
  const pieces: string[] = [];
  let position = 0;
  for (const replacement of replacements) {
    pieces.push(text.slice(position, replacement.start), replacement.new);
    position = replacement.end;
  }
  return pieces.join("") + text.slice(position);
}

/** Turns the ranges into spaces but keeps line ends, so that offsets and lines stay true. */
export function blankOut(text: string, ranges: readonly Range[]): string {
  const spaces = (run: string): string => " ".repeat(run.length);
  return splice(
    text,
    ranges.map(({ start, end }) => ({ start, end, new: text.slice(start, end).replace(/[^\r\n]+/g, spaces) })),
  );
}
