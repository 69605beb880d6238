// The record of a write that is under way, with all that it takes to finish it or to take it back.
import { mkdirSync } from "node:fs";
import { checksumOf } from "../base/checksum.js";
import { Failure } from "../base/failure.js";
import { readRecord, statusOf } from "../base/files.js";
import { absolute, folderOf, upwardFrom } from "../base/paths.js";
import { findStateKeeper, stateFolderOf } from "../git/repository.js";
import { writeNew } from "./replace.js";

const FORMAT = 1;
const JOURNAL_NAME = ".autoversion-journal.json";

export interface JournalPlace {
  path: string;
  /** What its entries are relative to. Recovery touches nothing outside it. */
  root: string;
}

/** One state of a file. */
export interface Side {
  size: number;
  checksum: string;
  /** In base64: what stands between the start and the end that both states share. */
  middle: string;
}

export interface JournalEntry {
  path: string;
  /** The length of the start that both states share. */
  offset: number;
  /** A missing side means no file. */
  before?: Side;
  after?: Side;
}

/** In a repository the journal lies in the git folder, where it cannot be committed. */
export function journalFor(root: string): JournalPlace {
  const repository = findStateKeeper(root);
  return repository
    ? { path: `${stateFolderOf(repository)}/journal.json`, root: repository.top }
    : { path: absolute(root, JOURNAL_NAME), root };
}

/** The journals that may speak of files in this folder. Another user's journal is not trusted. */
export function journalsAround(folder: string): JournalPlace[] {
  const places = findStateKeeper(folder)
    ? [journalFor(folder)]
    : upwardFrom(folder).map((root) => ({ path: absolute(root, JOURNAL_NAME), root }));
  return places.filter(({ path, root }) => {
    const status = statusOf(path);
    return status?.isFile() && [process.getuid?.() ?? status.uid, statusOf(root)?.uid].includes(status.uid);
  });
}

const BLOCK = 4096;

export function entryFor(path: string, before: Buffer | undefined, after: Buffer | undefined): JournalEntry {
  const shortest = Math.min(before?.length ?? 0, after?.length ?? 0);
  let [offset, tail] = [0, 0];
  while (offset < shortest && before?.[offset] === after?.[offset]) offset++;
  // Most of a changelog is its unchanged end, so that is passed over in blocks first.
  const blockOf = (bytes?: Buffer): Buffer => bytes?.subarray(-tail - BLOCK, bytes.length - tail) ?? Buffer.alloc(0);
  while (offset + tail + BLOCK <= shortest && blockOf(before).equals(blockOf(after))) tail += BLOCK;
  while (offset + tail < shortest && before?.[before.length - 1 - tail] === after?.[after.length - 1 - tail]) tail++;
  const sideOf = (bytes?: Buffer): Side | undefined =>
    bytes && {
      size: bytes.length,
      checksum: checksumOf(bytes),
      middle: bytes.toString("base64", offset, bytes.length - tail),
    };
  return { path, offset, before: sideOf(before), after: sideOf(after) };
}

export function isSide(bytes: Buffer | undefined, side: Side | undefined): boolean {
  return bytes && side ? bytes.length === side.size && checksumOf(bytes) === side.checksum : !bytes && !side;
}

/** Turns the bytes of one side into those of the other. */
export function turn(
  bytes: Buffer | undefined,
  offset: number,
  from: Side | undefined,
  to: Side | undefined,
): Buffer | undefined {
  if (!to) return undefined;
  const middle = Buffer.from(to.middle, "base64");
  if (!bytes || !from) return middle;
  return Buffer.concat([
    bytes.subarray(0, offset),
    middle,
    bytes.subarray(offset + Buffer.byteLength(from.middle, "base64")),
  ]);
}

export function writeJournal({ path }: JournalPlace, files: JournalEntry[]): void {
  mkdirSync(folderOf(path), { recursive: true });
  // One file is whole after a power cut with or without the journal.
  writeNew(path, Buffer.from(JSON.stringify({ format: FORMAT, files })), { durable: files.length > 1 });
}

function isEntry(value: Partial<JournalEntry> | null): value is JournalEntry {
  const sides = [value?.before, value?.after].filter((side) => side !== undefined);
  return (
    typeof value?.path === "string" &&
    Number.isInteger(value.offset) &&
    sides.every((side) => typeof side?.middle === "string")
  );
}

/** A journal that was cut short has no entries: no file is touched before it is whole. */
export function readJournal({ path }: JournalPlace): JournalEntry[] {
  const { format = FORMAT, files } = (readRecord(path) ?? {}) as { format?: unknown; files?: unknown };
  if (format === FORMAT) return Array.isArray(files) ? files.filter(isEntry) : [];
  throw new Failure(
    `${path}: a newer autoversion was interrupted here`,
    "Run that version again, or check the files and delete this one.",
  );
}
