// Where a release is pushed to, and what is there already.

import { ignoreFailure } from "../../base/failure.js";
import { type PushTarget, remoteRefs } from "../../git/push.js";
import { pushTargetOf, tagsTargetOf } from "../../git/push-target.js";
import { isAncestor } from "../../git/ranges.js";
import type { Repository } from "../../git/repository.js";
import { lacks, type SettledRelease } from "../../release/steps.js";

export type RemoteRefs = ReadonlyMap<string, string>;

/** Undefined where there is no remote, or it does not answer. */
export async function askRemote(repository: Repository, branch: string | undefined): Promise<RemoteRefs | undefined> {
  const target = await tagsTargetOf(repository, branch).catch(ignoreFailure);
  return target && remoteRefs(repository, target);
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
  if (tagsOnly.branch === "") return tagsOnly;
  // The remote may have moved on to a commit that this clone lacks.
  const tips = [
    refs?.get(`refs/heads/${tagsOnly.branch}`) ?? [],
    `refs/remotes/${tagsOnly.remote}/${tagsOnly.branch}`,
  ].flat();
  for (const commit of new Set(releases.map(({ begun }) => begun?.commit ?? ""))) {
    const answers = await Promise.all(tips.map((tip) => isAncestor(repository, commit, tip)));
    if (!answers.includes(true)) return pushTargetOf(repository, branch);
  }
  return tagsOnly;
}
