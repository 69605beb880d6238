// A release is planned with the files that git has left off the disk too, and refused if it would change one.

import type { FileChange } from "../../base/changes.js";
import { absentEntries, absentFailure } from "../../git/hidden.js";
import { isSparse, type Repository } from "../../git/repository.js";
import { SparseTree } from "../../scan/sparse-tree.js";
import type { Context } from "../context.js";

/** Undefined where no file is absent. */
export async function planWithAbsentFiles<Planned extends { changes: FileChange[] }>(
  context: Context,
  repository: Repository,
  plan: (context: Context) => Promise<Planned>,
): Promise<Planned | undefined> {
  const absent = new Map((await absentEntries(repository)).map((entry) => [entry.path, entry]));
  if (absent.size === 0) return undefined;
  const planned = await plan({ ...context, tree: new SparseTree(context.tree, absent, repository, context.scope) });
  const missed = planned.changes.map(({ file }) => file.path).filter((path) => absent.has(path));
  if (missed.length > 0) throw absentFailure(repository, missed, isSparse(repository));
  return planned;
}
