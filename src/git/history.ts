import { decode } from "../base/encoding.js";
import { ignoreFailure } from "../base/failure.js";
import { MAX_FILE_BYTES } from "../base/limits.js";
import { groupBy, unique } from "../base/lists.js";
import { isInside, nameOf } from "../base/paths.js";
import type { TextFile } from "../base/text.js";
import { WITHOUT_FETCHING } from "./partial-clone.js";
import type { Repository } from "./repository.js";
import { fieldsOf, git, nameIn, pathIn, pathspecs } from "./run.js";
import { MAX_PATHSPECS, readBlobs } from "./snapshot.js";

export interface Commit {
  hash: string;
  message: string;
}

/** The commits that `git log` lists for these arguments, newest first. */
export async function commitsIn(
  repository: Repository,
  args: readonly string[],
  paths: readonly string[] = [],
): Promise<Commit[]> {
  const output = await git(repository, [
    "log",
    "-z",
    "--no-show-signature",
    "--no-patch",
    "--format=%H %B",
    ...args,
    ...pathspecs(repository, paths),
  ]);
  return fieldsOf(output).map((field) => ({
    hash: field.slice(0, field.indexOf(" ")),
    message: field.slice(field.indexOf(" ") + 1).trim(),
  }));
}

export interface FileRevision {
  commit: string;
  subject: string;
  /** Undefined where the commit deleted the file, or a partial clone lacks it. */
  file?: TextFile;
}

/** For each file, the commits of the main line that changed it, newest first. One file is followed through renames. */
export async function revisionsOf(
  repository: Repository,
  revision: string,
  paths: readonly string[],
  limit: number,
): Promise<Map<string, FileRevision[]>> {
  if (paths.length === 0) return new Map();
  const byName = ["--", ...unique(paths.map((path) => `:(glob)**/${nameOf(path)}`))];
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
    ...(paths.length > MAX_PATHSPECS ? byName : pathspecs(repository, paths)),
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

/** The text files among the paths, at each of several revisions. */
export async function filesAt(
  repository: Repository,
  revisions: readonly string[],
  paths: readonly string[],
): Promise<Map<string, Map<string, TextFile>>> {
  const stored = paths.filter((path) => isInside(repository.top, path) && !path.includes("\n"));
  const wanted = unique(revisions).flatMap((revision) => stored.map((path) => ({ revision, path })));
  const names = wanted.map(({ revision, path }) => `${revision}:${nameIn(repository, path)}`);
  const blobs = (await readBlobs(repository, names, WITHOUT_FETCHING).catch(ignoreFailure)) ?? [];
  const found = new Map(revisions.map((revision) => [revision, new Map<string, TextFile>()]));
  for (const [index, { revision, path }] of wanted.entries()) {
    const file = textIn(path, blobs[index]);
    if (file) found.get(revision)?.set(path, file);
  }
  return found;
}

/** For each commit, the files in which it differs from its first parent. */
export async function changedBy(repository: Repository, commits: readonly string[]): Promise<string[][]> {
  if (commits.length === 0) return [];
  const args = [
    "log",
    "-z",
    "--no-show-signature",
    "--no-walk",
    "--first-parent",
    "-m",
    "--no-renames",
    "--name-only",
    "--format=%x01",
  ];
  const output = (await git(repository, [...args, ...commits, "--"])).toString();
  return output
    .split("\x01")
    .slice(1)
    .map((entry) =>
      entry
        .split("\0")
        .map((name) => name.replace(/^\n/, ""))
        .filter(Boolean)
        .map((name) => pathIn(repository, name)),
    );
}
