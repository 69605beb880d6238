import { isUtf8 } from "node:buffer";
import { Failure } from "./failure.js";
import type { Encoding, TextFile } from "./text.js";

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

const DOUBLE_BYTE = /[\x81-\xfe][\x40-\xfe]/g;
const FOUR_BYTES = /[\x81-\xfe]\d[\x81-\xfe]\d/g;

/** What a legacy file cannot hold: any character but a byte, or a disguised byte. */
const BEYOND_LATIN1 = /[\u0100-\uf6ff\uf800-\u{10ffff}]/u;

/** A private character, which means nothing to a scanner and is written back as the same byte: Latin-1 keeps the low one. */
function disguised(character: string): string {
  return String.fromCharCode(0xf700 + character.charCodeAt(0));
}

/** In Shift JIS, GBK and Big5 a character may end in the byte of a backslash, and in GB 18030 hold those of digits. */
function withoutFalseAscii(bytes: string): string {
  const text = bytes.replace(FOUR_BYTES, (character) => character.replace(/./gs, disguised));
  if (!/[\x81-\xfe]\\/.test(text)) return text;
  const pairs = text.match(DOUBLE_BYTE) ?? [];
  const accentsInWords = pairs.filter((pair) => /^[\xc0-\xfe][\x40-\x7e]/.test(pair));
  const isDoubleByte = accentsInWords.length * 2 < pairs.length && !/[\x80-\xff]/.test(text.replace(DOUBLE_BYTE, ""));
  return isDoubleByte ? text.replace(DOUBLE_BYTE, (pair) => pair.replace("\\", disguised)) : text;
}

function textOf(body: Buffer, encoding: Encoding): string {
  if (encoding === "utf16be") return Buffer.from(body).swap16().toString("utf16le");
  return encoding === "latin1" ? withoutFalseAscii(body.toString(encoding)) : body.toString(encoding);
}

/** Undefined for a binary file. */
export function decode(path: string, bytes: Buffer): TextFile | undefined {
  const encoding = encodingOf(bytes);
  const mark = BYTE_ORDER_MARKS[encoding];
  const byteOrderMark = bytes.subarray(0, mark.length).equals(mark);
  const body = byteOrderMark ? bytes.subarray(mark.length) : bytes;
  const text = textOf(body, encoding);
  return text.slice(0, BINARY_PROBE_LENGTH).includes("\0") ? undefined : { path, text, encoding, byteOrderMark };
}

export function encode({ path, text, encoding, byteOrderMark }: TextFile): Buffer {
  const [unwritable] = (encoding === "latin1" && BEYOND_LATIN1.exec(text)) || [];
  if (unwritable) {
    throw new Failure(
      `${path}: the file is not in UTF-8, so "${unwritable}" cannot be written to it`,
      "Convert the file to UTF-8, and run again.",
    );
  }
  const body = encoding === "utf16be" ? Buffer.from(text, "utf16le").swap16() : Buffer.from(text, encoding);
  return byteOrderMark ? Buffer.concat([BYTE_ORDER_MARKS[encoding], body]) : body;
}
