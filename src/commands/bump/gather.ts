// Reads what a plan needs besides the decisions.

import { ignoreFailure, UsageFailure } from "../../base/failure.js";
import { memoized, unique } from "../../base/lists.js";
import type { DecidedGroup } from "../../detect/decide.js";
import type { Opened } from "../../detect/open.js";
import type { Selection } from "../../detect/select.js";
import { filesOf } from "../../detect/status.js";
import type { Target } from "../../release/next.js";
import { type RunRecord, stoppedRecords } from "../../release/record.js";
import { type GitChoices, gitStepsFor, type ReleaseSettings, settingsFor } from "../../release/settings.js";
import { formatVersion } from "../../version/version.js";
import type { Context } from "../context.js";
import { ALREADY_MOVED } from "../outcome.js";
import { openProject } from "../project.js";
import { type History, hasLaggards, readHistory } from "./history.js";

export interface ReleaseChoices extends GitChoices, Selection {
  /** Read and change only these files. */
  files?: readonly string[];
  /** Files that are to stay as they are. */
  without?: readonly string[];
  allowDirty?: boolean;
  /** Write each release's section of the changelog, or do not. By default, the config's `changelog` decides. */
  changelog?: boolean;
  /** Put each release's notes into the result, even where no changelog is kept. */
  notes?: boolean;
  /** The remote's branch to push to, as from a detached HEAD. */
  branch?: string;
}

/** What was asked for, and what has been read for it. */
export interface Situation extends Opened {
  context: Context;
  target: Target;
  choices: ReleaseChoices;
  isAuto: boolean;
  named?: string[];
  settingsOf(group: DecidedGroup): ReleaseSettings;
  /** Those of the stopped runs that this one may finish. */
  records: RunRecord[];
  /** The selected groups, and the others that those runs were about. */
  involved: DecidedGroup[];
  history: History;
}

/** In a commit, a version that is new or already differs from HEAD's is left as it is. */
export async function reasonToLeave({ context, groups, choices }: Situation): Promise<string | undefined> {
  const { pending } = context;
  const reason = await pending?.leftAlone();
  if (!pending?.head || reason) return reason;
  const changes = await pending.changes;
  if (!groups.flatMap(filesOf).some((path) => changes.has(path))) return undefined;
  const atHead = { ...context, tree: pending.head, pending: undefined, revision: "HEAD" };
  const before = await openProject(atHead, choices).catch(ignoreFailure);
  const versionsOf = (some: readonly DecidedGroup[]): string =>
    some.map(({ version }) => formatVersion(version)).join();
  return before && versionsOf(before.groups) === versionsOf(groups) ? undefined : ALREADY_MOVED;
}

function refuseConflicts({ finish, nextDev, tag, commit }: ReleaseChoices, isAuto: boolean): void {
  if (finish && !isAuto) throw new UsageFailure("only `auto` takes --finish", "Run `autoversion auto --finish`.");
  if ((finish || nextDev) && (tag === false || commit === false)) {
    throw new UsageFailure(
      `${finish ? "--finish" : "--next-dev"} needs the tag, and this run makes none`,
      "Leave out one of the two flags.",
    );
  }
}

/** A run without git steps finishes none that had some, and `set` only one that was for its version. */
function mayFinish(record: RunRecord, target: Target, groups: readonly DecidedGroup[], hasGitSteps: boolean): boolean {
  const ids = new Set(groups.map(({ id }) => id));
  const isAbout = record.releases.some(({ id }) => ids.has(id));
  return isAbout && (hasGitSteps || !record.goal) && ("step" in target || record.command === commandOf(target));
}

/** The call, as the user typed it. */
export function commandOf(target: Target): string {
  return "version" in target ? `set ${target.version}` : [target.step, target.pre ?? []].flat().join(" ");
}

export async function gather(context: Context, target: Target, choices: ReleaseChoices): Promise<Situation> {
  const { pending, repository, config } = context;
  const isAuto = "step" in target && target.step === "auto";
  refuseConflicts(choices, isAuto);
  const called = pending ? { ...choices, commit: false } : choices;
  const wantsTags = gitStepsFor(config.settings.git ?? {}, called).includes("tag") || isAuto || choices.changelog;
  const opened = await openProject(context, { ...choices, wantsTags });
  const { decisions, groups } = opened;
  const settingsOf = memoized((group: DecidedGroup) => settingsFor(decisions.facts, group, called));
  const steps = new Set(groups.flatMap((group) => settingsOf(group).steps));
  if (choices.branch !== undefined && !steps.has("push") && choices.push !== false && !pending) {
    throw new UsageFailure("--branch says where to push, and this run does not push", "Add --push, or leave it out.");
  }

  const stopped = repository && !pending ? stoppedRecords(repository) : [];
  const records = stopped.filter((record) => mayFinish(record, target, groups, steps.size > 0));
  const ids = new Set(records.flatMap(({ releases }) => releases.map(({ id }) => id)));
  const selectedIds = new Set(groups.map(({ id }) => id));
  const involved = unique([...groups, ...decisions.groups.filter(({ id }) => ids.has(id) && !selectedIds.has(id))]);
  const keepsChangelog = groups.some(({ config }) => choices.changelog ?? config.settings.changelog !== undefined);
  const needsNotes = !pending && (keepsChangelog || choices.notes);
  const withCommits = needsNotes || steps.has("tag") || records.length > 0 || groups.some(hasLaggards);
  const history = await readHistory(context, decisions, involved, isAuto ? "all" : withCommits ? "commits" : "tags");
  return { ...opened, context, target, choices, isAuto, settingsOf, records, involved, history };
}
