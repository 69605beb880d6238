// Reads files as a commit or an index holds them.

import { decode } from "../base/encoding.js";
import { MAX_FILE_BYTES, tooLarge } from "../base/limits.js";
import type { TextFile } from "../base/text.js";
import { type Repository, stateFolderOf } from "./repository.js";
import { fieldsOf, git, gitPaths, nameIn, pathIn, pathspecs } from "./run.js";

/** A commit, or else an index: by default that of the commit being made. */
export interface Snapshot {
  commit?: string;
  index?: string;
}

export interface Entry {
  path: string;
  mode: string;
  blob: string;
  /** In an index: `S` for skip-worktree, and lower case for assume-unchanged. */
  tag: string;
}

export interface StoredFile extends Entry {
  file: TextFile;
  /** A filter stands between the blob and this text. */
  filtered: boolean;
}

/** More would not fit on a command line on Windows. */
export const MAX_PATHSPECS = 100;

/** Some commands load the index without needing it, and a large one takes longer than their work. */
function noIndex(repository: Repository): string {
  return `${stateFolderOf(repository)}/no-index`;
}

/** The regular files at these paths or below them. */
export async function entriesIn(
  repository: Repository,
  { commit, index }: Snapshot,
  paths?: string[],
): Promise<Entry[]> {
  if (paths?.length === 0) return [];
  const limit = paths && paths.length <= MAX_PATHSPECS ? pathspecs(repository, paths) : [];
  const listing = commit ? ["ls-tree", "-r", "-z", commit] : ["ls-files", "-z", "-v", "--stage"];
  const line = /^(?:(\S) )?(100\d+) (?:blob )?(\w+)(?: 0)?\t(.*)/s;
  return fieldsOf(await git(repository, [...listing, ...limit], { index })).flatMap((field) => {
    const [, tag = "H", mode, blob = "", name = ""] = line.exec(field) ?? [];
    return mode ? [{ path: pathIn(repository, name), mode, blob, tag }] : [];
  });
}

/** The bytes of objects, named by their hash or as `revision:path`. Undefined for one that is missing. */
export async function readBlobs(
  repository: Repository,
  names: readonly string[],
  env?: Record<string, string>,
): Promise<(Buffer | undefined)[]> {
  if (names.length === 0) return [];
  const output = await git(repository, ["cat-file", "--batch"], { input: `${names.join("\n")}\n`, env });
  let position = 0;
  return names.map(() => {
    const start = output.indexOf("\n", position) + 1;
    const size = /^\w+ \w+ (\d+)\n$/.exec(output.toString("latin1", position, start))?.[1];
    position = size === undefined ? start : start + Number(size) + 1;
    return size === undefined ? undefined : output.subarray(start, position - 1);
  });
}

/** The paths for which an attribute has a value, or is unset. */
export async function withAttribute(
  repository: Repository,
  attribute: string,
  paths: string[],
): Promise<Map<string, string>> {
  const input = paths.map((path) => `${nameIn(repository, path)}\0`).join("");
  const fields = fieldsOf(
    await git(repository, ["check-attr", "-z", "--stdin", attribute], { input, index: noIndex(repository) }),
  );
  const values = paths.map((path, at): [string, string] => [path, fields[at * 3 + 2] ?? ""]);
  return new Map(values.filter(([, value]) => value !== "unspecified"));
}

/** The regular files at exactly these paths. */
export async function entriesAt(repository: Repository, snapshot: Snapshot, paths: string[]): Promise<Entry[]> {
  const wanted = new Set(paths);
  return (await entriesIn(repository, snapshot, paths)).filter(({ path }) => wanted.has(path));
}

/** The text files among the paths. */
export async function readStored(repository: Repository, snapshot: Snapshot, paths: string[]): Promise<StoredFile[]> {
  return readEntries(repository, await entriesAt(repository, snapshot, paths));
}

export async function readEntries(repository: Repository, entries: Entry[]): Promise<StoredFile[]> {
  if (entries.length === 0) return [];
  const [blobs, filters] = await Promise.all([
    readBlobs(
      repository,
      entries.map(({ blob }) => blob),
    ),
    withAttribute(
      repository,
      "filter",
      entries.map(({ path }) => path),
    ),
  ]);
  const stored: StoredFile[] = [];
  for (const [index, entry] of entries.entries()) {
    // Large File Storage would download the file, and holds no source code.
    const filtered = !["unset", "lfs", undefined].includes(filters.get(entry.path));
    const bytes = filtered
      ? await git(repository, ["cat-file", "--filters", `--path=${nameIn(repository, entry.path)}`, entry.blob])
      : (blobs[index] ?? Buffer.alloc(0));
    if (bytes.length > MAX_FILE_BYTES && decode(entry.path, bytes.subarray(0, 8000))) throw tooLarge(entry.path);
    const file = bytes.length > MAX_FILE_BYTES ? undefined : decode(entry.path, bytes);
    if (file) stored.push({ ...entry, file, filtered });
  }
  return stored;
}

export function changedBetween(repository: Repository, from: string, to: string): Promise<string[]> {
  return gitPaths(repository, ["diff-tree", "-r", "-z", "--name-only", from, to], { index: noIndex(repository) });
}

/** The paths whose working file may not be what the commit holds. */
export async function unlikeWorkingFiles(repository: Repository, commit: string): Promise<string[]> {
  const [changed, entries] = await Promise.all([
    gitPaths(repository, ["diff-index", "-z", "--name-only", "--ignore-submodules", commit]),
    entriesIn(repository, {}),
  ]);
  return [...changed, ...entries.filter(({ tag }) => tag !== "H").map(({ path }) => path)];
}
