// Lists a folder's files: by git in a large repository, and otherwise by a walk.
import { ignoreFailure } from "../base/failure.js";
import { statusOf } from "../base/files.js";
import type { Scope } from "../config/scope.js";
import { trackedFiles, untrackedFiles } from "../git/listing.js";
import { findRepository, type Repository } from "../git/repository.js";
import { type Skips, skipsFor } from "./skips.js";

export interface Listing {
  /** Lists that arrive one after the other, so that the search can start on the first. */
  parts: Promise<string[]>[];
  skips: Skips;
}

/** An index of this size holds about a thousand files. Below that, walking is quicker than starting git. */
const LARGE_INDEX_BYTES = 100_000;

function isLarge({ gitFolder }: Repository): boolean {
  return (statusOf(`${gitFolder}/index`)?.size ?? 0) > LARGE_INDEX_BYTES;
}

export async function listingOf(folder: string, scope: Scope): Promise<Listing> {
  const repository = findRepository(folder);
  const skips = await skipsFor(folder, repository, scope);
  const walked = async (): Promise<string[]> => (await import("./walk.js")).walk(folder, skips);
  if (!repository || !isLarge(repository) || skips.isIgnoredStart(folder, repository.top)) {
    return { parts: [walked()], skips };
  }

  const parts = [trackedFiles, untrackedFiles].map((list) =>
    list(repository, folder).catch((error) => ignoreFailure(error) ?? walked()),
  );
  for (const part of parts) part.catch(() => {}); // It fails where it is awaited, and not before.
  return { parts, skips };
}
