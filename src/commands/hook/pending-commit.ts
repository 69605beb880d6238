// The commit being made: whether it takes a bump, and how the bump gets into it.

import { type FileChange, resultOf } from "../../base/changes.js";
import { ignoreFailure } from "../../base/failure.js";
import { readText, statusOf } from "../../base/files.js";
import type { TextFile } from "../../base/text.js";
import type { Scope } from "../../config/scope.js";
import { refuseToBreakHiddenEdits } from "../../git/pre-commit-framework.js";
import { operationIn, type Repository } from "../../git/repository.js";
import { commitOf } from "../../git/run.js";
import { readStored, type StoredFile } from "../../git/snapshot.js";
import { RELEASING, type StagedChange, stage, stagedChanges, waitingIndexOf } from "../../git/staging.js";
import { GitTree } from "../../scan/git-tree.js";
import type { OnProgress } from "../../scan/tree.js";
import { undo, writeAll, writesFor } from "../../write/transaction.js";
import { carryChange, type SiteFinder } from "./carry.js";
import { updateMergeAttributes } from "./merge-attributes.js";

export interface PendingCommit {
  repository: Repository;
  /** Both are missing before the first commit, and where no commit is being made. */
  tree?: GitTree;
  head?: GitTree;
  changes: Promise<Map<string, StagedChange>>;
  /** Why it takes no bump. */
  leftAlone: () => Promise<string | undefined>;
}

function reasonToLeave(repository: Repository, changes: Map<string, StagedChange>): string | undefined {
  if (process.env[RELEASING] === repository.top) return "this is the release commit";
  const operation = operationIn(repository);
  if (operation) return `a ${operation} is being concluded`;
  return changes.size === 0 ? "nothing is staged" : undefined;
}

export async function openPendingCommit(
  repository: Repository,
  { scope, dryRun, onProgress }: { scope: Scope; dryRun?: boolean; onProgress?: OnProgress },
): Promise<PendingCommit> {
  // In a large repository this is the slowest question, so it is asked first and awaited last.
  const changes = stagedChanges(repository);
  changes.catch(() => {});
  const commit = await commitOf(repository, "HEAD");
  if (!commit) return { repository, changes, leftAlone: async () => "every version in a first commit is new" };
  const source = { repository, commit, scope, remembers: !dryRun, onProgress };
  const leftAlone = async (): Promise<string | undefined> => reasonToLeave(repository, await changes);
  return {
    repository,
    changes,
    tree: new GitTree({ ...source, staged: changes }),
    head: new GitTree(source),
    leftAlone,
  };
}

/** `pre-commit run` tries the hooks without a commit. The files on the disk are read, and nothing takes a bump. */
export function trialCommit(repository: Repository): PendingCommit {
  return {
    repository,
    changes: Promise.resolve(new Map()),
    leftAlone: async () => "pre-commit is running outside a commit",
  };
}

/** A staged file as HEAD holds it. */
export async function fileInHead({ changes, head }: PendingCommit, file: TextFile): Promise<TextFile | undefined> {
  const change = (await changes).get(file.path);
  const [old] = change ? ((await head?.read([change.before])) ?? []) : [file];
  return old && { ...old, path: file.path };
}

async function carryInto(
  files: readonly TextFile[],
  changes: readonly FileChange[],
  sitesIn: SiteFinder,
): Promise<FileChange[]> {
  const byPath = new Map(files.map((file) => [file.path, file]));
  const carried: FileChange[] = [];
  for (const change of changes) {
    const file = byPath.get(change.file.path);
    const result = file && (await carryChange(change, file, sitesIn));
    if (result) carried.push(result);
  }
  return carried;
}

function applied(stored: readonly StoredFile[], changes: readonly FileChange[]): StoredFile[] {
  const results = new Map(changes.map((change) => [change.file.path, resultOf(change)]));
  return stored
    .filter(({ path }) => results.has(path))
    .map((entry) => ({ ...entry, file: results.get(entry.path) as TextFile }));
}

/** Makes changes to staged files in the commit, and separately in the working files and in the index that waits. */
export async function writeIntoCommit(
  { repository, tree, changes: stagedPaths }: PendingCommit,
  changes: readonly FileChange[],
  sitesIn: SiteFinder,
): Promise<void> {
  const paths = changes.map(({ file }) => file.path);
  const stored = (await tree?.stored(paths)) ?? [];
  refuseToBreakHiddenEdits(repository, changes, stored);
  const index = waitingIndexOf(repository);
  const waiting = index ? await readStored(repository, { index }, paths) : [];
  const waitingChanges = await carryInto(
    waiting.map(({ file }) => file),
    changes,
    sitesIn,
  );
  const workingFiles = paths.flatMap((path) => (statusOf(path)?.isFile() && readText(path)) || []);
  const writes = writesFor(await carryInto(workingFiles, changes, sitesIn));

  writeAll(repository.top, writes);
  try {
    // Git drops the waiting index if the commit fails, so that one goes first.
    await stage(repository, applied(waiting, waitingChanges), index);
    await stage(repository, applied(stored, changes));
  } catch (error) {
    undo(repository.top, writes);
    throw error;
  }
  await updateMergeAttributes(repository, paths, [...((await stagedPaths.catch(ignoreFailure))?.keys() ?? [])]);
}
