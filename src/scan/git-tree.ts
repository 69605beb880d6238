import { ignoreFailure } from "../base/failure.js";
import { chunksOf, compareText, memoized, unique } from "../base/lists.js";
import { isInside } from "../base/paths.js";
import type { TextFile } from "../base/text.js";
import type { Scope } from "../config/scope.js";
import { trackedFiles } from "../git/listing.js";
import type { Repository } from "../git/repository.js";
import {
  changedBetween,
  entriesIn,
  readStored,
  type Snapshot,
  type StoredFile,
  unlikeWorkingFiles,
} from "../git/snapshot.js";
import { recallSearch, rememberSearch } from "../write/search-cache.js";
import { searchFiles } from "./search.js";
import { skipsFor } from "./skips.js";
import { type Needles, needlesFor, type OnProgress, type Tree } from "./tree.js";

export interface GitTreeSource {
  repository: Repository;
  commit: string;
  /** With it, the tree is the commit being made: `commit` with these paths changed. */
  staged?: string[];
  scope: Scope;
  /** Whether it may write the cache. */
  remembers: boolean;
  onProgress?: OnProgress;
}

const FILES_READ_AT_ONCE = 2000;

/** The files of a commit, or of the commit being made. After the first search, the cost follows what changed. */
export class GitTree implements Tree {
  private readonly snapshot: Snapshot;
  private readonly known = new Map<string, StoredFile>();
  private readonly pathsBelow: (folder: string) => Promise<string[]>;

  constructor(private readonly source: GitTreeSource) {
    this.snapshot = source.staged ? {} : { commit: source.commit };
    this.pathsBelow = memoized(async (folder: string) =>
      (await entriesIn(source.repository, this.snapshot, [folder])).map(({ path }) => path),
    );
  }

  async find(folder: string, isWanted: (path: string) => boolean): Promise<string[]> {
    return this.own(folder, (await this.pathsBelow(folder)).filter(isWanted));
  }

  async search(folder: string, needles: Needles): Promise<string[]> {
    const { repository, commit, staged = [], remembers } = this.source;
    const candidates = unique([...(await this.candidates(needles)), ...staged]).filter((path) =>
      needlesFor(needles, path),
    );
    const hits: string[] = [];
    for (const paths of chunksOf(candidates, FILES_READ_AT_ONCE)) {
      for (const stored of await readStored(repository, this.snapshot, paths)) {
        if (!needlesFor(needles, stored.path)?.some((needle) => stored.file.text.includes(needle))) continue;
        hits.push(stored.path);
        this.known.set(stored.path, stored);
      }
    }
    // What the staged paths hold in `commit` has not been looked at, so they stay candidates.
    if (remembers) rememberSearch(repository, needles, { commit, paths: unique([...hits, ...staged]) });
    return this.own(folder, hits);
  }

  async read(paths: string[]): Promise<TextFile[]> {
    return (await this.stored(paths)).map(({ file }) => file);
  }

  async stored(paths: string[]): Promise<StoredFile[]> {
    const { repository } = this.source;
    const unread = paths.filter((path) => !this.known.has(path) && isInside(repository.top, path));
    for (const stored of await readStored(repository, this.snapshot, unread)) this.known.set(stored.path, stored);
    return paths.flatMap((path) => this.known.get(path) ?? []);
  }

  /** Every path that may hold a needle in `commit`. */
  private async candidates(needles: Needles): Promise<string[]> {
    const { repository, commit, onProgress } = this.source;
    const earlier = recallSearch(repository, needles);
    const changed = earlier && (await changedBetween(repository, earlier.commit, commit).catch(ignoreFailure));
    if (earlier && changed && changed.length < FILES_READ_AT_ONCE) return [...earlier.paths, ...changed];
    // Working files are far quicker to search than packed blobs.
    const [tracked, unlike] = await Promise.all([
      trackedFiles(repository, repository.top),
      unlikeWorkingFiles(repository, commit),
    ]);
    return [...(await searchFiles(tracked, needles, onProgress)), ...unlike];
  }

  private async own(folder: string, paths: string[]): Promise<string[]> {
    const skips = await skipsFor(folder, this.source.repository, this.source.scope);
    return paths.filter((path) => isInside(folder, path) && !skips.skipsFile(path)).sort(compareText);
  }
}
