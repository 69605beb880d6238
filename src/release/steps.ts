// What a release does besides changing files.

import type { PushTarget, Step } from "../base/changes.js";
import type { Settings } from "../config/config.js";
import { DEFAULTS, type HookName } from "../config/schema.js";
import type { Level } from "../version/conventional.js";
import { fillPlaceholders, type PlaceholderValues } from "../version/placeholders.js";

const GIT_STEPS = ["commit", "tag", "push"] as const;

export type GitStep = (typeof GIT_STEPS)[number];

export type GitChoices = Partial<Record<GitStep | "sign", boolean>>;

/** A step brings the ones before it. A call's `false` drops that step and those after it. */
export function gitStepsFor(configured: GitChoices, called: GitChoices): GitStep[] {
  const last = GIT_STEPS.findLastIndex((step) => called[step] || configured[step]);
  const dropped = GIT_STEPS.findIndex((step) => called[step] === false);
  return GIT_STEPS.filter((_, index) => index <= last && (dropped < 0 || index < dropped));
}

export function tagNameFor({ git }: Settings, values: PlaceholderValues): string {
  return fillPlaceholders(git?.["tag-name"] ?? DEFAULTS.tagName, values);
}

export interface StepChoices {
  gitSteps: GitStep[];
  sign: boolean;
  level?: Level;
  /** Where the branch is pushed to. */
  upstream?: PushTarget;
}

export function planSteps(
  settings: Settings,
  values: PlaceholderValues,
  { gitSteps, sign, level, upstream }: StepChoices,
): Step[] {
  const { git = {}, hooks = {}, commands } = settings;
  const hook = (name: HookName): Step[] => (hooks[name] ? [{ type: "hook", name, command: hooks[name] }] : []);
  const tag = tagNameFor(settings, values);
  // A lightweight tag cannot be signed.
  const tagMessage = git["tag-message"] === false && !sign ? undefined : git["tag-message"] || DEFAULTS.tagMessage;
  const steps: Record<GitStep, Step> = {
    commit: {
      type: "commit",
      message: fillPlaceholders(git["commit-message"] ?? DEFAULTS.commitMessage, values),
      sign,
    },
    tag: { type: "tag", name: tag, message: tagMessage && fillPlaceholders(tagMessage, values), sign },
    push: { type: "push", remote: "", branch: "", ...upstream, tag },
  };
  return [
    ...hook("before-write"),
    ...(commands?.write ? [{ type: "command", command: commands.write } as const] : []),
    ...gitSteps.flatMap((step) => [...hook(`before-${step}`), steps[step]]),
    ...(gitSteps.includes("push") ? hook("after-push") : []),
    ...(level ? hook(`after-${level}`) : []),
    ...hook("after"),
  ];
}
