import { Failure } from "./failure.js";

export const MAX_FILE_BYTES: number = 128 * 1024 * 1024;
export const MAX_NESTING = 200;
export const MAX_LOCK_WAIT_MILLISECONDS = 120_000;

/** The processor time that a regex from the config gets on one file: 0.4 s, and 0.1 s more for each megabyte. */
export function regexMilliseconds(textLength: number): number {
  return 400 + Math.floor(textLength / 10_000);
}

const LEAVE_OUT = "Leave it out with `exclude` in .autoversion.toml.";

export function tooLarge(path: string): Failure {
  return new Failure(`${path}: larger than the file size limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`, LEAVE_OUT);
}

export function tooDeep(path: string, remedy: string = LEAVE_OUT): Failure {
  return new Failure(`${path}: nested deeper than the limit of ${MAX_NESTING} levels`, remedy);
}
