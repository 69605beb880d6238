// Reads files as they were at past revisions, in one batch, under the paths that they have now.

import { ignoreFailure } from "../../base/failure.js";
import { groupBy, memoized, unique } from "../../base/lists.js";
import { renamesSince, type Stored, textsAt } from "../../git/history.js";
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
  const files = await textsAt(repository, wanted);
  const missing = wanted.filter((_, index) => !files[index]);
  const revisions = missing.length > 0 ? unique(wanted.map(({ revision }) => revision)) : [];
  const ask = (): ReturnType<typeof renamesSince> => renamesSince(repository, revisions, head);
  const renames = (await remembered(repository, ["renames", head, ...revisions], ask).catch(ignoreFailure)) ?? [];
  const renamed = missing.flatMap(({ revision, path }) => {
    const old = renames[revisions.indexOf(revision)]?.[nameIn(repository, path)];
    return old ? { revision, path, old: pathIn(repository, old) } : [];
  });
  const oldFiles = await textsAt(
    repository,
    renamed.map(({ revision, old }) => ({ revision, path: old })),
  );
  const asNow = renamed.map(({ path }, index) => {
    const file = oldFiles[index]?.();
    const moved = file && { ...file, path };
    return () => moved;
  });
  const all = [...files, ...asNow];
  const byRevision = groupBy(
    [...wanted, ...renamed].map((place, index) => ({ ...place, text: all[index] })),
    ({ revision }) => revision,
  );
  return memoized((revision: string) => {
    const texts = new Map(byRevision.get(revision)?.map(({ path, text }) => [path, text]));
    return { get: (path) => texts.get(path)?.() };
  });
}
