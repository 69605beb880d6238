// What each thread of a search does.

import { closeSync, constants, openSync, readSync } from "node:fs";
import { type Needle, textOfNeedle } from "./tree.js";

/** The work that the threads share. */
export interface Batch {
  paths: string[];
  needleSets: (readonly Needle[])[];
  /** For each path, its place in `needleSets`. */
  setIndexes: Uint16Array;
  /** For each path: 0 not searched yet, 1 a miss, 2 a hit. */
  results: Uint8Array;
  /** The next path that no thread has taken. */
  next: Int32Array;
}

/** How many bytes on each side of a needle's text its `around` sees. */
const REACH = 300;

type Test = (bytes: Buffer) => boolean;

function testFor(needle: Needle): Test {
  const text = Buffer.from(textOfNeedle(needle));
  if (typeof needle === "string") return (bytes) => bytes.indexOf(text) >= 0;
  const around = new RegExp(needle.around, "i");
  return (bytes) => {
    // One look covers every occurrence in its first half, so a file that is full of them costs one pass.
    for (let at = bytes.indexOf(text); at >= 0; at = bytes.indexOf(text, at + REACH)) {
      if (around.test(bytes.toString("latin1", Math.max(at - REACH, 0), at + 2 * REACH))) return true;
    }
    return false;
  };
}

/** Without its last byte, a UTF-16 text fits both byte orders. Such files are rare, so the text alone counts. */
function wideTestFor(needle: Needle): Test {
  const text = Buffer.from(textOfNeedle(needle), "utf16le").subarray(0, -1);
  return (bytes) => bytes.indexOf(text) >= 0;
}

/** Searches paths until none is left. Only the main thread passes `report`, and for it every result is in on return. */
export function searchBatch(batch: Batch, report?: (done: number) => void): void {
  const { paths, needleSets, setIndexes, results, next } = batch;
  const flags = constants.O_RDONLY | (constants.O_NOFOLLOW ?? 0) | (constants.O_NONBLOCK ?? 0);
  const chunk = Buffer.allocUnsafeSlow(128 * 1024);
  const narrow = needleSets.map((needles) => needles.map(testFor));
  const wide = needleSets.map((needles) => needles.map(wideTestFor));
  const overlap = 2 * Math.max(REACH, ...needleSets.flat().map((needle) => Buffer.byteLength(textOfNeedle(needle))));

  const holdsNeedle = (descriptor: number, set: number): boolean => {
    let length = readSync(descriptor, chunk, 0, chunk.length, 0);
    const isWide = length > 1 && ((chunk[0] as number) >= 0xfe || chunk[0] === 0 || chunk[1] === 0);
    const tests = (isWide ? wide : narrow)[set] as Test[];
    const isLargeBinary = length === chunk.length && !isWide && chunk.subarray(0, 8000).includes(0);
    for (let position = 0; !isLargeBinary; length = readSync(descriptor, chunk, 0, chunk.length, position)) {
      const bytes = chunk.subarray(0, length);
      for (const test of tests) if (test(bytes)) return true;
      if (length < chunk.length) break;
      position += length - overlap;
    }
    return false;
  };
  const search = (index: number): void => {
    let descriptor = -1;
    try {
      descriptor = openSync(paths[index] as string, flags);
      results[index] = holdsNeedle(descriptor, setIndexes[index] as number) ? 2 : 1;
    } catch {
      results[index] = 2; // Reading it as a hit will say what is wrong with it.
    }
    if (descriptor >= 0) closeSync(descriptor);
  };

  for (let start = Atomics.add(next, 0, 32); start < paths.length; start = Atomics.add(next, 0, 32)) {
    for (let index = start; index < Math.min(start + 32, paths.length); index++) search(index);
    report?.(start);
  }
  // The main thread waits for nobody: it does again what a slow or dead worker has left.
  if (report) for (let index = results.indexOf(0); index >= 0; index = results.indexOf(0, index)) search(index);
}
