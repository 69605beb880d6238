import { readText, statusOf } from "../base/files.js";
import { compareText, memoized, unique } from "../base/lists.js";
import type { TextFile } from "../base/text.js";
import type { Scope } from "../config/scope.js";
import type { Listing } from "./listing.js";
import type { Needles, OnProgress, Tree } from "./tree.js";

function filesAmong(paths: string[]): string[] {
  return unique(paths)
    .filter((path) => statusOf(path)?.isFile())
    .sort(compareText);
}

/** The files on the disk. A run on named files only reads, so listing and searching load when they are needed. */
export class WorkingTree implements Tree {
  private readonly listingOf: (folder: string) => Promise<Listing>;

  constructor(
    scope: Scope,
    private readonly onProgress?: OnProgress,
  ) {
    this.listingOf = memoized(async (folder: string) => (await import("./listing.js")).listingOf(folder, scope));
  }

  async find(folder: string, isWanted: (path: string) => boolean): Promise<string[]> {
    // In a large repository, both lists are the same one.
    const wantedAmong = memoized((paths: string[]) => paths.filter(isWanted));
    const [listed, tracked] = await Promise.all([
      this.select(folder, async (paths) => wantedAmong(paths)),
      this.listingOf(folder).then((listing) => listing.tracked(wantedAmong)),
    ]);
    return filesAmong([...listed, ...tracked]);
  }

  async search(folder: string, needles: Needles): Promise<string[]> {
    const { searchFiles } = await import("./search.js");
    return filesAmong(await this.select(folder, (paths) => searchFiles(paths, needles, this.onProgress)));
  }

  async read(paths: string[]): Promise<TextFile[]> {
    return paths.flatMap((path) => readText(path) ?? []);
  }

  /** The costly tests are made last, on the few paths that are left. */
  private async select(folder: string, narrow: (paths: string[]) => Promise<string[]>): Promise<string[]> {
    const { parts, withSkips } = await this.listingOf(folder);
    const found: string[][] = [];
    for (const part of parts) found.push(await narrow(await part));
    return withSkips((skips) => found.flat().filter((path) => !skips.skipsFile(path)));
  }
}
