// All that can be known about a release's git steps before anything is written.
import { Failure } from "../base/failure.js";
import { listOfPaths, refuseMarked } from "./hidden.js";
import { operationIn, type Repository } from "./repository.js";
import { ask, currentBranch, fieldsOf, git, pathIn, tryGit } from "./run.js";

export interface Requirements {
  allowDirty?: boolean;
  branch?: string;
  /** The branch that --branch names. From a detached HEAD, it stands for the current one. */
  pushesTo?: string;
  tags: readonly string[];
  /** The files for the release commit. */
  files: readonly string[];
}

async function checkClean(repository: Repository): Promise<void> {
  const args = ["status", "--porcelain", "-z", "--untracked-files=no", "--no-renames"];
  const dirty = fieldsOf(await git(repository, args, { env: { GIT_OPTIONAL_LOCKS: "0" } })).map((field) =>
    pathIn(repository, field.slice(3)),
  );
  if (dirty.length === 0) return;
  throw new Failure(
    `there are uncommitted changes in:${listOfPaths(dirty)}`,
    "Commit or stash them, or pass --allow-dirty.",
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
    throw new Failure(
      `the tag ${taken} already exists`,
      `Choose another version, or delete it with \`git tag -d ${taken}\`.`,
    );
  }
}

export async function checkReadiness(
  repository: Repository,
  { allowDirty, branch, pushesTo, tags, files }: Requirements,
): Promise<void> {
  const current = (await currentBranch(repository)) ?? pushesTo?.replace(/^refs\/heads\//, "");
  const operation = operationIn(repository);
  if (operation) throw new Failure(`a ${operation} is under way`, "Finish it or abort it first.");
  for (const identity of ["GIT_AUTHOR_IDENT", "GIT_COMMITTER_IDENT"]) {
    if ((await tryGit(repository, ["var", identity])).status !== 0) {
      throw new Failure("git has no identity to commit with", "Set user.name and user.email with `git config`.");
    }
  }
  if (branch && current !== branch) {
    throw new Failure(
      `releases are made on the branch ${branch}, and this is ${current ?? "a detached HEAD"}`,
      `Run \`git switch ${branch}\`, or change \`branch\` under [git].`,
    );
  }
  await refuseMarked(repository, files);
  if (!allowDirty) await checkClean(repository);
  if (tags.length > 0) await checkTags(repository, tags);
}
