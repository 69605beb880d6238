// The commit being made: what it changes, and putting new text into it.

import { encode } from "../base/encoding.js";
import { ignoreFailure } from "../base/failure.js";
import { statusOf } from "../base/files.js";
import { absolute, nameOf } from "../base/paths.js";
import { WITHOUT_FETCHING } from "./partial-clone.js";
import type { Repository } from "./repository.js";
import { fieldsOf, git, nameIn, pathIn } from "./run.js";
import type { Entry, StoredFile } from "./snapshot.js";

/** In the environment of a release commit: the top of the repository whose hook must not bump again. */
export const RELEASING = "AUTOVERSION_RELEASING";

export interface StagedChange {
  /** The file's path in HEAD. */
  before: string;
  /** Undefined where no regular file is left. */
  entry?: Entry;
}

/** Each path that the commit changes. */
export async function stagedChanges(repository: Repository): Promise<Map<string, StagedChange>> {
  const diff = (renames: string): Promise<Buffer> =>
    git(repository, ["diff-index", "--cached", "-z", "--raw", renames, "--ita-invisible-in-index", "HEAD", "--"], {
      env: WITHOUT_FETCHING,
    });
  // Finding a file that was both renamed and edited takes blobs that a partial clone may lack.
  const fields = fieldsOf((await diff("--find-renames").catch(ignoreFailure)) ?? (await diff("--find-renames=100%")));
  const changes = new Map<string, StagedChange>();
  for (let at = 0; at < fields.length; at++) {
    const [, mode = "", , blob = "", status = ""] = fields[at++]?.split(" ") ?? [];
    const before = pathIn(repository, fields[at] ?? "");
    const path = status.startsWith("R") ? pathIn(repository, fields[++at] ?? "") : before;
    changes
      .set(before, { before })
      .set(path, { before, entry: mode.startsWith("100") ? { path, mode, blob, tag: "H" } : undefined });
  }
  return changes;
}

/** `git commit PATH` commits a temporary index, while the real one waits in `index.lock`. */
export function waitingIndexOf({ commitIndex = "", gitFolder }: Repository): string | undefined {
  const lock = absolute(gitFolder, "index.lock");
  return nameOf(commitIndex).startsWith("next-index-") && statusOf(lock) ? lock : undefined;
}

async function storeBlob(repository: Repository, { path, file, filtered }: StoredFile): Promise<string> {
  const conversion = filtered ? `--path=${nameIn(repository, path)}` : "--no-filters";
  return (await git(repository, ["hash-object", "-w", "--stdin", conversion], { input: encode(file) }))
    .toString()
    .trim();
}

/** Puts files into an index, without a look at the work tree. */
export async function stage(repository: Repository, files: readonly StoredFile[], index?: string): Promise<void> {
  // A sparse index holds a folder outside the checkout as one entry, which would hide a new entry below it.
  const config = files.some(({ tag }) => /s/i.test(tag)) ? ["-c", "index.sparse=false"] : [];
  const update = async (flag: string, lines: string[]): Promise<void> => {
    const args = ["update-index", "-z", flag, ...(flag === "--index-info" ? [] : ["--stdin"])];
    if (lines.length > 0) await git(repository, [...config, ...args], { input: `${lines.join("\0")}\0`, index });
  };
  const lines: string[] = [];
  for (const stored of files) {
    lines.push(`${stored.mode} ${await storeBlob(repository, stored)}\t${nameIn(repository, stored.path)}`);
  }
  await update("--index-info", lines);

  // A new entry has lost the old one's marks.
  const marked = (tag: RegExp): string[] =>
    files.filter((file) => tag.test(file.tag)).map(({ path }) => nameIn(repository, path));
  await update("--skip-worktree", marked(/s/i));
  await update("--assume-unchanged", marked(/[a-z]/));
}
