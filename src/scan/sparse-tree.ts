import { compareText, unique } from "../base/lists.js";
import { isInside } from "../base/paths.js";
import type { TextFile } from "../base/text.js";
import type { Scope } from "../config/scope.js";
import type { Repository } from "../git/repository.js";
import { type Entry, readEntries } from "../git/snapshot.js";
import { skipsLikeGit, skipsWithoutIgnoring } from "./skips.js";
import { type Needles, needlesFor, type Tree, textOfNeedle } from "./tree.js";

const FILES_READ_AT_ONCE = 2000;

/** The working files, together with those that a sparse checkout leaves in the index alone. */
export class SparseTree implements Tree {
  constructor(
    private readonly working: Tree,
    private readonly absent: ReadonlyMap<string, Entry>,
    private readonly repository: Repository,
    private readonly scope: Scope,
  ) {}

  async find(folder: string, isWanted: (path: string) => boolean): Promise<string[]> {
    const skips = skipsWithoutIgnoring(folder, this.scope);
    const absent = this.absentIn(folder, (path) => isWanted(path) && !skips.skipsFile(path));
    const found = [...(await this.working.find(folder, isWanted)), ...absent];
    return unique(found).sort(compareText);
  }

  async search(folder: string, needles: Needles): Promise<string[]> {
    const found = [...(await this.working.search(folder, needles))];
    const withSkips = await skipsLikeGit(folder, this.repository, this.scope);
    const candidates = await withSkips((skips) =>
      this.absentIn(folder, (path) => Boolean(needlesFor(needles, path)?.length) && !skips.skipsFile(path)),
    );
    for (let at = 0; at < candidates.length; at += FILES_READ_AT_ONCE) {
      for (const { path, text } of await this.readAbsent(candidates.slice(at, at + FILES_READ_AT_ONCE))) {
        if (needlesFor(needles, path)?.some((needle) => text.includes(textOfNeedle(needle)))) found.push(path);
      }
    }
    return unique(found).sort(compareText);
  }

  async read(paths: string[]): Promise<TextFile[]> {
    const present = await this.working.read(paths.filter((path) => !this.absent.has(path)));
    const files = new Map([...present, ...(await this.readAbsent(paths))].map((file) => [file.path, file]));
    return paths.flatMap((path) => files.get(path) ?? []);
  }

  private absentIn(folder: string, isWanted: (path: string) => boolean): string[] {
    return [...this.absent.keys()].filter((path) => isInside(folder, path) && isWanted(path));
  }

  private async readAbsent(paths: string[]): Promise<TextFile[]> {
    const entries = paths.flatMap((path) => this.absent.get(path) ?? []);
    return (await readEntries(this.repository, entries)).map(({ file }) => file);
  }
}
