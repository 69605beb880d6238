// Answers that git takes long to give. They only save time, so a missing or damaged cache is no error.

import { mkdirSync, writeFileSync } from "node:fs";
import { unlessFailure } from "../base/failure.js";
import { readRecord } from "../base/files.js";
import { folderOf } from "../base/paths.js";
import { type Repository, stateFolderOf } from "../git/repository.js";

type Entries = Record<string, unknown>;

/** One file in the repository's state folder, which keeps the latest few answers. */
export class Cache {
  private readonly path: string;

  constructor(
    repository: Repository,
    name: string,
    private readonly kept: number,
  ) {
    this.path = `${stateFolderOf(repository)}/${name}.json`;
  }

  get(key: string): unknown {
    return this.entries()[key];
  }

  set(key: string, value: unknown): void {
    const others = Object.entries(this.entries()).filter(([other]) => other !== key);
    try {
      mkdirSync(folderOf(this.path), { recursive: true });
      writeFileSync(this.path, JSON.stringify(Object.fromEntries([[key, value], ...others].slice(0, this.kept))));
    } catch {
      // The next run is slower.
    }
  }

  private entries(): Entries {
    return { ...(unlessFailure(() => readRecord(this.path)) as Entries | undefined) };
  }
}
