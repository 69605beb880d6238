// Replaces one file in two steps, so that all files can be made ready before the first one changes.
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fdatasyncSync,
  fstatSync,
  ftruncateSync,
  mkdirSync,
  openSync,
  renameSync,
  type Stats,
  unlinkSync,
  writeSync,
} from "node:fs";
import { checksumOf } from "../base/checksum.js";
import { errorCode, Failure } from "../base/failure.js";
import { statusOf } from "../base/files.js";
import { folderOf, nameOf, withSlash } from "../base/paths.js";

/** Of a fixed length, since the file's own name may already be the longest allowed. */
export function temporaryFor(path: string): string {
  return `${withSlash(folderOf(path))}.autoversion-${checksumOf(Buffer.from(nameOf(path)))}.tmp`;
}

export function remove(path: string): void {
  if (statusOf(path)) unlinkSync(path);
}

function writeAll(descriptor: number, bytes: Buffer): void {
  for (let done = 0; done < bytes.length; ) done += writeSync(descriptor, bytes, done, bytes.length - done, done);
}

function withOpen(path: string, flags: string, mode: number | undefined, work: (descriptor: number) => void): void {
  const descriptor = openSync(path, flags, mode);
  try {
    work(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Writes a file that must not exist yet, not even as a link. It gets the owner and the mode of `model`. */
export function writeNew(path: string, bytes: Buffer, { model, durable }: { model?: Stats; durable: boolean }): void {
  withOpen(path, "wx", model?.mode, (descriptor) => {
    if (model) {
      const own = fstatSync(descriptor);
      if (own.uid !== model.uid || own.gid !== model.gid) fchownSync(descriptor, model.uid, model.gid);
      if (own.mode !== model.mode || model.mode & 0o7000) fchmodSync(descriptor, model.mode);
    }
    writeAll(descriptor, bytes);
    if (durable) fdatasyncSync(descriptor);
  });
}

function overwrite(path: string, bytes: Buffer): void {
  withOpen(path, "r+", undefined, (descriptor) => {
    writeAll(descriptor, bytes);
    ftruncateSync(descriptor, bytes.length);
  });
}

const RENAME_ATTEMPTS = process.platform === "win32" ? 20 : 1;

/** On Windows, a virus scanner or an indexer holds a fresh file for a moment. */
function rename(from: string, to: string, attempt = 1): void {
  try {
    renameSync(from, to);
  } catch (error) {
    if (attempt === RENAME_ATTEMPTS || !["EPERM", "EACCES", "EBUSY"].includes(errorCode(error) ?? "")) throw error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10 * attempt);
    rename(from, to, attempt + 1);
  }
}

function refuseReadOnly(path: string, status: Stats): void {
  // A rename would get round the file's own permissions.
  if (!(status.mode & 0o222)) throw new Failure(`${path}: the file is read-only`, "Make it writable, and run again.");
  accessSync(path, constants.W_OK);
}

/** Makes the new content ready beside the file, and returns the step that puts it in place. No bytes: no file. */
export function prepare(path: string, bytes: Buffer | undefined): () => void {
  if (!bytes) return () => remove(path);
  const status = statusOf(path);
  const temporary = temporaryFor(path);
  if (status) refuseReadOnly(path, status);
  else mkdirSync(folderOf(path), { recursive: true });
  remove(temporary);

  // A new file in its place would part it from its other names, or from an owner that only root may give it.
  const inPlace = (): void => {
    overwrite(path, bytes);
    remove(temporary);
  };
  try {
    writeNew(temporary, bytes, { model: status, durable: true });
  } catch (error) {
    if (status && errorCode(error) === "EPERM" && (error as NodeJS.ErrnoException).syscall === "fchown") return inPlace;
    throw error;
  }
  return status && status.nlink > 1 ? inPlace : () => rename(temporary, path);
}
