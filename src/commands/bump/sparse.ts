// A release is planned with the files that git has left off the disk too, and refused if it would change one.

import type { FileChange } from "../../base/changes.js";
import { absentEntries, absentFailure } from "../../git/hidden.js";
import type { Repository } from "../../git/repository.js";
import { SparseTree } from "../../scan/sparse-tree.js";
import type { Context } from "../context.js";

export async function planWithAbsentFiles<Plan extends { changes: FileChange[] }>(
  context: Context,
  repository: Repository,
  isSparse: boolean,
  plan: (context: Context) => Promise<Plan>,
): Promise<Plan> {
  const absent = new Map((await absentEntries(repository)).map((entry) => [entry.path, entry]));
  if (absent.size === 0) return plan(context);
  const planned = await plan({ ...context, tree: new SparseTree(context.tree, absent, repository, context.scope) });
  const missed = planned.changes.map(({ file }) => file.path).filter((path) => absent.has(path));
  if (missed.length > 0) throw absentFailure(repository, missed, isSparse);
  return planned;
}
