import { ignoreFailure } from "../base/failure.js";
import { statusOf } from "../base/files.js";
import { chunksOf, compareText, memoized, unique } from "../base/lists.js";
import { isInside } from "../base/paths.js";
import type { TextFile } from "../base/text.js";
import type { Scope } from "../config/scope.js";
import { trackedFiles } from "../git/listing.js";
import { isPartialClone, missingBlobs } from "../git/partial-clone.js";
import type { Repository } from "../git/repository.js";
import {
  changedBetween,
  type Entry,
  entriesAt,
  entriesIn,
  readEntries,
  readStored,
  type Snapshot,
  type StoredFile,
  unlikeWorkingFiles,
} from "../git/snapshot.js";
import type { StagedChange } from "../git/staging.js";
import { searchFiles } from "./search.js";
import { recallSearch, rememberSearch } from "./search-cache.js";
import { type Skips, skipsLikeGit, skipsWithoutIgnoring } from "./skips.js";
import { type Needles, needlesFor, type OnProgress, type Tree, textOfNeedle } from "./tree.js";

export interface GitTreeSource {
  repository: Repository;
  commit: string;
  /** With it, the tree is the commit being made: `commit` with these paths changed. */
  staged?: Promise<Map<string, StagedChange>>;
  scope: Scope;
  /** Whether it may write the cache. */
  remembers: boolean;
  onProgress?: OnProgress;
}

const FILES_READ_AT_ONCE = 2000;

async function hitsAmong(repository: Repository, entries: Entry[], needles: Needles): Promise<StoredFile[]> {
  const hits: StoredFile[] = [];
  for (const some of chunksOf(entries, FILES_READ_AT_ONCE)) {
    hits.push(
      ...(await readEntries(repository, some)).filter(({ path, file }) =>
        needlesFor(needles, path)?.some((needle) => file.text.includes(textOfNeedle(needle))),
      ),
    );
  }
  return hits;
}

function ownAmong(paths: string[], folder: string, skips: Skips): string[] {
  return paths.filter((path) => isInside(folder, path) && !skips.skipsFile(path)).sort(compareText);
}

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
    const skips = skipsWithoutIgnoring(folder, this.source.scope);
    return ownAmong((await this.pathsBelow(folder)).filter(isWanted), folder, skips);
  }

  async search(folder: string, needles: Needles): Promise<string[]> {
    const { repository, commit, scope, remembers } = this.source;
    const staged = this.source.staged ?? Promise.resolve(new Map<string, StagedChange>());
    const unread = new Set<string>();
    const among = async (entries: Entry[]): Promise<StoredFile[]> => {
      for (const { path } of await this.notDownloaded(entries)) unread.add(path);
      return hitsAmong(
        repository,
        entries.filter(({ path }) => !unread.has(path)),
        needles,
      );
    };
    const amongCandidates = async (): Promise<StoredFile[]> => {
      const paths = unique(await this.candidates(needles)).filter((path) => needlesFor(needles, path));
      return among(await entriesAt(repository, this.snapshot, paths));
    };
    const amongStaged = async (): Promise<StoredFile[]> => {
      const entries = [...(await staged).values()].flatMap(({ entry }) =>
        entry && needlesFor(needles, entry.path) ? entry : [],
      );
      return among(entries);
    };
    const [withSkips, ...found] = await Promise.all([
      skipsLikeGit(folder, repository, scope),
      amongStaged(),
      amongCandidates(),
    ]);
    const hits = found.flat();
    for (const stored of hits) this.known.set(stored.path, stored);

    const paths = unique(hits.map(({ path }) => path));
    // What the staged paths hold in `commit` has not been looked at, so they stay candidates, like the unread.
    if (remembers)
      rememberSearch(repository, needles, { commit, paths: unique([...paths, ...unread, ...(await staged).keys()]) });
    return withSkips((skips) => ownAmong(paths, folder, skips));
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

  /** What a partial clone has never checked out, a search passes over rather than fetch it. */
  private async notDownloaded(entries: Entry[]): Promise<Entry[]> {
    const { repository, commit } = this.source;
    if (entries.every(({ path }) => statusOf(path)) || !isPartialClone(repository)) return [];
    const missing = await missingBlobs(repository, commit);
    return entries.filter(({ blob }) => missing.has(blob));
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
}
