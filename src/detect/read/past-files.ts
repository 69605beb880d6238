// Reads files as they were at past revisions, in one batch, under the paths that they have now.

import { ignoreFailure } from "../../base/failure.js";
import { groupBy, memoized, unique } from "../../base/lists.js";
import { filesAt, renamesSince, type Stored } from "../../git/history.js";
import type { Repository } from "../../git/repository.js";
import { nameIn, pathIn } from "../../git/run.js";
import type { FilesByPath } from "../facts.js";
import { remembered } from "./remembered.js";

/** The revisions are newest first. */
export async function pastFiles(
  repository: Repository,
  head: string,
  wanted: readonly Stored[],
): Promise<(revision: string) => FilesByPath> {
  const files = await filesAt(repository, wanted);
  const missing = wanted.filter((_, index) => !files[index]);
  const revisions = missing.length > 0 ? unique(wanted.map(({ revision }) => revision)) : [];
  const ask = (): ReturnType<typeof renamesSince> => renamesSince(repository, revisions, head);
  const renames = (await remembered(repository, ["renames", head, ...revisions], ask).catch(ignoreFailure)) ?? [];
  const renamed = missing.flatMap(({ revision, path }) => {
    const old = renames[revisions.indexOf(revision)]?.[nameIn(repository, path)];
    return old ? { revision, path, old: pathIn(repository, old) } : [];
  });
  const oldFiles = await filesAt(
    repository,
    renamed.map(({ revision, old }) => ({ revision, path: old })),
  );
  const all = [...files, ...renamed.map(({ path }, index) => oldFiles[index] && { ...oldFiles[index], path })];
  const found = groupBy(
    [...wanted, ...renamed].flatMap(({ revision }, index) => (all[index] ? { revision, file: all[index] } : [])),
    ({ revision }) => revision,
  );
  return memoized((revision: string) => new Map(found.get(revision)?.map(({ file }) => [file.path, file])));
}
