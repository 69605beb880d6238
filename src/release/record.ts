// What a release leaves under .git/autoversion while it runs, for what git cannot show if it stops early.

import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { checksumOf } from "../base/checksum.js";
import { fileFailure } from "../base/failure.js";
import { namesIn, readBytes, readRecord } from "../base/files.js";
import { folderOf } from "../base/paths.js";
import { type Repository, stateFolderOf } from "../git/repository.js";
import type { Level } from "../version/level.js";
import { isRunning } from "../write/processes.js";
import { remove } from "../write/replace.js";
import type { GitStepName } from "./settings.js";

const FORMAT = 1;

export interface RecordedRelease {
  /** The group's. */
  id: string;
  old: string;
  new: string;
  tags: string[];
  level?: Level;
  reason?: string;
}

export interface RunRecord {
  releases: RecordedRelease[];
  /** The step that was called for, such as `minor`, or `set`. */
  command: string;
  /** The last git step that was asked for. */
  goal?: GitStepName;
  /** The process, until it fails. */
  owner?: string;
  branch?: string;
  /** The commit that the run started from. */
  start?: string;
  /** The files hold the new versions. */
  isWritten: boolean;
  /** The files for the release commit. */
  files: string[];
  /** For each file that the run or its hooks changed: its checksum as they left it. */
  checksums: Record<string, string>;
  /** The release commit, once the run has made it. */
  commit?: string;
  /** The keys of the steps that are complete. */
  done: string[];
  /** The key of the step that is under way. */
  doing?: string;
}

function folderIn(repository: Repository): string {
  return `${stateFolderOf(repository)}/releases`;
}

function pathOf(repository: Repository, { releases }: RunRecord): string {
  const name = checksumOf(Buffer.from(releases.flatMap((release) => [release.id, release.new]).join()));
  return `${folderIn(repository)}/${name}.json`;
}

export function checksumsOf(paths: readonly string[]): Record<string, string> {
  return Object.fromEntries(paths.map((path) => [path, checksumOf(readBytes(path) ?? Buffer.alloc(0))]));
}

function isRecord(found: unknown): found is RunRecord {
  const { format, releases, files, done, checksums } = (found ?? {}) as Record<string, unknown>;
  return format === FORMAT && [releases, files, done].every(Array.isArray) && typeof checksums === "object";
}

/** The records of runs that have stopped. One that is damaged, or in another format, counts as none. */
export function stoppedRecords(repository: Repository): RunRecord[] {
  const names = namesIn(folderIn(repository)).filter((name) => name.endsWith(".json"));
  const records = names.map((name) => readRecord(`${folderIn(repository)}/${name}`)).filter(isRecord);
  return records.filter(({ owner }) => !owner || !isRunning(owner));
}

export function saveRecord(repository: Repository, record: RunRecord): void {
  const path = pathOf(repository, record);
  try {
    mkdirSync(folderOf(path), { recursive: true });
    // A kill must leave the old record or the new one.
    writeFileSync(`${path}.tmp`, JSON.stringify({ ...record, format: FORMAT }));
    renameSync(`${path}.tmp`, path);
  } catch (error) {
    throw fileFailure(error, "write", path);
  }
}

export function removeRecord(repository: Repository, record: RunRecord): void {
  remove(pathOf(repository, record));
}
