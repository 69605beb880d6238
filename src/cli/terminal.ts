import { fstatSync, writeSync } from "node:fs";
import type { Colors } from "picocolors/types.js";
import { errorCode } from "../base/failure.js";

export const STDOUT = 1;
export const STDERR = 2;

export type Stream = typeof STDOUT | typeof STDERR;

function nodeStream(stream: Stream): NodeJS.WriteStream {
  return stream === STDOUT ? process.stdout : process.stderr;
}

/** Node's streams take longer to set up than a count takes, so they are used only for a Windows console. */
export function write(stream: Stream, text: string | Uint8Array): void {
  if (process.platform === "win32" && isTerminal(stream)) {
    nodeStream(stream).write(text);
    return;
  }
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(stream, bytes, done);
    } catch (error) {
      // A reader that has gone, such as `head`, wants no more.
      if (errorCode(error) !== "EAGAIN") return;
    }
  }
}

export function isTerminal(stream: Stream): boolean {
  try {
    return fstatSync(stream).isCharacterDevice() && nodeStream(stream).isTTY === true;
  } catch {
    return false;
  }
}

export async function coloursFor(stream: Stream): Promise<Colors> {
  const { NO_COLOR, FORCE_COLOR = "0", TERM } = process.env;
  const isWanted = !NO_COLOR && (FORCE_COLOR !== "0" || (TERM !== "dumb" && isTerminal(stream)));
  return (await import("picocolors")).default.createColors(isWanted);
}

/** Text from files must not steer the terminal. */
export function harmless(text: string): string {
  return text.replace(
    /[^\t\n -~\xa0-\u2029\u202f-\u2065\u206a-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Rows in columns, with no padding after the last. */
export function table(rows: readonly string[][]): string[] {
  const widths =
    rows[0]?.map((_, column) => rows.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0)) ?? [];
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join("  ")
      .trimEnd(),
  );
}
