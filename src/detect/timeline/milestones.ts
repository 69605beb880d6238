// The last few versions that a branch has been through, by its tags and by the commits that changed the version. Pure.

import { firstLineOf } from "../../base/lines.js";
import { compareVersions, isPrerelease, sameVersion } from "../../version/compare.js";
import { isDevelopment } from "../../version/step.js";
import type { Version } from "../../version/version.js";
import { kindOf, type VersionCommit } from "./commit-kinds.js";
import type { VersionTag } from "./series.js";
import type { TimelineFacts } from "./timeline.js";

/** A version, with the revisions at which the files are worth reading. The present one may have none. */
export interface Milestone {
  version: Version;
  isFinal: boolean;
  /** The commit that brought it into the group's file. */
  commit?: string;
  subject?: string;
  tag?: VersionTag;
  /** The last revision that had it. */
  until?: string;
}

const RELEASES_WANTED = 4;
const FINALS_WANTED = 3;
/** Far enough back to meet an earlier minor version. */
const MAX_TAGS = 50;

function lastOfEarlierMinor(versions: readonly Version[]): number {
  const minors = versions.map(({ numbers }) => numbers.slice(0, 2).join("."));
  return minors.findIndex((minor) => minor !== minors[0]);
}

/** Whether these versions, newest first, are enough to choose from. */
export function isEnough(versions: readonly Version[]): boolean {
  const finals = versions.filter((version) => !isPrerelease(version));
  return versions.length >= RELEASES_WANTED && finals.length >= FINALS_WANTED && lastOfEarlierMinor(versions) > 0;
}

/**
 * The last few, the last few final ones with those that came just before them, and the two around the last change of
 * the minor number, for forms such as `1.2`.
 */
function worthReading(all: readonly Milestone[]): Milestone[] {
  const change = lastOfEarlierMinor(all.map(({ version }) => version));
  const finals = all.flatMap(({ isFinal }, index) => (isFinal ? index : [])).slice(0, FINALS_WANTED);
  const wanted = [change - 1, change, ...finals, ...finals.slice(0, -1).map((index) => index + 1)];
  return all.filter((_, index) => index < RELEASES_WANTED || wanted.includes(index));
}

/** Each tag that no commit accounts for goes above the first lower version. */
function withTags(arrived: readonly Milestone[], tagged: readonly Milestone[]): Milestone[] {
  const all = [...arrived];
  for (const milestone of tagged) {
    if (all.some(({ version }) => sameVersion(version, milestone.version))) continue;
    const index = all.findIndex(({ version }) => compareVersions(version, milestone.version) < 0);
    all.splice(index < 0 ? all.length : index, 0, milestone);
  }
  return all;
}

/** Newest first, starting with the present version. `commits` are those of the main line, and `head` is its end. */
export function milestonesOf(facts: Omit<TimelineFacts, "onceHeld">, head: string): Milestone[] {
  const { version: present, tags, allTags, scheme, isCounter } = facts;
  const at = (version: Version, more: Partial<Milestone> = {}): Milestone => ({
    version,
    isFinal: !isPrerelease(version) && !isDevelopment(version, scheme),
    tag: [...tags, ...allTags].find((tag) => sameVersion(tag.version, version)),
    ...more,
  });
  const isCount = (commit: VersionCommit): boolean =>
    isCounter && kindOf(commit, { ...facts, hasTags: tags.length > 0 }) === "count" && !at(commit.to).tag;
  const arrived = facts.commits
    .filter((commit) => !isCount(commit))
    .map(({ to, commit, message }) => at(to, { commit, subject: firstLineOf(message) }));
  const isNew = !arrived[0] || !sameVersion(arrived[0].version, present);
  const wasCounted = facts.commits.slice(0, 1).some((commit) => isCount(commit) && sameVersion(commit.to, present));
  const now = isNew ? [at(present, wasCounted ? { isFinal: false } : {})] : [];
  const earlierTags = tags.filter(({ version }) => compareVersions(version, present) < 0).slice(0, MAX_TAGS);
  const all = withTags(
    [...now, ...arrived],
    earlierTags.map(({ version }) => at(version)),
  );
  const ended = all.map((milestone, index) => {
    const next = all[index - 1];
    const arrival = next?.commit ?? (next?.tag?.reachable ? next.tag.commit : undefined);
    return { ...milestone, until: next && (arrival ? `${arrival}^` : head) };
  });
  return worthReading(ended);
}
