// All that can be known about a release's git steps before anything is written.
import { Failure } from "../base/failure.js";
import { listOfPaths, refuseMarked } from "./hidden.js";
import { operationIn, type Repository } from "./repository.js";
import { ask, currentBranch, fieldsOf, git, pathIn, tryGit } from "./run.js";

export interface Requirements {
  /** Whether a file may have uncommitted changes. Undefined where any may. */
  mayBeDirty?(path: string): boolean;
  /** For each package that has any: the names and globs of the branches that it is released on. */
  branches: readonly (readonly string[])[];
  /** The branch that --branch names. From a detached HEAD, it stands for the current one. */
  pushesTo?: string;
  /** The run makes no commit, so a detached HEAD will do if it is on such a branch. */
  onlyTags: boolean;
  tags: readonly string[];
  /** The files for the release commit. */
  files: readonly string[];
}

/** The tracked files that have uncommitted changes. */
export async function dirtyFiles(repository: Repository): Promise<string[]> {
  const args = ["status", "--porcelain", "-z", "--untracked-files=no", "--no-renames"];
  const fields = fieldsOf(await git(repository, args, { env: { GIT_OPTIONAL_LOCKS: "0" } }));
  return fields.map((field) => pathIn(repository, field.slice(3)));
}

async function checkClean(repository: Repository, mayBeDirty: (path: string) => boolean): Promise<void> {
  const dirty = (await dirtyFiles(repository)).filter((path) => !mayBeDirty(path));
  if (dirty.length === 0) return;
  throw new Failure(
    `there are uncommitted changes in:${listOfPaths(dirty)}`,
    "Commit or stash them, or pass --allow-dirty.",
  );
}

/** The branches, here or on a remote, that have HEAD in their history. */
async function branchesAround(repository: Repository): Promise<string[]> {
  const refs = await ask(
    repository,
    "for-each-ref",
    "--contains=HEAD",
    "--format=%(refname)",
    "refs/heads",
    "refs/remotes",
  );
  return refs ? refs.split("\n").map((ref) => ref.replace(/^refs\/(?:heads|remotes\/[^/]+)\//, "")) : [];
}

async function checkBranch(repository: Repository, { branches, pushesTo, onlyTags }: Requirements): Promise<void> {
  if (branches.length === 0) return;
  const current = (await currentBranch(repository)) ?? pushesTo?.replace(/^refs\/heads\//, "");
  const names = current ? [current] : onlyTags ? await branchesAround(repository) : [];
  // A clone of one commit has no branch that could say otherwise.
  if (onlyTags && !current && !(await ask(repository, "for-each-ref", "--count=1", "refs/heads", "refs/remotes")))
    return;
  const { default: picomatch } = await import("picomatch/posix.js");
  const wanted = branches.find((globs) => !names.some((name) => picomatch.isMatch(name, [...globs], { dot: true })));
  if (!wanted) return;
  const [only, ...others] = wanted;
  const switching =
    others.length === 0 && !only?.includes("*") ? `Run \`git switch ${only}\`` : "Switch to such a branch";
  throw new Failure(
    `releases are made on the branch ${wanted.join(" or ")}, and this is ${current ?? "a detached HEAD"}`,
    `${switching}, or change \`branch\` under [git].`,
  );
}

/** Such a name is valid for certain, which saves a call to git for each package of a workspace. */
const PLAIN_TAG = /^(?!.*(?:\.\.|\/[./]|\.lock(?:\/|$)))[\w@][\w@/.+-]*\w$/;

async function checkTags(repository: Repository, tags: readonly string[]): Promise<void> {
  for (const tag of tags.filter((name) => !PLAIN_TAG.test(name))) {
    if (tag.startsWith("-") || (await ask(repository, "check-ref-format", `refs/tags/${tag}`)) === undefined) {
      throw new Failure(`"${tag}" is not a valid tag name`, "Correct `tag-name` under [git] in .autoversion.toml.");
    }
  }
  const twice = tags.find((tag, index) => tags.indexOf(tag) !== index);
  if (twice)
    throw new Failure(
      `two packages would both be tagged ${twice}`,
      "Put {name} in `tag-name` under [git] in .autoversion.toml.",
    );
  const existing =
    (await ask(repository, "for-each-ref", "--format=%(refname:strip=2)", "refs/tags"))?.split("\n") ?? [];
  // `v1/x` is in the way of `v1`, and the other way round.
  const withFolders = (name: string): string[] =>
    name.split("/").map((_, index, parts) => parts.slice(0, index + 1).join("/"));
  const [wanted, wantedFolders] = [new Set(tags), new Set(tags.flatMap(withFolders))];
  const taken = existing.find(
    (name) => wantedFolders.has(name) || withFolders(name).some((folder) => wanted.has(folder)),
  );
  if (taken) {
    throw new Failure(`the tag ${taken} already exists`, "Choose another version, with `autoversion set VERSION`.");
  }
}

export async function checkReadiness(repository: Repository, requirements: Requirements): Promise<void> {
  const { mayBeDirty, tags, files } = requirements;
  const operation = operationIn(repository);
  if (operation) throw new Failure(`a ${operation} is under way`, "Finish it or abort it first.");
  for (const identity of ["GIT_AUTHOR_IDENT", "GIT_COMMITTER_IDENT"]) {
    if ((await tryGit(repository, ["var", identity])).status !== 0) {
      throw new Failure("git has no identity to commit with", "Set user.name and user.email with `git config`.");
    }
  }
  await checkBranch(repository, requirements);
  await refuseMarked(repository, files);
  if (mayBeDirty) await checkClean(repository, mayBeDirty);
  if (tags.length > 0) await checkTags(repository, tags);
}
