import { readdirSync } from "node:fs";
import { Failure } from "../../base/failure.js";
import { statusOf } from "../../base/files.js";
import { memoized } from "../../base/lists.js";
import { absolute, folderOf, isInside, nameOf } from "../../base/paths.js";
import type { Context } from "../../commands/context.js";
import { CONFIG_NAME } from "../../config/config.js";
import { isForeign } from "../../detect/decide/paths.js";
import type { Manifest } from "../../formats/manifest.js";
import { formatOf } from "../../formats/registry.js";
import { memberTest, namesOf, packagesIn } from "../../project/layout.js";

function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder).map((name) => absolute(folder, name));
  } catch {
    return []; // A folder above the project need not be readable.
  }
}

/** The manifests of a tree, each read once. */
export class Shelf {
  /** Whether one that does not parse matters is only known later. */
  readonly broken = new Map<string, Failure>();
  private readonly manifests = new Map<string, Manifest>();
  private readonly listed: (folder: string) => Promise<string[]>;

  constructor(private readonly context: Context) {
    this.listed = memoized((folder: string) =>
      context.tree.find(folder, (path) => nameOf(path) === CONFIG_NAME || formatOf(path) !== undefined),
    );
  }

  /** The packages in the folder itself. */
  async packagesAt(folder: string): Promise<Manifest[]> {
    const paths = filesIn(folder).filter(
      (path) => formatOf(path) && statusOf(path)?.isFile() && !this.context.scope.excludes(path),
    );
    return packagesIn(folder, await this.read(paths));
  }

  brokenIn(isFolder: (folder: string) => boolean): Failure | undefined {
    return [...this.broken].find(([path]) => isFolder(folderOf(path)))?.[1];
  }

  /** Tells the files of `root` from those of the projects below it that have a config of their own. */
  async ownFileTest(workspace: string, root: string): Promise<(path: string) => boolean> {
    const configs = (await this.listed(workspace)).filter(
      (path) => nameOf(path) === CONFIG_NAME && path !== this.context.config.source?.path,
    );
    const separate = configs.map(folderOf).filter((folder) => folder !== root && isInside(root, folder));
    return (path) =>
      (this.context.scope.includes(path) || folderOf(path) === root) &&
      !separate.some((folder) => isInside(folder, path));
  }

  /** Those in tests and examples are left out, unless they are workspace members. */
  async below(workspace: string, root: string): Promise<Manifest[]> {
    const isOwn = await this.ownFileTest(workspace, root);
    const names = namesOf(root, await this.packagesAt(root));
    let waiting = (await this.listed(workspace)).filter((path) => formatOf(path) && isOwn(path));
    let isDue = (path: string): boolean => !isForeign(isInside(root, path) ? root : workspace, path, names);
    const found: Manifest[] = [];
    for (let due = waiting.filter(isDue); due.length > 0; due = waiting.filter(isDue)) {
      const read = await this.read(due);
      const isMember = memberTest(read);
      waiting = waiting.filter((path) => !isDue(path));
      isDue = (path) => isMember(folderOf(path));
      found.push(...read);
    }
    return found;
  }

  private async read(paths: string[]): Promise<Manifest[]> {
    const unread = paths.filter((path) => !this.manifests.has(path) && !this.broken.has(path));
    for (const file of await this.context.tree.read(unread)) {
      try {
        const reader = await formatOf(file.path)?.load();
        if (reader) this.manifests.set(file.path, reader(file));
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        this.broken.set(file.path, error);
      }
    }
    return paths.flatMap((path) => this.manifests.get(path) ?? []);
  }
}
