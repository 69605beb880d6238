// The last check before a tag: that HEAD holds what was planned.

import { type FileChange, resultOf } from "../base/changes.js";
import { encode } from "../base/encoding.js";
import { Failure } from "../base/failure.js";
import { realPath } from "../base/files.js";
import { unique } from "../base/lists.js";
import { isInside } from "../base/paths.js";
import type { TextFile } from "../base/text.js";
import { listOfPaths } from "./hidden.js";
import { holdsChange } from "./kept.js";
import { inTrackedCase } from "./letter-case.js";
import type { Repository } from "./repository.js";
import { commitOf, git, nameIn, tryGit } from "./run.js";
import { readStored, type StoredFile } from "./snapshot.js";

/** Texts that a file has to hold. */
export interface Expected {
  path: string;
  texts: string[];
}

export class PartlyCommitted extends Failure {
  constructor(paths: readonly string[]) {
    super(
      `no tag was made, because the commit lacks the new version in:${listOfPaths(paths)}`,
      "A hook or a filter may have kept it out. Commit the new version in these files before you finish.",
    );
  }
}

async function blobFor(repository: Repository, path: string, file: TextFile): Promise<string> {
  const args = ["hash-object", "--stdin", `--path=${nameIn(repository, path)}`];
  return (await git(repository, args, { input: encode(file) })).toString().trim();
}

async function isCommitted(
  repository: Repository,
  path: string,
  change: FileChange,
  stored: StoredFile | undefined,
): Promise<boolean> {
  if (change.deleted) return !stored;
  if (stored && holdsChange(stored.file.text, change)) return true;
  const name = nameIn(repository, path);
  const { status, stdout } = await tryGit(repository, ["rev-parse", "-q", "--verify", `HEAD:${name}`]);
  // An ignored file that git does not track stays out of a release.
  if (status !== 0) return (await tryGit(repository, ["check-ignore", "-q", "--", `./${name}`])).status === 0;
  // A filter may store a form that cannot be read back.
  const [before, after] = await Promise.all(
    [change.file, resultOf(change)].map((file) => blobFor(repository, path, file)),
  );
  return after !== before && after === stdout.toString().trim();
}

export async function checkCommitted(
  repository: Repository,
  changes: readonly FileChange[],
  expected: readonly Expected[],
): Promise<void> {
  const tracked = await inTrackedCase(
    repository,
    changes.map(({ file }) => realPath(file.path)),
  );
  const byPath = new Map(tracked.map((path, index) => [path, changes[index]]));
  const paths = [...byPath.keys()].filter((path) => isInside(repository.top, path));
  const commit = await commitOf(repository, "HEAD");
  const files = commit ? await readStored(repository, { commit }, paths) : [];
  const stored = new Map(files.map((file) => [file.path, file]));
  const older = commit
    ? await readStored(
        repository,
        { commit },
        expected.map(({ path }) => path).filter((path) => isInside(repository.top, path)),
      )
    : [];
  const textsOf = new Map(expected.map(({ path, texts }) => [path, texts]));
  const lacking = older
    .filter(({ path, file }) => textsOf.get(path)?.some((text) => !file.text.includes(text)))
    .map(({ path }) => path);
  for (const path of paths) {
    if (!(await isCommitted(repository, path, byPath.get(path) as FileChange, stored.get(path)))) lacking.push(path);
  }
  if (lacking.length > 0) throw new PartlyCommitted(unique(lacking));
}
