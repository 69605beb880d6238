// Tracked files that git does not look at: those outside a sparse checkout, and those marked in the index.
import { Failure } from "../base/failure.js";
import { realPath, statusOf } from "../base/files.js";
import { isInside } from "../base/paths.js";
import type { Repository } from "./repository.js";
import { nameIn } from "./run.js";
import { SHELL } from "./shells.js";
import { type Entry, entriesIn } from "./snapshot.js";

const MAX_LISTED = 20;

const isSkipped = ({ tag }: Entry): boolean => /s/i.test(tag);
const isAssumedUnchanged = ({ tag }: Entry): boolean => /[a-z]/.test(tag);

export function listOfPaths(paths: readonly string[]): string {
  const more = paths.length > MAX_LISTED ? [`and ${paths.length - MAX_LISTED} more`] : [];
  return [...paths.slice(0, MAX_LISTED), ...more].map((line) => `\n  ${line}`).join("");
}

/** The tracked files that git has left off the disk on purpose. */
export async function absentEntries(repository: Repository): Promise<Entry[]> {
  return (await entriesIn(repository, {})).filter((entry) => isSkipped(entry) && !statusOf(entry.path));
}

/** Git would leave a marked file out of the commit. Its mark may guard private edits, so it is not lifted unasked. */
export async function refuseMarked(repository: Repository, files: readonly string[]): Promise<void> {
  const paths = new Set(files.map(realPath).filter((path) => isInside(repository.top, path)));
  const entries = (await entriesIn(repository, {}, [...paths])).filter(({ path }) => paths.has(path));
  const marks = [
    { name: "skip-worktree", marked: entries.filter(isSkipped) },
    { name: "assume-unchanged", marked: entries.filter(isAssumedUnchanged) },
  ].filter(({ marked }) => marked.length > 0);
  if (marks.length === 0) return;
  const commands = marks.map(({ name, marked }) =>
    gitCommand(repository, [
      "update-index",
      `--no-${name}`,
      "--",
      ...marked.map(({ path }) => nameIn(repository, path)),
    ]),
  );
  const listed = listOfPaths(marks.flatMap(({ name, marked }) => marked.map(({ path }) => `${path} (${name})`)));
  throw new Failure(
    `git is told to overlook these files, so the release commit would lack them:${listed}`,
    `Run \`${commands.join(" && ")}\`, and run again.`,
  );
}

/** A command that works from any folder. */
function gitCommand({ top }: Repository, args: readonly string[]): string {
  return ["git", ...(realPath(process.cwd()) === top ? [] : ["-C", top]), ...args].map(SHELL.word).join(" ");
}

export function absentFailure(repository: Repository, paths: readonly string[], isSparse: boolean): Failure {
  const names = paths.map((path) => nameIn(repository, path));
  const folders = new Set(names.map((name) => name.replace(/\/[^/]*$/, "")));
  const commands = isSparse
    ? [["sparse-checkout", "add", "--", ...folders]]
    : [
        ["update-index", "--no-skip-worktree", "--", ...names],
        ["checkout-index", "--", ...names],
      ];
  return new Failure(
    `these files hold the version, but ${isSparse ? "lie outside the sparse checkout" : "are not checked out"}:${listOfPaths(paths)}`,
    `Run \`${commands.map((args) => gitCommand(repository, args)).join(" && ")}\`, and run again.`,
  );
}
