// Reads how far earlier runs got with the selected groups.

import { unique } from "../../base/lists.js";
import type { DecidedGroup } from "../../detect/decide.js";
import { isAncestor } from "../../git/ranges.js";
import { dirtyFiles } from "../../git/readiness.js";
import { changedAmong } from "../../git/release.js";
import type { Repository } from "../../git/repository.js";
import { commitOf, currentBranch } from "../../git/run.js";
import { checksumsOf, type RunRecord } from "../../release/record.js";
import type { Release } from "../../release/releases.js";
import {
  leftBy,
  mayBeUnpushed,
  refuseStranded,
  type StoppedRun,
  unfinishedIn,
  type Whereabouts,
} from "../../release/unfinished.js";
import { sameVersion } from "../../version/compare.js";
import type { Situation } from "./gather.js";
import { askRemote, type RemoteRefs } from "./remote.js";

export interface Earlier {
  /** The releases to finish. */
  releases: Release[];
  /** The runs that began them. */
  runs: StoppedRun[];
  /** The runs that have nothing left to finish: they wrote nothing, or the user has undone or finished their work. */
  others: StoppedRun[];
  remote?: RemoteRefs;
}

async function stoppedRunOf(repository: Repository, record: RunRecord, add: string[]): Promise<StoppedRun> {
  // What a hook has checked or built stays true only while no file changes.
  const watched = [...Object.keys(record.checksums), ...(record.isWritten ? [] : await dirtyFiles(repository))];
  const now = checksumsOf(watched);
  const head = await commitOf(repository, "HEAD");
  return {
    record,
    isAtStart: record.start === head,
    hasLaterCommits:
      record.doing !== "commit" && !record.done.includes("next-dev") && (record.commit ?? record.start) !== head,
    hasCommit: record.commit !== undefined && (await isAncestor(repository, record.commit, "HEAD")),
    isUncommitted: (await changedAmong(repository, record.files, record.commit ? [] : add)).length > 0,
    editedSince: Object.keys(now).filter((path) => now[path] !== record.checksums[path]),
  };
}

/** `dueAgain` are the groups whose later commits call for another release. */
export async function readEarlier(
  situation: Situation,
  repository: Repository,
  dueAgain: (group: DecidedGroup) => boolean,
): Promise<Earlier> {
  const { context, choices, isAuto, groups, involved, history, settingsOf } = situation;
  const { timelineOf } = history;
  const branch = situation.records.length > 0 ? await currentBranch(repository) : undefined;
  const records = situation.records.filter((record) => record.branch === branch);
  const addedBy = ({ releases }: RunRecord): string[] =>
    involved.filter(({ id }) => releases.some((each) => each.id === id)).flatMap((group) => settingsOf(group).add);
  const stopped = await Promise.all(records.map((record) => stoppedRunOf(repository, record, addedBy(record))));

  const isFinishing = choices.finish ?? false;
  const takes = (group: DecidedGroup, step: "tag" | "push"): boolean =>
    isAuto && settingsOf(group).steps.includes(step);
  const needsRemote =
    records.some(({ goal, isWritten }) => goal === "push" && isWritten) ||
    groups.some((group) => takes(group, "push") && mayBeUnpushed(timelineOf(group), isFinishing));
  const remote = needsRemote ? await askRemote(repository, choices.branch) : undefined;
  const commits = new Map(involved.flatMap(({ allTags }) => allTags.map(({ name, commit }) => [name, commit])));
  const hasTag = (name: string): boolean | undefined => remote?.has(`refs/tags/${name}`);
  const where: Whereabouts = { today: context.today, timelineOf, isPushed: hasTag };
  // Somebody else may have pushed a tag of the same name while ours was stuck.
  const isOursPushed = (name: string): boolean | undefined =>
    remote && remote.get(`refs/tags/${name}`) === commits.get(name);

  const left = stopped.map((run) => ({ run, releases: leftBy(run, involved, { ...where, isPushed: isOursPushed }) }));
  const recorded = left.flatMap(({ releases }) => releases);
  for (const release of recorded) {
    if (release.begun?.state === "tagged" && settingsOf(release.group).steps.includes("push")) refuseStranded(release);
  }
  const seen = groups
    .filter((group) => takes(group, "tag"))
    .flatMap((group) =>
      unfinishedIn(group, where, { pushes: takes(group, "push"), isFinishing, goesOn: dueAgain(group) }),
    )
    .filter(({ group, next }) => !recorded.some((other) => other.group === group && sameVersion(other.next, next)));
  return {
    releases: unique([...seen, ...recorded]),
    runs: left.flatMap(({ run, releases }) => (releases.length > 0 ? run : [])),
    others: left.flatMap(({ run, releases }) => (releases.length > 0 ? [] : run)),
    remote,
  };
}
