// What a release does besides changing files.

import { Failure } from "../base/failure.js";
import type { GitSettings } from "../config/config.js";
import { DEFAULTS, type HookName } from "../config/schema.js";
import { nameOfGroup } from "../detect/decide/names.js";
import { withName } from "../detect/decide/tagging.js";
import type { PushTarget } from "../git/push.js";
import type { GitStep } from "../git/release.js";
import { fillPlaceholders } from "../version/placeholders.js";
import type { Release } from "./releases.js";

export type Step =
  | {
      type: "hook";
      name: HookName;
      command: string /** In a release of several: the one that it runs for. */;
      package?: string;
    }
  /** The `write` of `[commands]`. */
  | { type: "command"; command: string }
  | GitStep;

/** A step, and the release that it is for. A commit or a push is for all, and names the first. */
export type PlannedStep = Step & { release: Release };

const MAX_TAGS_IN_SUBJECT = 4;

const GIT_STEPS = ["commit", "tag", "push"] as const;

type GitStepName = (typeof GIT_STEPS)[number];

export type GitChoices = Partial<Record<GitStepName | "sign", boolean>>;

/** A step brings the ones before it. A call's `false` drops that step and those after it. */
export function gitStepsFor(configured: GitChoices, called: GitChoices): GitStepName[] {
  const last = GIT_STEPS.findLastIndex((step) => called[step] || configured[step]);
  const dropped = GIT_STEPS.findIndex((step) => called[step] === false);
  return GIT_STEPS.filter((_, index) => index <= last && (dropped < 0 || index < dropped));
}

export interface GitWishes {
  steps: GitStepName[];
  settings: GitSettings;
  sign: boolean;
  /** Where the branch is pushed to. */
  upstream?: PushTarget;
}

function filledFor({ group, values }: Release, template: string): string {
  return fillPlaceholders(withName(template, group), values);
}

/** A version alone would not say which package of a workspace it is for, so there the tags stand in its place. */
function messageFor(releases: readonly Release[], configured: string | undefined, usual: string): string {
  const [first] = releases as [Release];
  if (releases.length === 1 && (configured || !first.group.isMember)) return filledFor(first, configured ?? usual);
  const list = releases.map(({ tags }) => tags[0]);
  const [subject, body] =
    list.length > MAX_TAGS_IN_SUBJECT ? [`${list.length} packages`, `\n\n${list.join("\n")}`] : [list.join(", "), ""];
  return (
    filledFor(
      first,
      (configured ?? usual).replace(/(?:\{name\}\W*)?v?\{version\}/, () => subject),
    ) + body
  );
}

function tagSteps(release: Release, sign: boolean): PlannedStep[] {
  const template = release.group.config.settings.git?.["tag-message"];
  // A lightweight tag cannot be signed.
  const message =
    template === false && !sign ? undefined : messageFor([release], template || undefined, DEFAULTS.tagMessage);
  return release.tags.map((name) => ({ type: "tag", name, message, sign, release }));
}

function writeStep(release: Release): PlannedStep[] {
  const { commands } = release.group.config.settings;
  if (commands && !commands.write) {
    throw new Failure("[commands] has `read` but no `write`", "Add the command that stores AUTOVERSION_NEW.");
  }
  return commands?.write ? [{ type: "command", command: commands.write, release }] : [];
}

export function stepsOf(releases: readonly Release[], { steps, settings, sign, upstream }: GitWishes): PlannedStep[] {
  const [release] = releases as [Release];
  const hooks = (nameFor: (release: Release) => HookName | undefined): PlannedStep[] =>
    releases.flatMap((each): PlannedStep[] => {
      const name = nameFor(each);
      const command = name && each.group.config.settings.hooks?.[name];
      return name && command
        ? [
            {
              type: "hook",
              name,
              command,
              ...(releases.length > 1 && { package: nameOfGroup(each.group) }),
              release: each,
            },
          ]
        : [];
    });
  const message = messageFor(releases, settings["commit-message"], DEFAULTS.commitMessage);
  const tags = releases.flatMap((each) => each.tags);
  const gitSteps: Record<GitStepName, PlannedStep[]> = {
    commit: [{ type: "commit", message, sign, release }],
    tag: releases.flatMap((each) => tagSteps(each, sign)),
    push: [
      {
        type: "push",
        remote: "",
        branch: "",
        ...upstream,
        tag: tags[0] ?? "",
        ...(tags.length > 1 && { tags }),
        release,
      },
      ...hooks(() => "after-push"),
    ],
  };
  return [
    ...hooks(() => "before-write"),
    ...releases.flatMap(writeStep),
    ...steps.flatMap((step) => [...hooks(() => `before-${step}`), ...gitSteps[step]]),
    ...hooks(({ level }) => level && `after-${level}`),
    ...hooks(() => "after"),
  ];
}
