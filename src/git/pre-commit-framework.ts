// While hooks run, the pre-commit framework keeps unstaged edits in a patch. If a hook stages a change to a line that
// the patch quotes, the patch no longer applies, and the edits are gone from the work tree.
import { readdirSync } from "node:fs";
import { Failure } from "../base/failure.js";
import { readText, statusOf } from "../base/files.js";
import { linesOf } from "../base/lines.js";
import { absolute } from "../base/paths.js";
import type { FileChange } from "../plan/plan.js";

function hiddenEdits(): string | undefined {
  const { PRE_COMMIT, PRE_COMMIT_HOME, XDG_CACHE_HOME, HOME, USERPROFILE = "" } = process.env;
  const folder = PRE_COMMIT_HOME ?? absolute(XDG_CACHE_HOME ?? absolute(HOME ?? USERPROFILE, ".cache"), "pre-commit");
  const names = PRE_COMMIT && statusOf(folder) ? readdirSync(folder) : [];
  // Old patches are never removed, and process numbers come round again.
  const isThisRuns = (name: string): boolean =>
    name.endsWith(`-${process.ppid}`) && Number(/^patch(\d+)/.exec(name)?.[1]) > Date.now() / 1000 - 3600;
  const name = names.find(isThisRuns);
  return name && readText(absolute(folder, name))?.text;
}

export function refuseToBreakHiddenEdits(changes: readonly FileChange[]): void {
  const patch = hiddenEdits();
  if (!patch) return;
  const quoted = new Set(linesOf(patch).flatMap(({ text }) => (/^[ -]/.test(text) ? text.slice(1) : [])));
  for (const { file, edits } of changes) {
    const line = linesOf(file.text).find(
      ({ number, text }) => quoted.has(text) && edits.some((edit) => edit.line === number),
    );
    if (!line) continue;
    throw new Failure(
      `${file.path}:${line.number}: there are unstaged edits next to this line, which pre-commit could not put back after a bump`,
      "Stage or stash them. Or run `autoversion hook install`, whose hook has no such limit, and take this one out.",
    );
  }
}
