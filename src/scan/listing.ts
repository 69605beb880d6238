// Lists a folder's files: by git in a large repository, and otherwise by a walk.
import { ignoreFailure } from "../base/failure.js";
import { statusOf } from "../base/files.js";
import type { Scope } from "../config/scope.js";
import { trackedFiles, untrackedFiles } from "../git/listing.js";
import { findRepository, type Repository } from "../git/repository.js";
import { skipsLikeGit, skipsWithoutIgnoring, type WithSkips } from "./skips.js";

export interface Listing {
  /** Lists that arrive one after the other, so that the search can start on the first. */
  parts: Promise<string[]>[];
  withSkips: WithSkips;
  /** The files that git tracks and `narrow` keeps, also those that an ignore rule lists. */
  tracked(narrow: (paths: string[]) => string[]): Promise<string[]>;
}

/** An index of this size holds about a thousand files. Below that, walking is quicker than starting git. */
const LARGE_INDEX_BYTES = 100_000;

function isLarge({ gitFolder }: Repository): boolean {
  return (statusOf(`${gitFolder}/index`)?.size ?? 0) > LARGE_INDEX_BYTES;
}

export async function listingOf(folder: string, scope: Scope): Promise<Listing> {
  const repository = findRepository(folder);
  const withSkips = await skipsLikeGit(folder, repository, scope);
  const walked = async (): Promise<string[]> => {
    const { walk } = await import("./walk.js");
    return withSkips((skips) => walk(folder, skips));
  };
  let inIndex: Promise<string[]> | undefined;
  const listTracked = (): Promise<string[]> => {
    inIndex ??= repository ? trackedFiles(repository, folder) : Promise.resolve([]);
    return inIndex;
  };
  const tracked: Listing["tracked"] = async (narrow) => {
    const skips = skipsWithoutIgnoring(folder, scope);
    const paths = (await listTracked().catch(ignoreFailure)) ?? [];
    return narrow(paths).filter((path) => !skips.skipsFile(path));
  };
  if (
    !repository ||
    !isLarge(repository) ||
    (await withSkips((skips) => skips.isIgnoredStart(folder, repository.top)))
  ) {
    return { parts: [Promise.resolve(await walked())], withSkips, tracked };
  }

  const parts = [listTracked(), untrackedFiles(repository, folder)].map((list) =>
    list.catch((error) => ignoreFailure(error) ?? walked()),
  );
  for (const part of parts) part.catch(() => {}); // It fails where it is awaited, and not before.
  return { parts, withSkips, tracked };
}
