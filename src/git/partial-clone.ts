// A partial clone downloads a blob when git first needs it. A commit must not wait for that, or fail offline.
import { readdirSync } from "node:fs";
import { statusOf } from "../base/files.js";
import { commonFolderOf, type Repository } from "./repository.js";
import { git } from "./run.js";

/** The second is for a git that is too old for the first. */
export const WITHOUT_FETCHING: Record<string, string> = { GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "none" };

export function isPartialClone(repository: Repository): boolean {
  const packs = `${commonFolderOf(repository)}/objects/pack`;
  return statusOf(packs) !== undefined && readdirSync(packs).some((name) => name.endsWith(".promisor"));
}

/** The blobs of a commit that have not been downloaded. */
export async function missingBlobs(repository: Repository, commit: string): Promise<Set<string>> {
  const args = ["rev-list", "--objects", "--no-walk", "--quiet", "--missing=print", commit, "--"];
  return new Set((await git(repository, args)).toString().match(/(?<=^\?)\w+/gm));
}

export function isShallow(repository: Repository): boolean {
  return statusOf(`${commonFolderOf(repository)}/shallow`) !== undefined;
}
