// Reading the file system, with errors worded for the user.

import {
  closeSync,
  constants,
  fstatSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  type Stats,
} from "node:fs";
import { decode } from "./encoding.js";
import { errorCode, Failure, fileFailure } from "./failure.js";
import { MAX_FILE_BYTES, tooLarge } from "./limits.js";
import { absolute, folderOf, isWorkFileIn, nameOf, withSlash } from "./paths.js";
import type { TextFile } from "./text.js";

export function isMissing(error: unknown): boolean {
  return ["ENOENT", "ENOTDIR"].includes(errorCode(error) ?? "");
}

/** What is at the path itself, without following a link. Undefined where nothing can be seen there. */
export function statusOf(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Empty where the folder cannot be listed. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** Whether the name also leads somewhere in other letter case, as it usually does on Windows and macOS. */
export function answersInOtherCase(path: string): boolean {
  const name = nameOf(path);
  const other = name === name.toLowerCase() ? name.toUpperCase() : name.toLowerCase();
  return other !== name && statusOf(withSlash(folderOf(path)) + other) !== undefined;
}

/** The path in the letter case that the disk has for it, as far as it exists. Links stay as they are. */
export function inStoredCase(path: string): string {
  const [folder, name] = [folderOf(path), nameOf(path)];
  if (folder === path) return path;
  const names = answersInOtherCase(path) && statusOf(path) ? namesIn(folder) : [];
  const stored = names.includes(name) ? name : names.find((other) => other.toLowerCase() === name.toLowerCase());
  return withSlash(inStoredCase(folder)) + (stored ?? name);
}

/** A file's one name: the path with its links resolved and in its stored case, as far as it exists. */
export function realPath(path: string): string {
  try {
    return inStoredCase(absolute(realpathSync(path)));
  } catch (error) {
    if (!isMissing(error) || folderOf(path) === path) throw fileFailure(error, "read", path);
    return absolute(realPath(folderOf(path)), nameOf(path));
  }
}

/** Undefined where there is no regular file. */
export function readBytes(path: string): Buffer | undefined {
  let descriptor: number | undefined;
  try {
    // Opening a named pipe would otherwise wait for a writer.
    descriptor = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    const status = fstatSync(descriptor);
    if (status.size > MAX_FILE_BYTES) throw tooLarge(path);
    return status.isFile() ? readFileSync(descriptor) : undefined;
  } catch (error) {
    if (isMissing(error) || ["EISDIR", "ENXIO"].includes(errorCode(error) ?? "")) return undefined;
    throw fileFailure(error, "read", path);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Undefined where there is no text file. */
export function readText(path: string): TextFile | undefined {
  const bytes = readBytes(path);
  return bytes && decode(path, bytes);
}

/** For the program's own records, where a damaged one counts as none. */
export function readRecord(path: string): unknown {
  try {
    return JSON.parse(readBytes(path)?.toString() ?? "");
  } catch (error) {
    if (error instanceof Failure) throw error;
    return undefined;
  }
}

export function refuseOutside(path: string, bounds: readonly string[]): void {
  const real = realPath(path);
  if (bounds.some((folder) => isWorkFileIn(folder, real))) return;
  throw new Failure(
    `${path}: it ${real === path ? "lies" : "is a link that leads"} outside the project`,
    "Only a file that is named on the command line may lie outside.",
  );
}
