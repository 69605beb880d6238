// Warnings about a run as a whole, where it does less than the user may expect.

import type { DecidedGroup } from "../../detect/decide.js";
import { isKeptInCounter, isKeptInTags } from "../../detect/source/sources.js";
import { nameOfGroup, selectorOf } from "../../detect/survey/names.js";
import { isAnnounced, type Released, type Timeline } from "../../detect/timeline/timeline.js";
import type { Plan } from "../../release/plan.js";
import { type StoppedRun, wasPassedOver } from "../../release/unfinished.js";
import { sameVersion } from "../../version/compare.js";
import { formatVersion } from "../../version/version.js";
import { commandOf, type Situation } from "./gather.js";
import { leftPending } from "./using-up.js";

/** Without tags, the timeline takes a version that was set for a release. The first is only where the project began. */
function wasOnlySet({ version, scheme, source }: DecidedGroup, timeline: Timeline): boolean {
  if (isKeptInCounter(source)) return false;
  const [last, before] = timeline.releases;
  const isSetSince = last && before && !last.tag && sameVersion(last.version, version);
  return (isSetSince && !timeline.untagged.includes(last)) || isAnnounced(version, scheme, timeline);
}

/** For `--finish`, which tags no version that was only set. */
export function unfinishedWarnings({ groups, history }: Situation): string[] {
  return groups
    .filter((group) => wasOnlySet(group, history.timelineOf(group)))
    .map((group) => {
      const version = formatVersion(group.version);
      return `${nameOfGroup(group)} ${version} has no tag, and no commit says that it releases it. To release HEAD, run \`autoversion set ${version} --tag${selectorOf(group)}\``;
    });
}

function droppedPush({ choices: { push, tag, commit }, context }: Situation): string[] {
  const flag = commit === false ? "--no-commit" : tag === false && "--no-tag";
  return push && flag && !context.pending
    ? [`${flag} turns off the push too, so nothing is pushed. Use \`git push\``]
    : [];
}

function untaggedReleases({ groups, history, settingsOf, isAuto }: Situation, { releases }: Plan): string[] {
  return groups.flatMap((group) => {
    const { isTagging, untagged } = history.timelineOf(group);
    const tags = settingsOf(group).steps.includes("tag");
    // `auto` tags them itself. A step that makes no tag has not read the commits.
    const isLeft = (release: Released): boolean => isAuto !== tags || (isAuto && wasPassedOver(group, release));
    const isTaggedNow = ({ version }: Released): boolean =>
      tags && releases.some((release) => release.id === group.id && release.new === formatVersion(version));
    return untagged
      .filter((release) => isTagging && isLeft(release) && !isTaggedNow(release))
      .map(
        ({ version, commit }) =>
          `${formatVersion(version)} was committed in ${commit.slice(0, 7)}, and has no tag. \`autoversion auto --finish${selectorOf(group)}\` makes it`,
      );
  });
}

/** Where releases get no tags as a rule, `--finish` tags only the last. */
function passedOver({ groups, history, choices }: Situation): string[] {
  return (choices.finish ? groups : []).flatMap((group) => {
    const { isTagging, untagged, releases } = history.timelineOf(group);
    const [, older] = untagged;
    if (isTagging || !older || untagged[0] !== releases[0]) return [];
    return `${nameOfGroup(group)} ${formatVersion(older.version)} was committed in ${older.commit.slice(0, 7)}, and gets no tag: where earlier releases have none, only the last is finished. Use \`git tag\` for the others`;
  });
}

function droppedNextDev({ choices, groups }: Situation): string[] {
  return (choices.nextDev ? groups : [])
    .filter(({ source }) => isKeptInTags(source))
    .map((group) => `--next-dev does nothing for ${nameOfGroup(group)}, whose version comes from git's tags`);
}

/** A step that is another, or that comes after further commits, may have been meant as a new release. */
function onlyFinishes({ target, isAuto }: Situation, { releases }: Plan, finished: readonly StoppedRun[]): string[] {
  const overtaken = finished.find(({ record, hasLaterCommits }) => hasLaterCommits && record.goal);
  if (overtaken && releases.some(({ commit }) => !commit)) {
    return [
      `the commits since \`${overtaken.record.command}\` stopped go into its release, but not into its version or its notes`,
    ];
  }
  const other = finished.find(({ record, hasLaterCommits }) => hasLaterCommits || record.command !== commandOf(target));
  if (!other || isAuto) return [];
  return [`this run only finishes \`${other.record.command}\`, which had stopped. Run it again for a new release`];
}

/** `finished` is set for a run that finishes releases. */
export function noticesOf(situation: Situation, plan: Plan, finished: readonly StoppedRun[] | undefined): string[] {
  return [
    ...droppedPush(situation),
    ...droppedNextDev(situation),
    ...passedOver(situation),
    ...leftPending(situation, plan),
    ...(finished ? onlyFinishes(situation, plan, finished) : untaggedReleases(situation, plan)),
  ];
}
