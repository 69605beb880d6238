// Which repository a folder belongs to. Starting git would cost a small run a fifth of its time, so the files alone
// answer in the plain case. In every other, git is asked.
import { readText, realPath, statusOf } from "../base/files.js";
import { absolute, folderOf, isInside, upwardFrom } from "../base/paths.js";
import { environmentFor, inheritedEnvironment, runGitNow } from "./environment.js";

export interface Repository {
  /** The top of the work tree. */
  top: string;
  /** This work tree's own git folder. */
  gitFolder: string;
  /** The index of the commit being made, where git has named one. */
  commitIndex?: string;
  /** The variables that lead git here, where it would not find its way from `top`. */
  location?: Record<string, string>;
  /** Why git cannot open it. Every call of git then fails with this reason. */
  refusal?: string;
}

function isGitFolder(folder: string): boolean {
  return statusOf(absolute(folder, "HEAD")) !== undefined;
}

/** As in git, a `.git` file ends the search even where it leads nowhere. */
function gitFolderIn(folder: string): string | undefined {
  const path = absolute(folder, ".git");
  if (!statusOf(path)) return undefined;
  const pointer = /^gitdir: (.+)/.exec(readText(path)?.text ?? "")?.[1];
  if (pointer) return realPath(absolute(folder, pointer));
  return isGitFolder(path) ? realPath(path) : undefined;
}

function nearestByFiles(folder: string): Repository | undefined {
  for (const top of upwardFrom(folder)) {
    const gitFolder = gitFolderIn(top);
    if (gitFolder) return { top, gitFolder };
  }
  return undefined;
}

/** The text of the repository's own config files, which tells whether git has to be asked about a setting. */
function configTextOf(repository: Repository): string {
  const paths = [`${commonFolderOf(repository)}/config`, `${repository.gitFolder}/config.worktree`];
  try {
    return paths.map((path) => readText(path)?.text ?? "").join("\n");
  } catch {
    return ""; // Git cannot read it either, and says so to the jobs that need git.
  }
}

export function isSparse(repository: Repository): boolean {
  const hasPatterns = statusOf(`${repository.gitFolder}/info/sparse-checkout`) !== undefined;
  // `git sparse-checkout disable` leaves the patterns behind.
  return (
    hasPatterns &&
    !/^\s*sparseCheckout\s*=\s*false/im.test(readText(`${repository.gitFolder}/config.worktree`)?.text ?? "")
  );
}

/** Whether the repository is whole, and its config leaves the work tree where the `.git` is. */
function isPlain(found: Repository): boolean {
  return (
    isGitFolder(found.gitFolder) &&
    statusOf(`${commonFolderOf(found)}/objects`) !== undefined &&
    !/(^|\])\s*(worktree\b|bare\b(?!\s*=\s*false))/im.test(configTextOf(found))
  );
}

/** Git's own answer. Where git fails, `likely` is taken, with the reason. */
function locateWithGit(start: string, variables: Record<string, string>, likely: Repository): Repository | undefined {
  const env = { ...inheritedEnvironment(), ...variables, LC_ALL: "C" };
  const { status, stdout, stderr } = runGitNow(["rev-parse", "--show-toplevel", "--absolute-git-dir"], start, env);
  if (/not a git repository \(or any/.test(stderr)) return undefined;
  if (status !== 0) return { ...likely, refusal: stderr };
  const [top = "", gitFolder = ""] = stdout.split("\n", 2).map((path) => realPath(absolute(path)));
  const isFound = Object.keys(variables).length === 0 && gitFolderIn(top) === gitFolder;
  return { top, gitFolder, location: isFound ? undefined : { ...variables, GIT_DIR: gitFolder, GIT_WORK_TREE: top } };
}

/** The repository that git finds where no variable names one. */
function discover(folder: string): Repository | undefined {
  const found = nearestByFiles(folder);
  if (!found) return undefined;
  // Git's search stops at a ceiling, and at the edge of a file system.
  const mayStopShort =
    folder !== found.top && (process.env.GIT_CEILING_DIRECTORIES || statusOf(folder)?.dev !== statusOf(found.top)?.dev);
  if (!mayStopShort && isPlain(found)) return found;
  const located = locateWithGit(upwardFrom(folder).find((path) => statusOf(path)?.isDirectory()) ?? folder, {}, found);
  return located && isInside(located.top, folder) ? located : undefined;
}

function namingVariables(): Record<string, string> {
  const entries = ["GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR"].flatMap((name) => {
    const path = process.env[name];
    return path ? [[name, realPath(absolute(path))]] : [];
  });
  return Object.fromEntries(entries);
}

/** With only GIT_DIR, the top is where the job starts. Folders below it that are asked about later must agree. */
let lastNamed: { key: string; repository: Repository } | undefined;

function namedBy(variables: Record<string, string>, start: string): Repository | undefined {
  const key = JSON.stringify(variables);
  if (lastNamed?.key === key && isInside(lastNamed.repository.top, start)) return lastNamed.repository;
  const top = variables.GIT_WORK_TREE ?? start;
  const repository = locateWithGit(start, variables, { top, gitFolder: variables.GIT_DIR ?? absolute(top, ".git") });
  if (repository && !repository.refusal) lastNamed = { key, repository };
  return repository;
}

/** Git hands its hooks the variables of their own repository, but a hook may run the program in another. */
function locateInHook(variables: Record<string, string>, folder: string): Repository | undefined {
  const linkedFrom = variables.GIT_DIR && readText(`${variables.GIT_DIR}/gitdir`)?.text.trim();
  const start = realPath(linkedFrom ? folderOf(absolute(variables.GIT_DIR ?? "", linkedFrom)) : absolute("."));
  const own = namedBy(variables, start);
  if (!own || !isInside(own.top, folder)) return discover(folder);
  const nearest = nearestByFiles(folder);
  return nearest && !isInside(nearest.top, own.top) ? discover(folder) : own;
}

function locate(folder: string): Repository | undefined {
  const variables = namingVariables();
  const names = Object.keys(variables);
  if (names.length === 0) return discover(folder);
  // A linked work tree's hook gets GIT_DIR alone. Git would take any subfolder that the hook enters for the top.
  const nearest = nearestByFiles(folder);
  if (names.length === 1 && nearest && nearest.gitFolder === variables.GIT_DIR && isPlain(nearest)) return nearest;
  if (process.env.GIT_PREFIX !== undefined || process.env.GIT_INDEX_FILE) return locateInHook(variables, folder);
  const named = namedBy(variables, folder);
  return named && isInside(named.top, folder) ? named : undefined;
}

/** A hook may run the program in another repository than the one that is being committed to. */
function commitIndexOf({ top, gitFolder }: Repository): string | undefined {
  const named = process.env.GIT_INDEX_FILE;
  const index = named ? realPath(absolute(top, named)) : undefined;
  const isOwn = index && statusOf(index) && (folderOf(index) === gitFolder || !isGitFolder(folderOf(index)));
  return isOwn ? index : undefined;
}

export function findRepository(folder: string): Repository | undefined {
  const repository = locate(folder);
  return repository && { ...repository, commitIndex: commitIndexOf(repository) };
}

/** The repository around a folder, if it has a git folder in which the program can keep its state. */
export function findStateKeeper(folder: string): Repository | undefined {
  const repository = findRepository(folder);
  return repository && isGitFolder(repository.gitFolder) ? repository : undefined;
}

/** The git folder that all work trees of the repository share. */
export function commonFolderOf({ gitFolder, location }: Repository): string {
  return location?.GIT_COMMON_DIR ?? absolute(gitFolder, readText(`${gitFolder}/commondir`)?.text.trim() ?? "");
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

/** A reftable repository keeps these among its refs, and not as files. */
const MARKS_IN_REFTABLE = ["CHERRY_PICK_HEAD", "REVERT_HEAD"];

function statusOfGit(repository: Repository, ...args: string[]): number | undefined {
  return runGitNow(args, repository.top, environmentFor(repository)).status;
}

function hasMark(repository: Repository, mark: string): boolean {
  if (statusOf(absolute(repository.gitFolder, mark))) return true;
  const isRef = MARKS_IN_REFTABLE.includes(mark) && statusOf(`${commonFolderOf(repository)}/reftable`) !== undefined;
  return isRef && statusOfGit(repository, "rev-parse", "-q", "--verify", mark) === 0;
}

/** `git merge` names each in a variable, before it writes MERGE_HEAD. */
export function commitsBeingMerged(): string[] {
  return Object.keys(process.env).flatMap((name) => /^GITHEAD_([0-9a-f]{40,})$/i.exec(name)?.[1] ?? []);
}

/** True in `pre-merge-commit`. `post-merge` inherits the variables too, but by then HEAD holds the commits. */
function isInMergeHook(repository: Repository): boolean {
  return commitsBeingMerged().some(
    (commit) => statusOfGit(repository, "merge-base", "--is-ancestor", commit, "HEAD") === 1,
  );
}

/** The merge, rebase, cherry-pick or revert that is under way. */
export function operationIn(repository: Repository): string | undefined {
  const marked = Object.entries(MARKS_OF_OPERATIONS).find(([mark]) => hasMark(repository, mark))?.[1];
  return marked ?? (repository.commitIndex && isInMergeHook(repository) ? "merge" : undefined);
}
