// Where a release is pushed to, and what is there already.

import { Failure, ignoreFailure } from "../../base/failure.js";
import { unique } from "../../base/lists.js";
import { type PushTarget, remoteRefs } from "../../git/push.js";
import { pushTargetOf, tagsTargetOf } from "../../git/push-target.js";
import { isAncestor } from "../../git/ranges.js";
import type { Repository } from "../../git/repository.js";
import { ask, git } from "../../git/run.js";
import { lacks, type SettledRelease } from "../../release/steps.js";

export type RemoteRefs = ReadonlyMap<string, string>;

/** Undefined where there is no remote, or it does not answer. */
export async function askRemote(repository: Repository, branch: string | undefined): Promise<RemoteRefs | undefined> {
  const target = await tagsTargetOf(repository, branch).catch(ignoreFailure);
  return target && remoteRefs(repository, target);
}

/** A detached HEAD may be an open pull request, or a local commit. A clone without branches cannot tell. */
async function refuseOffBranches(
  repository: Repository,
  commits: readonly string[],
  remote: string,
  refs: RemoteRefs = new Map(),
): Promise<void> {
  const fetched = await ask(repository, "for-each-ref", "--format=%(objectname)", `refs/remotes/${remote}`);
  if (!fetched) return;
  const tips = [
    ...fetched.split("\n"),
    ...[...refs].flatMap(([ref, tip]) => (ref.startsWith("refs/heads/") ? tip : [])),
  ];
  const input = `${[...commits, ...tips.map((tip) => `^${tip}`)].join("\n")}\n`;
  const outside = String(await git(repository, ["rev-list", "-1", "--ignore-missing", "--stdin"], { input }));
  if (outside === "") return;
  throw new Failure(
    `HEAD is detached, and no branch of ${remote} is known to have the release commit ${outside.slice(0, 7)}`,
    "If it is merged, run `git fetch`. To push it to a branch, name that with --branch.",
  );
}

/** The branch stays out of the push where the remote has the release commits already, since it may be protected. */
export async function upstreamFor(
  repository: Repository,
  releases: readonly SettledRelease[],
  branch: string | undefined,
  refs: RemoteRefs | undefined,
): Promise<PushTarget> {
  const addsCommit = (release: SettledRelease): boolean =>
    !release.begun?.commit || lacks(release, "commit") || Boolean(release.nextDev);
  if (releases.some(addsCommit)) return pushTargetOf(repository, branch);
  const tagsOnly = await tagsTargetOf(repository, branch);
  const commits = unique(releases.flatMap(({ begun }) => begun?.commit ?? []));
  if (tagsOnly.branch === "") {
    await refuseOffBranches(repository, commits, tagsOnly.remote, refs);
    return tagsOnly;
  }
  // The remote may have moved on to a commit that this clone lacks.
  const tips = [
    refs?.get(`refs/heads/${tagsOnly.branch}`) ?? [],
    `refs/remotes/${tagsOnly.remote}/${tagsOnly.branch}`,
  ].flat();
  for (const commit of commits) {
    const answers = await Promise.all(tips.map((tip) => isAncestor(repository, commit, tip)));
    if (!answers.includes(true)) return pushTargetOf(repository, branch);
  }
  return tagsOnly;
}
