import { ignoreFailure } from "../base/failure.js";
import { readText, statusOf } from "../base/files.js";
import { compareText, memoized, unique } from "../base/lists.js";
import type { TextFile } from "../base/text.js";
import type { Scope } from "../config/scope.js";
import { trackedFiles, untrackedFiles } from "../git/listing.js";
import { findRepository, type Repository } from "../git/repository.js";
import { searchFiles } from "./search.js";
import { type Skips, skipsFor } from "./skips.js";
import type { Needles, OnProgress, Tree } from "./tree.js";

interface Listing {
  /** Lists that arrive one after the other, so that the search can start on the first. */
  parts: Promise<string[]>[];
  skips: Skips;
}

/** An index of this size holds about a thousand files. Below that, walking is quicker than starting git. */
const LARGE_INDEX_BYTES = 100_000;

function isLarge({ gitFolder }: Repository): boolean {
  return (statusOf(`${gitFolder}/index`)?.size ?? 0) > LARGE_INDEX_BYTES;
}

async function listingOf(folder: string, scope: Scope): Promise<Listing> {
  const repository = findRepository(folder);
  const skips = await skipsFor(folder, repository, scope);
  const walked = async (): Promise<string[]> => (await import("./walk.js")).walk(folder, skips);
  if (!repository || !isLarge(repository) || skips.isIgnoredStart(folder, repository.top))
    return { parts: [walked()], skips };

  const parts = [trackedFiles, untrackedFiles].map((list) =>
    list(repository, folder).catch((error) => ignoreFailure(error) ?? walked()),
  );
  for (const part of parts) part.catch(() => {}); // It fails where it is awaited, and not before.
  return { parts, skips };
}

/** The files on the disk. */
export class WorkingTree implements Tree {
  private readonly listingOf: (folder: string) => Promise<Listing>;

  constructor(
    scope: Scope,
    private readonly onProgress?: OnProgress,
  ) {
    this.listingOf = memoized((folder: string) => listingOf(folder, scope));
  }

  find(folder: string, isWanted: (path: string) => boolean): Promise<string[]> {
    return this.select(folder, async (paths) => paths.filter(isWanted));
  }

  search(folder: string, needles: Needles): Promise<string[]> {
    return this.select(folder, (paths) => searchFiles(paths, needles, this.onProgress));
  }

  async read(paths: string[]): Promise<TextFile[]> {
    return paths.flatMap((path) => readText(path) ?? []);
  }

  /** The costly tests are made last, on the few paths that are left. */
  private async select(folder: string, narrow: (paths: string[]) => Promise<string[]>): Promise<string[]> {
    const { parts, skips } = await this.listingOf(folder);
    const found: string[][] = [];
    for (const part of parts) found.push(await narrow(await part));
    return unique(found.flat())
      .filter((path) => !skips.skipsFile(path) && statusOf(path)?.isFile())
      .sort(compareText);
  }
}
