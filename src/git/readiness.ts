// All that can be known about a release's git steps before anything is written.
import { Failure } from "../base/failure.js";
import { operationIn, type Repository } from "./repository.js";
import { ask, fieldsOf, git, pathIn } from "./run.js";

export interface Requirements {
  allowDirty?: boolean;
  branch?: string;
  tag?: string;
}

function currentBranch(repository: Repository): Promise<string | undefined> {
  return ask(repository, "symbolic-ref", "-q", "HEAD").then((ref) => ref?.replace("refs/heads/", ""));
}

async function checkClean(repository: Repository): Promise<void> {
  const args = ["status", "--porcelain", "-z", "--untracked-files=no", "--no-renames"];
  const dirty = fieldsOf(await git(repository, args, { env: { GIT_OPTIONAL_LOCKS: "0" } })).map(
    (field) => `\n  ${pathIn(repository, field.slice(3))}`,
  );
  if (dirty.length === 0) return;
  throw new Failure(
    `there are uncommitted changes in:${dirty.slice(0, 20).join("")}`,
    "Commit or stash them, or pass --allow-dirty.",
  );
}

async function checkTag(repository: Repository, tag: string): Promise<void> {
  if (tag.startsWith("-") || (await ask(repository, "check-ref-format", `refs/tags/${tag}`)) === undefined) {
    throw new Failure(`"${tag}" is not a valid tag name`, "Correct `tag-name` under [git] in .autoversion.toml.");
  }
  // This also finds `v1/x`, which is in the way of `v1`.
  const taken = await ask(repository, "for-each-ref", "--count=1", "--format=%(refname:strip=2)", `refs/tags/${tag}`);
  if (taken) {
    throw new Failure(
      `the tag ${taken} already exists`,
      `Choose another version, or delete it with \`git tag -d ${taken}\`.`,
    );
  }
}

export async function checkReadiness(repository: Repository, { allowDirty, branch, tag }: Requirements): Promise<void> {
  const operation = operationIn(repository);
  if (operation) throw new Failure(`a ${operation} is under way`, "Finish it or abort it first.");
  for (const identity of ["GIT_AUTHOR_IDENT", "GIT_COMMITTER_IDENT"]) {
    if (!(await ask(repository, "var", identity))) {
      throw new Failure("git has no identity to commit with", "Set user.name and user.email with `git config`.");
    }
  }
  const current = await currentBranch(repository);
  if (branch && current !== branch) {
    throw new Failure(
      `releases are made on the branch ${branch}, and this is ${current ?? "a detached HEAD"}`,
      `Run \`git switch ${branch}\`, or change \`branch\` under [git].`,
    );
  }
  if (!allowDirty) await checkClean(repository);
  if (tag) await checkTag(repository, tag);
}

/** Where `git push` would send the current branch. */
export async function upstreamOf(repository: Repository): Promise<{ remote: string; branch: string }> {
  const branch = await currentBranch(repository);
  if (!branch) {
    throw new Failure("HEAD is detached, so there is no branch to push", "Switch to a branch, or pass --no-push.");
  }
  const keys = [
    `branch.${branch}.pushRemote`,
    "remote.pushDefault",
    `branch.${branch}.remote`,
    `branch.${branch}.merge`,
    "push.default",
  ];
  const [pushRemote, pushDefault, tracked, merge, mode] = await Promise.all(
    keys.map((key) => ask(repository, "config", key)),
  );
  const remotes = (await ask(repository, "remote"))?.split("\n") ?? [];
  const remote = [pushRemote, pushDefault, tracked, "origin", remotes.length === 1 && remotes[0]].find(
    (name) => name && remotes.includes(name),
  );
  if (!remote) {
    throw new Failure("there is no remote to push to", "Add one with `git remote add origin URL`, or pass --no-push.");
  }
  return {
    remote,
    branch: mode === "upstream" && remote === tracked && merge ? merge.replace("refs/heads/", "") : branch,
  };
}
