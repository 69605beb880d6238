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

export function textFile(path: string, text: string): TextFile {
  return { path, text, encoding: "utf8", byteOrderMark: false };
}

export function overlap(a: Range, b: Range): boolean {
  return a.start < b.end && b.start < a.end;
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
