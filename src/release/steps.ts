// What a release does besides changing files: the steps from the state that it is in to the one that was asked for.

import { Failure } from "../base/failure.js";
import { isDefined } from "../base/lists.js";
import { DEFAULTS, type HookName } from "../config/schema.js";
import { nameOfGroup } from "../detect/survey/names.js";
import { withName } from "../detect/survey/tagging.js";
import type { PushTarget } from "../git/push.js";
import type { GitStep } from "../git/release.js";
import { fillPlaceholders } from "../version/placeholders.js";
import { formatVersion, type Version } from "../version/version.js";
import { type Release, STATES, type State } from "./releases.js";
import type { GitStepName, ReleaseSettings } from "./settings.js";

export type Step =
  | {
      type: "hook";
      name: HookName;
      command: string;
      /** In a release of several: the one that it runs for. */
      package?: string;
    }
  /** The `write` of `[commands]`. */
  | { type: "command"; command: string }
  /** Writes the next development version, and commits it. */
  | { type: "next-dev"; message: string; sign: boolean }
  | GitStep;

export interface PlannedStep {
  step: Step;
  /** The index of the release that it is for. A commit or a push is for all, and has the first. */
  release: number;
  /** What the record calls it. All tags of a run have one key. */
  key: string;
}

/** A release with its settings. */
export interface SettledRelease extends Release {
  settings: ReleaseSettings;
  /** The development version to commit after its tag. */
  nextDev?: Version;
}

export interface StepWishes {
  /** Where the push goes. With no `refs`, only tags are pushed. */
  upstream?: PushTarget;
  /** Whether a step is to be passed over: an earlier run completed it, or it is the hook that has called this run. */
  skips(key: string): boolean;
}

const MAX_TAGS_IN_SUBJECT = 4;

const STATE_AFTER: Record<GitStepName, State> = { commit: "committed", tag: "tagged", push: "pushed" };

/** Whether a git step was asked for, and is still to be taken. */
export function lacks({ settings, begun }: SettledRelease, step: GitStepName): boolean {
  return settings.steps.includes(step) && (!begun || STATES.indexOf(begun.state) < STATES.indexOf(STATE_AFTER[step]));
}

function filledFor({ group, values }: Release, template: string): string {
  return fillPlaceholders(withName(template, group), values);
}

/** A version alone would not say which package of a workspace it is for, so there the tags stand in its place. */
function messageFor(releases: readonly Release[], configured: string | undefined, usual: string): string {
  const [first] = releases as [Release];
  if (releases.length === 1 && (configured || !first.group.isMember)) return filledFor(first, configured ?? usual);
  const list = releases.map(
    ({ tags, group, values }) => tags[0] ?? `${nameOfGroup(group)}@${formatVersion(values.version)}`,
  );
  const [subject, body] =
    list.length > MAX_TAGS_IN_SUBJECT ? [`${list.length} packages`, `\n\n${list.join("\n")}`] : [list.join(", "), ""];
  const template = (configured ?? usual).replace(/(?:\{name\}\W*)?v?\{version\}/, () => subject);
  return filledFor(first, template) + body;
}

function commitSteps(releases: readonly SettledRelease[]): Step[] {
  if (!releases.some((release) => lacks(release, "commit"))) return [];
  const configured = releases.map(({ settings }) => settings.commitMessage).find(isDefined);
  const message = messageFor(releases, configured, DEFAULTS.commitMessage);
  return [{ type: "commit", message, sign: releases.some(({ settings }) => settings.sign) }];
}

function tagSteps(release: SettledRelease): Step[] {
  const { settings, begun } = release;
  const { sign, tagMessage } = settings;
  // A lightweight tag cannot be signed.
  const message =
    tagMessage === false && !sign ? undefined : messageFor([release], tagMessage || undefined, DEFAULTS.tagMessage);
  const names = lacks(release, "tag") ? release.tags.filter((name) => !begun?.tags.includes(name)) : [];
  return names.map((name) => ({ type: "tag", name, message, sign, ...(begun?.commit && { commit: begun.commit }) }));
}

function nextDevSteps(releases: readonly SettledRelease[]): Step[] {
  const opened = releases.flatMap(({ group, nextDev }) => {
    const name = releases.length > 1 || group.isMember ? `${nameOfGroup(group)} ` : "";
    return nextDev ? name + formatVersion(nextDev) : [];
  });
  const what =
    opened.length > MAX_TAGS_IN_SUBJECT ? `the next versions of ${opened.length} packages` : opened.join(", ");
  return what
    ? [{ type: "next-dev", message: `Start ${what}`, sign: releases.some(({ settings }) => settings.sign) }]
    : [];
}

function pushSteps(releases: readonly SettledRelease[], upstream: PushTarget | undefined): Step[] {
  const pushed = releases.filter((release) => lacks(release, "push"));
  const tags = pushed.flatMap((release) => release.tags);
  const [tag = ""] = tags;
  return pushed.length > 0 && upstream ? [{ type: "push", ...upstream, tag, ...(tags.length > 1 && { tags }) }] : [];
}

function writeSteps({ group, begun }: Release): Step[] {
  const { commands } = group.config.settings;
  if (!commands || (begun && begun.state !== "written")) return [];
  if (commands.write) return [{ type: "command", command: commands.write }];
  throw new Failure("[commands] has `read` but no `write`", "Add the command that stores AUTOVERSION_NEW.");
}

/** Names a hook of one package, whatever version it runs for. */
export function hookKey(name: string, folder: string): string {
  return `${name} ${folder}`;
}

/** What the record calls a hook, or the write command, that runs for one version. */
export function keyFor(name: string, folder: string, version: Version): string {
  return `${hookKey(name, folder)} ${formatVersion(version)}`;
}

export function stepsOf(releases: readonly SettledRelease[], { upstream, skips }: StepWishes): PlannedStep[] {
  const forAll = (steps: Step[]): PlannedStep[] => steps.map((step) => ({ step, release: 0, key: step.type }));
  const forEach = (stepsFor: (release: SettledRelease) => Step[]): PlannedStep[] =>
    releases.flatMap((release, index) =>
      stepsFor(release).flatMap((step) => {
        if (step.type === "tag") return { step, release: index, key: step.type };
        const name = step.type === "hook" ? step.name : step.type;
        const key = keyFor(name, release.group.folder, release.next);
        return skips(hookKey(name, release.group.folder)) || skips(key) ? [] : { step, release: index, key };
      }),
    );
  const hooks = (nameFor: (release: SettledRelease) => HookName | false | undefined): PlannedStep[] =>
    forEach((release) => {
      const name = nameFor(release);
      const command = name && release.settings.hooks[name];
      const forPackage = releases.length > 1 && { package: nameOfGroup(release.group) };
      return name && command ? [{ type: "hook", name, command, ...forPackage }] : [];
    });
  return [
    ...hooks(({ begun }) => !begun && "before-write"),
    ...forEach(writeSteps),
    ...hooks((release) => lacks(release, "commit") && "before-commit"),
    ...forAll(commitSteps(releases)),
    ...hooks((release) => lacks(release, "tag") && "before-tag"),
    ...forEach(tagSteps),
    // It still sees the released version in the files.
    ...hooks((release) => lacks(release, "push") && "before-push"),
    ...forAll(nextDevSteps(releases)),
    ...forAll(pushSteps(releases, upstream)),
    ...hooks(({ settings }) => settings.steps.includes("push") && "after-push"),
    ...hooks(({ level }) => level && `after-${level}`),
    ...hooks(() => "after"),
  ];
}
