// Whether git has called the merge driver to copy or undo one commit, as a cherry-pick and a revert do.
// Git does not say: it writes CHERRY_PICK_HEAD and REVERT_HEAD only after the files are merged. So the rest is ruled out.
import { statusOf } from "../base/files.js";
import { absolute } from "../base/paths.js";
import { commitsBeingMerged, type Repository } from "./repository.js";
import { ask, nameIn, tryGit } from "./run.js";

/** Git's scratch files, and the path that they are revisions of. */
interface Sides {
  base: string;
  theirs: string;
  path: string;
}

/** `git am` shares its folder with a rebase, but does not leave this mark there. */
function isRebasing({ gitFolder }: Repository): boolean {
  return ["rebase-merge", "rebase-apply/rebasing"].some((mark) => statusOf(absolute(gitFolder, mark)));
}

/** `git merge-tree` merges without the index. */
function locksIndex({ gitFolder, commitIndex = absolute(gitFolder, "index") }: Repository): boolean {
  return statusOf(`${commitIndex}.lock`) !== undefined;
}

/** Whether the other side is the user's own edit, which `git stash pop` or `git switch --merge` brings along. */
async function isUncommitted(repository: Repository, { base, theirs, path }: Sides): Promise<boolean> {
  const [from, to] = (await ask(repository, "hash-object", "--no-filters", "--", base, theirs))?.split("\n") ?? [];
  if ((await ask(repository, "rev-parse", "-q", "--verify", `HEAD:${nameIn(repository, path)}`)) === from) return true;
  const listChanges = ["log", "--walk-reflogs", "--first-parent", "-m", "--raw", "--no-abbrev", "--format="];
  // It fails where there is no stash.
  const { stdout } = await tryGit(repository, [...listChanges, "refs/stash", "--"]);
  return stdout.includes(` ${from} ${to} `);
}

export async function isPicking(repository: Repository, sides: Sides): Promise<boolean> {
  if (commitsBeingMerged().length > 0 || isRebasing(repository) || !locksIndex(repository)) return false;
  return !(await isUncommitted(repository, sides));
}
