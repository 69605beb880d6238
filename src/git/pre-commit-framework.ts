// While hooks run, the pre-commit framework keeps unstaged edits in a patch. If a hook stages a change to a line that
// the patch quotes, the patch no longer applies, and the edits are gone from the work tree.
import { readdirSync } from "node:fs";
import { homedir } from "node:os";
import type { FileChange } from "../base/changes.js";
import { encode } from "../base/encoding.js";
import { errorCode, Failure } from "../base/failure.js";
import { readBytes, realPath, statusOf } from "../base/files.js";
import { linesOf } from "../base/lines.js";
import { absolute } from "../base/paths.js";
import type { Repository } from "./repository.js";
import type { StoredFile } from "./snapshot.js";

const SECONDS_IN_A_DAY = 86_400;

/** As the framework finds it: an empty variable counts as unset, and a relative path starts where git runs hooks. */
function patchFolder({ top }: Repository): string {
  const { PRE_COMMIT_HOME, XDG_CACHE_HOME } = process.env;
  return realPath(absolute(top, PRE_COMMIT_HOME || `${XDG_CACHE_HOME || `${homedir()}/.cache`}/pre-commit`));
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

/** A patch is named after its time and its process, which need not be our parent. Old ones are never removed. */
function isWaiting(name: string): boolean {
  const [, time, pid] = /^patch(\d+)-(\d+)$/.exec(name) ?? [];
  return Number(time) > Date.now() / 1000 - SECONDS_IN_A_DAY && isRunning(Number(pid));
}

/** One character stands for each byte, since a patch mixes the encodings of its files. */
function waitingPatches(repository: Repository): string {
  const folder = patchFolder(repository);
  const names = statusOf(folder)?.isDirectory() ? readdirSync(folder).filter(isWaiting) : [];
  return names.map((name) => readBytes(absolute(folder, name))?.toString("latin1") ?? "").join("\n");
}

/** True where the patch changes the file, but not in lines that can be compared with the file's text. */
function patchesWholeFile(patch: string, { blob, filtered }: StoredFile): boolean {
  return [...patch.matchAll(/^index ([\da-f]+)\.\..*\n(GIT binary patch)?/gm)].some(
    ([, before = "", binary]) => blob.startsWith(before) && (filtered || binary !== undefined),
  );
}

export function refuseToBreakHiddenEdits(
  repository: Repository,
  changes: readonly FileChange[],
  staged: readonly StoredFile[],
): void {
  const patch = process.env.PRE_COMMIT && waitingPatches(repository);
  if (!patch) return;
  const quoted = new Set(linesOf(patch).flatMap(({ text }) => (/^[ -]/.test(text) ? text.slice(1) : [])));
  for (const { file, edits } of changes) {
    const isWhole = staged.some((stored) => stored.path === file.path && patchesWholeFile(patch, stored));
    const lines = linesOf(Buffer.from(encode(file)).toString("latin1"));
    const edit = edits.find(({ line }) => isWhole || quoted.has(lines[line - 1]?.text ?? ""));
    if (!edit) continue;
    throw new Failure(
      `${file.path}:${edit.line}: there are unstaged edits ${isWhole ? "in this file" : "next to this line"}, which pre-commit could not put back after a bump`,
      "Stage or stash them. Or run `autoversion hook install`, whose hook has no such limit, and take this one out.",
    );
  }
}
