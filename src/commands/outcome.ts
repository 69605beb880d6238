// The last steps of every job that changes files: write the plan, or only show it.

import type { FileChange } from "../base/changes.js";
import { refuseOutside } from "../base/files.js";
import { relativeTo } from "../base/paths.js";
import { inTurn, writeAll, writesFor } from "../write/transaction.js";
import type { Context } from "./context.js";
import type { SiteFinder } from "./hook/carry.js";

export interface Change {
  /** Relative to the working folder, with forward slashes. */
  path: string;
  line: number;
  kind: string;
  old: string;
  new: string;
}

/** A symbol, so that the bytes stay out of JSON. */
export const DIFF_BYTES: unique symbol = Symbol("diff bytes");

export interface Outcome {
  dryRun: boolean;
  changes: Change[];
  /** In a dry run: the changes as a unified diff. */
  diff?: string;
  /** Why the job had nothing to do. */
  skipped?: string;
  warnings: string[];
}

/** Apart from `Outcome`, since a program that uses the library could not name the symbol in its own types. */
export interface OutcomeWithBytes extends Outcome {
  /** The diff with each file in its own encoding. */
  [DIFF_BYTES]?: Uint8Array;
}

export interface Planned {
  changes: FileChange[];
  /** The folders that may be written in, the project's root first. */
  bounds: string[];
  /** Files that the user has named, which may lie anywhere. */
  named?: string[];
  /** Finds the same sites in another revision of a file. */
  sitesIn?: SiteFinder;
  skipped?: string;
  warnings?: string[];
}

/** Why a commit takes no bump although it changes something. */
export const ALREADY_MOVED = "the version is new or already changed in this commit";

export async function outcomeOf(
  { cwd, repository, dryRun = false }: Context,
  { changes, skipped, warnings = [] }: Pick<Planned, "changes" | "skipped" | "warnings">,
): Promise<Outcome> {
  const shown = (change: FileChange): string => relativeTo(cwd, change.file.path);
  const preview = dryRun
    ? (await import("../write/preview.js")).previewOf(writesFor(changes), repository?.top ?? cwd)
    : undefined;
  return {
    dryRun,
    changes: changes.flatMap((change) =>
      change.edits.map(({ line, kind, old, new: text }) => ({ path: shown(change), line, kind, old, new: text })),
    ),
    diff: preview?.text,
    ...(preview && { [DIFF_BYTES]: preview.bytes }),
    skipped,
    warnings,
  };
}

/** Plans and writes in one turn, so that no other run comes between the reading and the writing. */
export async function carryOut<P extends Planned>(
  context: Context,
  folders: readonly string[],
  plan: () => Promise<P>,
): Promise<P> {
  const checked = async (): Promise<P> => {
    const planned = await plan();
    const named = new Set(planned.named);
    for (const { file } of planned.changes) if (!named.has(file.path)) refuseOutside(file.path, planned.bounds);
    return planned;
  };
  if (context.dryRun) return checked();
  return inTurn([...folders, context.cwd], async (recovered) => {
    const planned = await checked();
    const { changes, bounds, sitesIn = () => [], warnings = [] } = planned;
    if (!context.pending) writeAll(bounds[0] ?? context.cwd, writesFor(changes));
    else if (changes.length > 0) {
      await (await import("./hook/pending-commit.js")).writeIntoCommit(context.pending, changes, sitesIn);
    }
    return {
      ...planned,
      warnings: [...recovered.map((path) => `${path}: put right after an interrupted run`), ...warnings],
    };
  });
}
