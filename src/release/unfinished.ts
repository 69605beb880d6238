// The releases that were begun and not finished: by a stopped run's record, checked against git, or by git alone. Pure.

import { Failure } from "../base/failure.js";
import type { DecidedGroup } from "../detect/decide.js";
import { isKeptInTags } from "../detect/source/sources.js";
import type { Released, Timeline } from "../detect/timeline/timeline.js";
import { compareVersions, sameVersion } from "../version/compare.js";
import { levelBetween } from "../version/level.js";
import { parseVersion, type Version } from "../version/version.js";
import type { RecordedRelease, RunRecord } from "./record.js";
import { type Begun, type Release, releaseOf, STATES } from "./releases.js";
import { GIT_STEPS } from "./settings.js";
import { keyFor } from "./steps.js";

/** A record, with what git says about it now. */
export interface StoppedRun {
  record: RunRecord;
  /** HEAD is still the commit that it started from. */
  isAtStart: boolean;
  /** Something was committed after it, as far as that can be told from its own commits. */
  hasLaterCommits: boolean;
  /** Its release commit is in the history of HEAD. */
  hasCommit: boolean;
  /** Some of the files for its commit have uncommitted changes. */
  isUncommitted: boolean;
  /** The files that are not as it left them. */
  editedSince: string[];
}

export interface Whereabouts {
  today: Date;
  timelineOf(group: DecidedGroup): Timeline;
  /** Undefined where the remote was not asked, or did not answer. */
  isPushed(tag: string): boolean | undefined;
}

/** Whether the version is kept where only a later step puts it: in a tag, or by a write command that has yet to complete. */
function comesLater({ record, editedSince }: StoppedRun, group: DecidedGroup, next: Version): boolean {
  if (!group.config.settings.commands) return isKeptInTags(group.source);
  return editedSince.length === 0 && !record.done.includes(keyFor("command", group.folder, next));
}

/** Whether the files still have the recorded version, or have only gone on from it, by a count or to a development version. */
function stillHolds(run: StoppedRun, group: DecidedGroup, old: Version, next: Version): boolean {
  if (sameVersion(group.version, old) && comesLater(run, group, next)) return true;
  return sameVersion(group.version, next) || (run.hasCommit && compareVersions(group.version, next) > 0);
}

/** Undefined where the user has undone the release, or has gone on to another. */
function begunBy(
  run: StoppedRun,
  recorded: RecordedRelease,
  group: DecidedGroup,
  next: Version,
  where: Whereabouts,
): Begun | undefined {
  const { record, hasCommit, isUncommitted, isAtStart } = run;
  const { releases } = where.timelineOf(group);
  const existing = group.allTags.filter(({ name }) => recorded.tags.includes(name));
  const tags = existing.map(({ name }) => name);
  const getsTags = recorded.tags.length > 0;
  const isTagged = getsTags && tags.length === recorded.tags.length;
  const madeTags = getsTags && record.done.includes("tag");
  const isOvertaken = releases.some(({ tag, version }) => tag && compareVersions(version, next) > 0);
  const isAnothers = !madeTags && existing.some(({ reachable }) => !reachable);
  if (isOvertaken || isAnothers || (madeTags && !isTagged)) return undefined;
  const isPushed = (): boolean => record.done.includes("push") || tags.every(where.isPushed);
  if (!record.goal) return { state: "written", tags };
  if (isTagged) return { state: isPushed() ? "pushed" : "tagged", commit: existing[0]?.commit, tags };
  if (hasCommit) return { state: record.done.includes("push") ? "pushed" : "committed", commit: record.commit, tags };
  if (isUncommitted) return record.commit ? undefined : { state: "written", tags };
  if (isAtStart && record.files.length > 0) return undefined;
  // The commit was amended or rebased, or the run was killed before it could note it.
  const isOurs = record.commit !== undefined || (record.doing === "commit" && !isAtStart);
  if (!isOurs && record.files.length === 0) {
    // With no files of its own, a clean tree shows no commit. If nothing holds the version either, later commits may change it.
    return isAtStart || sameVersion(group.version, next) ? { state: "written", tags } : undefined;
  }
  const commit = isOurs ? releases.find(({ version }) => sameVersion(version, next))?.commit : undefined;
  return { state: "committed", commit, tags };
}

/** The last git step that was asked for has been taken, and not by the run. */
function isFinishedByHand({ goal, done, doing, commit }: RunRecord, { state }: Begun): boolean {
  if (!goal || done.includes(goal) || doing === goal || (goal === "commit" && commit)) return false;
  return STATES.indexOf(state) > GIT_STEPS.indexOf(goal);
}

/** After a rebase, the tag is on a commit that the branch has left, and its copy holds changes that are in no notes. */
export function refuseStranded({ group, begun }: Release): void {
  const tag = group.allTags.find(({ name, reachable }) => !reachable && begun?.tags.includes(name));
  if (!tag) return;
  throw new Failure(
    `an earlier run made the tag ${tag.name} and did not push it, and its commit ${tag.commit.slice(0, 7)} is not on this branch, as after a rebase`,
    `To release it as it was made, run \`git merge --no-edit ${tag.name}\`, and then this command again.`,
  );
}

/** What a stopped run has left to do. With nothing, its record is void. */
export function leftBy(run: StoppedRun, groups: readonly DecidedGroup[], where: Whereabouts): Release[] {
  if (!run.record.isWritten) return [];
  const byId = new Map(groups.map((group) => [group.id, group]));
  return run.record.releases.flatMap((recorded) => {
    const group = byId.get(recorded.id);
    const [old, next] = [recorded.old, recorded.new].map(parseVersion);
    if (!group || !old || !next || !stillHolds(run, group, old, next)) return [];
    const begun = begunBy(run, recorded, group, next, where);
    if (!begun || isFinishedByHand(run.record, begun)) return [];
    const { level, reason, tags } = recorded;
    return { ...releaseOf(group, { next, level, reason }, where.today, old), tags, begun };
  });
}

/** The last release, if its tag may be one that was made here and never pushed. Like `git push --follow-tags`, it takes an annotated tag on the branch. */
export function mayBeUnpushed({ releases }: Timeline, isFinishing: boolean): Released | undefined {
  const last = releases.find(({ tag }) => tag);
  return isFinishing || (last?.tag?.isAnnotated && last.tag.reachable) ? last : undefined;
}

/** Another release tool has tagged since, and has left this release without. It may never have been published. */
export function wasPassedOver({ terms }: DecidedGroup, { isUnderTag }: Released): boolean {
  return terms.by !== undefined && Boolean(isUnderTag);
}

export interface FinishWishes {
  /** The run takes the git steps up to the push. */
  pushes: boolean;
  /** It was called with --finish. */
  isFinishing: boolean;
  /** Later commits call for another release. */
  goesOn: boolean;
}

/** What git alone shows to be unfinished, oldest first. This is for `auto`, in a run that tags. */
export function unfinishedIn(
  group: DecidedGroup,
  where: Whereabouts,
  { pushes, isFinishing, goesOn }: FinishWishes,
): Release[] {
  const timeline = where.timelineOf(group);
  const { releases, isTagging } = timeline;
  const untagged = timeline.untagged.filter((release) => isFinishing || !wasPassedOver(group, release));
  const finishing = (released: Released, state: Begun["state"]): Release => {
    const previous = releases[releases.indexOf(released) + 1]?.version ?? released.version;
    const choice = { next: released.version, level: levelBetween(previous, released.version) };
    const release = releaseOf(group, choice, where.today, previous);
    const siblings = group.allTags.filter(({ version }) => sameVersion(version, released.version));
    const tags = released.tag ? siblings.map(({ name }) => name) : [];
    return { ...release, ...(released.tag && { tags }), begun: { state, commit: released.commit, tags } };
  };
  // Where releases get no tags as a rule, an old release commit is none of this run's business.
  const open = isTagging ? untagged : untagged.filter((release) => release === releases[0] && (isFinishing || !goesOn));
  const last = pushes ? mayBeUnpushed(timeline, isFinishing) : undefined;
  return [
    ...(last?.tag && where.isPushed(last.tag.name) === false ? [finishing(last, "tagged")] : []),
    ...open.toReversed().map((release) => finishing(release, "committed")),
  ];
}
