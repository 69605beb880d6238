import { decode } from "../base/encoding.js";
import { MAX_FILE_BYTES } from "../base/limits.js";
import { groupBy, unique } from "../base/lists.js";
import { isInside, nameOf } from "../base/paths.js";
import type { TextFile } from "../base/text.js";
import { WITHOUT_FETCHING } from "./partial-clone.js";
import type { Repository } from "./repository.js";
import { git, nameIn, pathIn, pathspecs } from "./run.js";
import { MAX_PATHSPECS, readBlobs } from "./snapshot.js";

export interface FileRevision {
  commit: string;
  subject: string;
  /** Undefined where the commit deleted the file, or a partial clone lacks it. */
  file?: TextFile;
}

/** Arguments for every file that has the name of one of these. They stay few, however many packages there are. */
function byName(paths: readonly string[]): string[] {
  return ["--", ...unique(paths.map((path) => `:(glob)**/${nameOf(path)}`))];
}

/** For each file, the commits of the main line that changed it, newest first. One file is followed through renames. */
export async function revisionsOf(
  repository: Repository,
  revision: string,
  paths: readonly string[],
  limit: number,
): Promise<Map<string, FileRevision[]>> {
  if (paths.length === 0) return new Map();
  const args = [
    ...[
      "log",
      "-z",
      "--no-show-signature",
      "--first-parent",
      "-m",
      "--raw",
      "--root",
      "--no-abbrev",
      "--format=%x01%H %s",
    ],
    paths.length === 1 ? "--follow" : "--no-renames",
    `-${limit * Math.min(paths.length, 10)}`,
    revision,
    ...(paths.length > MAX_PATHSPECS ? byName(paths) : pathspecs(repository, paths)),
  ];
  const output = (await git(repository, args, { env: WITHOUT_FETCHING })).toString();
  const changes = output.split("\x01").flatMap((entry) => {
    const [, commit = "", subject = ""] = /^(\w+) ([^\0]*)/.exec(entry) ?? [];
    return Array.from(entry.matchAll(/:\d+ \d+ \w+ (\w+) \w+\0([^\0]*)/g), ([, blob = "", name = ""]) => ({
      commit,
      subject,
      blob,
      path: paths.length === 1 ? (paths[0] as string) : pathIn(repository, name),
    }));
  });
  const blobs = await readBlobs(
    repository,
    changes.map(({ blob }) => blob),
    WITHOUT_FETCHING,
  );
  const revisions = changes.map((change, index) => ({ ...change, file: textIn(change.path, blobs[index]) }));
  return groupBy(revisions, ({ path }) => path);
}

function textIn(path: string, bytes: Buffer | undefined): TextFile | undefined {
  return bytes && bytes.length <= MAX_FILE_BYTES ? decode(path, bytes) : undefined;
}

/** A file in a revision. */
export interface Stored {
  revision: string;
  path: string;
}

/** Undefined for each that is missing, or no text. A partial clone fetches a file only if `env` lets it. */
export async function filesAt(
  repository: Repository,
  wanted: readonly Stored[],
  env = WITHOUT_FETCHING,
): Promise<(TextFile | undefined)[]> {
  const names = wanted.map(({ revision, path }) =>
    isInside(repository.top, path) && !path.includes("\n") ? `${revision}:${nameIn(repository, path)}` : "",
  );
  const blobs = await readBlobs(repository, names, env);
  return wanted.map(({ path }, index) => textIn(path, blobs[index]));
}

/** For each commit, the names of the files in which it differs from its first parent. */
export async function changedBy(repository: Repository, commits: readonly string[]): Promise<string[][]> {
  if (commits.length === 0) return [];
  const args = [
    "log",
    "-z",
    "--stdin",
    "--no-show-signature",
    "--no-walk",
    "--first-parent",
    "-m",
    "--no-renames",
    "--name-only",
  ];
  const output = await git(repository, [...args, "--format=%x01"], { input: `${commits.join("\n")}\n` });
  return output
    .toString()
    .split("\x01")
    .slice(1)
    .map((entry) => entry.split(/\0\n?/).filter(Boolean));
}

/** Those of the commits that add or remove a line which fits a POSIX regex, in a file that has one of these names. */
export async function commitsChangingLine(
  repository: Repository,
  commits: readonly string[],
  regex: string,
  paths: readonly string[],
): Promise<Set<string>> {
  if (commits.length === 0) return new Set();
  const args = ["log", "--stdin", "--no-walk", "--no-show-signature", "--no-textconv", "--format=%H", `-G${regex}`];
  const output = await git(repository, [...args, ...byName(paths)], { input: `${commits.join("\n")}\n` });
  return new Set(output.toString().split("\n"));
}

/** Comparing more files by their content would take seconds. Those that were only moved are found in any number. */
const MAX_FILES_COMPARED = 100;

/**
 * For each revision, the names that files had there, by the names that they have in `head`. The revisions are newest
 * first, and each is compared with the one before it, in which a file is still most like itself.
 */
export async function renamesSince(
  repository: Repository,
  revisions: readonly string[],
  head: string,
): Promise<Record<string, string>[]> {
  if (revisions.length === 0) return [];
  const input = [head, ...revisions].map((revision) => `${revision}^{tree}\n`).join("");
  const trees = (await git(repository, ["cat-file", "--batch-check=%(objectname)"], { input }))
    .toString()
    .trim()
    .split("\n");
  const pairs = revisions.map((_, index) => `${trees[index + 1]} ${trees[index]}\n`);
  const args = [
    "diff-tree",
    "--stdin",
    "-r",
    "-z",
    "-M",
    `-l${MAX_FILES_COMPARED}`,
    "--diff-filter=R",
    "--name-status",
  ];
  const output = (await git(repository, args, { input: pairs.join(""), env: WITHOUT_FETCHING })).toString();
  const presentNames = new Map<string, string>();
  return output
    .split(/[\da-f]{40,} [\da-f]{40,}\n/)
    .slice(1)
    .map((entry) => {
      for (const [, old = "", name = ""] of entry.matchAll(/R\d+\0([^\0]*)\0([^\0]*)\0/g)) {
        presentNames.set(old, presentNames.get(name) ?? name);
        presentNames.delete(name);
      }
      return Object.fromEntries([...presentNames].map(([old, name]) => [name, old]));
    });
}
