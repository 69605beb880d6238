// What git has to allow before a plan's first step.

import { globTest } from "../../base/globs.js";
import { relativeTo } from "../../base/paths.js";
import { checkReadiness, type Requirements } from "../../git/readiness.js";
import type { Repository } from "../../git/repository.js";
import type { ReleaseChoices } from "./gather.js";
import type { Round } from "./planning.js";

/** What a stopped run has left is no reason to refuse its rerun, but an edit that would slip into its commit is. */
function dirtTest({ plan, continues }: Round, top: string, hasStopped: boolean): Requirements["mayBeDirty"] {
  const edited = new Set(continues.flatMap(({ editedSince }) => editedSince));
  const commits = plan.steps.some(({ step }) => step.type === "commit");
  if (continues.some(({ record }) => record.isWritten)) return (path) => !commits || !edited.has(path);
  const left = new Set(continues.flatMap(({ record }) => Object.keys(record.checksums)));
  const isAdded = globTest(
    top,
    hasStopped ? plan.releases.flatMap(({ settings }) => settings.add.map((glob) => relativeTo(top, glob))) : [],
  );
  return (path) => left.has(path) || isAdded(path);
}

/** `hasStopped` says that an earlier run for these groups failed, so that its hooks may have changed the files under `add`. */
export function checkGit(
  repository: Repository,
  round: Round,
  { allowDirty, branch }: ReleaseChoices,
  hasStopped: boolean,
): Promise<void> {
  const { releases, steps, files } = round.plan;
  return checkReadiness(repository, {
    files,
    mayBeDirty: allowDirty ? undefined : dirtTest(round, repository.top, hasStopped),
    pushesTo: branch,
    branches: releases.map(({ settings }) => settings.branches).filter((names) => names.length > 0),
    onlyTags: releases.every(({ commit, nextDev }) => commit && !nextDev),
    tags: steps.flatMap(({ step }) => (step.type === "tag" ? step.name : [])),
  });
}
