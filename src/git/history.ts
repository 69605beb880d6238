import { decode } from "../base/encoding.js";
import { ignoreFailure } from "../base/failure.js";
import { MAX_FILE_BYTES } from "../base/limits.js";
import { groupBy, memoized, unique } from "../base/lists.js";
import { isInside, nameOf } from "../base/paths.js";
import type { TextFile } from "../base/text.js";
import { WITHOUT_FETCHING } from "./partial-clone.js";
import type { Repository } from "./repository.js";
import { fieldsOf, git, nameIn, pathIn, pathspecs, tryGit } from "./run.js";
import { entriesIn, MAX_PATHSPECS, readBlobs } from "./snapshot.js";

/** Comparing more files by their content would take seconds. Those that were only moved are found in any number. */
const MAX_FILES_COMPARED = 100;
const RENAMES = ["-z", "-M", `-l${MAX_FILES_COMPARED}`, "--diff-filter=R", "--name-status"];
const RENAME = /R\d+\0([^\0]*)\0([^\0]*)\0/g;
/** A file with more changes under its present name has past enough. */
const MAX_FOLLOWED_AFTER = 50;

export interface FileRevision {
  commit: string;
  message: string;
  /** Undefined where the commit deleted the file, or a partial clone lacks it. */
  file?: TextFile;
}

/** Arguments for every file that has the name of one of these. They stay few, however many packages there are. */
function byName(paths: readonly string[]): string[] {
  return ["--", ...unique(paths.map((path) => `:(glob)**/${nameOf(path)}`))];
}

interface LoggedChange {
  commit: string;
  message: string;
  path: string;
  blob: string;
  isAdded: boolean;
}

async function loggedChanges(
  repository: Repository,
  revision: string,
  paths: readonly string[],
  limit: number,
): Promise<LoggedChange[]> {
  const format = ["-z", "--no-show-signature", "--raw", "--no-abbrev", "--no-renames", "--format=%x01%H %B"];
  const args = [
    ...["log", "--first-parent", "-m", "--root", ...format, `-${limit * Math.min(paths.length, 10)}`, revision],
    ...(paths.length > MAX_PATHSPECS ? byName(paths) : pathspecs(repository, paths)),
  ];
  const output = (await git(repository, args, { env: WITHOUT_FETCHING })).toString();
  const wanted = new Set(paths);
  return output.split("\x01").flatMap((entry) => {
    const [, commit = "", message = ""] = /^(\w+) ([^\0]*)/.exec(entry) ?? [];
    return [...entry.matchAll(/:\d+ \d+ \w+ (\w+) (\w+)\0([^\0]*)/g)]
      .map(([, blob = "", status, name = ""]) => ({
        commit,
        message,
        blob,
        path: pathIn(repository, name),
        isAdded: status === "A",
      }))
      .filter(({ path }) => wanted.has(path));
  });
}

/** For each of these commits, the paths that it renamed files to, with the old paths. */
async function renamedBy(
  repository: Repository,
  commits: readonly string[],
): Promise<Map<string, Map<string, string>>> {
  const args = [
    "log",
    "--stdin",
    "--no-walk",
    "--first-parent",
    "-m",
    "--no-show-signature",
    "--format=%x01%H",
    ...RENAMES,
  ];
  const output = await git(repository, args, { input: `${commits.join("\n")}\n`, env: WITHOUT_FETCHING }).catch(
    ignoreFailure,
  );
  const entries = output?.toString().split("\x01").slice(1) ?? [];
  return new Map(
    entries.map((entry) => [
      /^\w+/.exec(entry)?.[0] ?? "",
      new Map(
        Array.from(entry.matchAll(RENAME), ([, old = "", name = ""]) => [
          pathIn(repository, name),
          pathIn(repository, old),
        ]),
      ),
    ]),
  );
}

/** The same, with the changes that a file had under its earlier names. */
async function followedChanges(
  repository: Repository,
  revision: string,
  paths: readonly string[],
  limit: number,
): Promise<LoggedChange[]> {
  const changes = await loggedChanges(repository, revision, paths, limit);
  const byPath = groupBy(changes, ({ path }) => path);
  const young = [...byPath.values()].flatMap(
    (own) => own.slice(0, MAX_FOLLOWED_AFTER).find(({ isAdded }) => isAdded) ?? [],
  );
  const renames = young.length > 0 ? await renamedBy(repository, unique(young.map(({ commit }) => commit))) : undefined;
  for (const [commit, added] of groupBy(young, (change) => change.commit)) {
    const presentPaths = new Map(
      added.flatMap(({ path }) => {
        const old = renames?.get(commit)?.get(path);
        return old ? [[old, path] as const] : [];
      }),
    );
    const earlier =
      presentPaths.size > 0 ? await followedChanges(repository, `${commit}^`, [...presentPaths.keys()], limit) : [];
    changes.push(...earlier.map((change) => ({ ...change, path: presentPaths.get(change.path) ?? change.path })));
  }
  return changes;
}

/** For each file, the commits of the main line that changed it, newest first, also under an earlier name. */
export async function revisionsOf(
  repository: Repository,
  revision: string,
  paths: readonly string[],
  limit: number,
): Promise<Map<string, FileRevision[]>> {
  const changes = paths.length > 0 ? await followedChanges(repository, revision, paths, limit) : [];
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

/** With more files, it pays to list each tree once. Git would walk it anew for each name. */
const MAX_READ_BY_NAME = 200;

/** What `git cat-file` calls each file. From a listing, the revisions in which a file is the same share a name. */
async function objectNames(repository: Repository, wanted: readonly Stored[]): Promise<string[]> {
  const byRevision = groupBy(wanted, ({ revision }) => revision);
  const listings = new Map<string, Map<string, string>>();
  for (const [revision, { length }] of byRevision) {
    const entries =
      length > MAX_READ_BY_NAME && (await entriesIn(repository, { commit: revision }).catch(ignoreFailure));
    if (entries) listings.set(revision, new Map(entries.map(({ path, blob }) => [path, blob])));
  }
  return wanted.map(({ revision, path }) => {
    if (!isInside(repository.top, path) || path.includes("\n")) return "";
    const listing = listings.get(revision);
    return listing ? (listing.get(path) ?? "") : `${revision}:${nameIn(repository, path)}`;
  });
}

/** Decodes a file when it is first asked for. Undefined where it is no text. */
export type StoredText = () => TextFile | undefined;

/** In one batch. Undefined for each that is missing. A partial clone fetches a file only if `env` lets it. */
export async function textsAt(
  repository: Repository,
  wanted: readonly Stored[],
  env = WITHOUT_FETCHING,
): Promise<(StoredText | undefined)[]> {
  const names = await objectNames(repository, wanted);
  const distinct = unique(names.filter(Boolean));
  const blobs = await readBlobs(repository, distinct, env);
  const bytesOf = new Map(distinct.map((name, index) => [name, blobs[index]]));
  const fileOf = memoized((path: string) => memoized((name: string) => textIn(path, bytesOf.get(name))));
  return wanted.map(({ path }, index) => {
    const name = names[index] ?? "";
    return bytesOf.get(name) && (() => fileOf(path)(name));
  });
}

/** For each commit, the names of the files in which it differs from its first parent. */
export async function changedBy(repository: Repository, commits: readonly string[]): Promise<string[][]> {
  if (commits.length === 0) return [];
  const args = ["log", "-z", "--stdin", "--no-show-signature", "--no-walk", "--first-parent", "-m", "--no-renames"];
  const output = await git(repository, [...args, "--name-only", "--format=%x01"], { input: `${commits.join("\n")}\n` });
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

/** The names of the files below a folder that hold a text more often, or less, in one commit than in another. */
export async function filesGaining(
  repository: Repository,
  text: string,
  [older, newer]: readonly string[],
  folder: string,
): Promise<string[]> {
  const args = [
    "diff-tree",
    "-r",
    "-z",
    "--name-only",
    "--no-renames",
    "--diff-filter=M",
    `-S${text}`,
    older ?? "",
    newer ?? "",
  ];
  return fieldsOf(await git(repository, [...args, ...pathspecs(repository, [folder])], { env: WITHOUT_FETCHING }));
}

/** The names of the files in a commit that fit one of these globs and hold a text. */
export async function filesHolding(
  repository: Repository,
  text: string,
  commit: string,
  globs: readonly string[],
): Promise<string[]> {
  const specs = globs.map((glob) => `:(glob)${nameIn(repository, glob)}`);
  const { stdout } = await tryGit(repository, ["grep", "-lzIF", "-e", text, commit, "--", ...specs], {
    env: WITHOUT_FETCHING,
  });
  return fieldsOf(stdout).map((name) => name.slice(commit.length + 1));
}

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
  const args = ["diff-tree", "--stdin", "-r", ...RENAMES];
  const output = (await git(repository, args, { input: pairs.join(""), env: WITHOUT_FETCHING })).toString();
  const presentNames = new Map<string, string>();
  return output
    .split(/[\da-f]{40,} [\da-f]{40,}\n/)
    .slice(1)
    .map((entry) => {
      for (const [, old = "", name = ""] of entry.matchAll(RENAME)) {
        presentNames.set(old, presentNames.get(name) ?? name);
        presentNames.delete(name);
      }
      return Object.fromEntries([...presentNames].map(([old, name]) => [name, old]));
    });
}
