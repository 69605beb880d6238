// The settings of a group's release: from the root's config, then the group's own, then the call.

import { absolute, isInside } from "../base/paths.js";
import type { Config, Settings } from "../config/config.js";
import type { Facts } from "../detect/facts.js";
import type { Group } from "../detect/groups/groups.js";
import type { Level } from "../version/level.js";

export const GIT_STEPS = ["commit", "tag", "push"] as const;

export type GitStepName = (typeof GIT_STEPS)[number];

export interface GitChoices extends Partial<Record<GitStepName | "sign", boolean>> {
  /** After the tag, commit the development version that this step leads to. `false` overrides the config. */
  nextDev?: Level | false;
  /** With `auto`: tag what is committed and has no tag, and start nothing new. */
  finish?: boolean;
  /** The call is for every package. */
  all?: boolean;
}

export interface ReleaseSettings {
  steps: GitStepName[];
  /** Another release tool's settings say that it gets versions and no tags. It never had one, and the call did not name it. */
  isTagless?: boolean;
  sign: boolean;
  /** Names and globs. With none, any branch will do. */
  branches: string[];
  commitMessage?: string;
  tagMessage?: string | false;
  /** Absolute globs of further files for the release commit. */
  add: string[];
  nextDev?: Level;
  hooks: NonNullable<Settings["hooks"]>;
}

/** A step brings the ones before it. A call's `false` drops that step and those after it. */
export function gitStepsFor(configured: Partial<Record<GitStepName, boolean>>, called: GitChoices): GitStepName[] {
  const needsTag = Boolean(called.finish || called.nextDev);
  const last = GIT_STEPS.findLastIndex((step) => called[step] || configured[step] || (step === "tag" && needsTag));
  const dropped = GIT_STEPS.findIndex((step) => called[step] === false);
  return GIT_STEPS.filter((_, index) => index <= last && (dropped < 0 || index < dropped));
}

/** The configs at and above a group's folder, outermost first. One that turns detection off stands alone. */
function configsAbove({ configs }: Pick<Facts, "configs">, folder: string): Config[] {
  const above = configs
    .filter((each) => isInside(each.folder, folder))
    .sort((a, b) => a.folder.length - b.folder.length);
  const start = above.findLastIndex(({ config }) => config.settings.detect === false);
  return above.slice(Math.max(start, 0)).map(({ config }) => config);
}

export function settingsFor(
  facts: Pick<Facts, "configs">,
  { folder, terms, allTags }: Pick<Group, "folder" | "terms" | "allTags">,
  called: GitChoices,
): ReleaseSettings {
  const configs = configsAbove(facts, folder);
  const git: NonNullable<Settings["git"]> = Object.assign({}, ...configs.map(({ settings }) => settings.git));
  const isTagless = called.all && terms.isUntagged && allTags.length === 0;
  const steps = gitStepsFor(git, called).filter((step) => !isTagless || step !== "tag");
  // The job that only finishes may have no branch to commit on.
  const nextDev = called.nextDev ?? (called.finish ? undefined : git["next-dev"]);
  return {
    steps,
    isTagless,
    sign: called.sign ?? git.sign ?? false,
    branches: [git.branch ?? []].flat(),
    commitMessage: git["commit-message"],
    tagMessage: git["tag-message"],
    add: configs.flatMap((config) => config.settings.git?.add?.map((glob) => absolute(config.folder, glob)) ?? []),
    nextDev: (steps.includes("tag") && nextDev) || undefined,
    hooks: Object.assign({}, ...configs.map(({ settings }) => settings.hooks)),
  };
}
