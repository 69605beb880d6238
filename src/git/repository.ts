// Finds a repository by its files alone: starting git would cost a small run a fifth of its time.
import { readText, realPath, statusOf } from "../base/files.js";
import { absolute, folderOf, upwardFrom } from "../base/paths.js";

export interface Repository {
  /** The top of the work tree. */
  top: string;
  /** This work tree's own git folder. */
  gitFolder: string;
  /** The index of the commit being made, where git has named one. */
  commitIndex?: string;
}

function gitFolderIn(folder: string): string | undefined {
  const path = absolute(folder, ".git");
  if (!statusOf(path)) return undefined;
  const pointer = /^gitdir: (.+)/.exec(readText(path)?.text ?? "")?.[1];
  const gitFolder = realPath(pointer ? absolute(folder, pointer) : path);
  return isGitFolder(gitFolder) ? gitFolder : undefined;
}

function isGitFolder(folder: string): boolean {
  return statusOf(absolute(folder, "HEAD")) !== undefined;
}

/** A hook may run the program in another repository than the one that is being committed to. */
function withCommitIndex(top: string, gitFolder: string): Repository {
  const named = process.env.GIT_INDEX_FILE;
  const index = named ? realPath(absolute(top, named)) : undefined;
  const isOwn = index && statusOf(index) && (folderOf(index) === gitFolder || !isGitFolder(folderOf(index)));
  return { top, gitFolder, commitIndex: isOwn ? index : undefined };
}

export function findRepository(folder: string): Repository | undefined {
  for (const top of upwardFrom(folder)) {
    const gitFolder = gitFolderIn(top);
    if (gitFolder) return withCommitIndex(top, gitFolder);
  }
  const { GIT_DIR, GIT_WORK_TREE } = process.env;
  if (!GIT_DIR || !GIT_WORK_TREE) return undefined;
  return withCommitIndex(realPath(absolute(GIT_WORK_TREE)), realPath(absolute(GIT_DIR)));
}

/** The git folder that all work trees of the repository share. */
export function commonFolderOf({ gitFolder }: Repository): string {
  return absolute(gitFolder, readText(`${gitFolder}/commondir`)?.text.trim() ?? "");
}

/** Where the program keeps its lock, journal and cache. */
export function stateFolderOf({ gitFolder }: Repository): string {
  return absolute(gitFolder, "autoversion");
}

const MARKS_OF_OPERATIONS: Record<string, string> = {
  "rebase-merge": "rebase",
  "rebase-apply": "rebase",
  MERGE_HEAD: "merge",
  CHERRY_PICK_HEAD: "cherry-pick",
  REVERT_HEAD: "revert",
};

/** The merge, rebase, cherry-pick or revert that is under way. */
export function operationIn({ gitFolder }: Repository): string | undefined {
  return Object.entries(MARKS_OF_OPERATIONS).find(([mark]) => statusOf(absolute(gitFolder, mark)))?.[1];
}
