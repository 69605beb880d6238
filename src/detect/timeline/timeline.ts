// What a group has released on this branch, and how far its last release got. Pure.

import { compareVersions, isPrerelease, sameVersion } from "../../version/compare.js";
import { isDevelopment, type Scheme } from "../../version/step.js";
import type { Version } from "../../version/version.js";
import { type CommitKind, type Habits, kindOf, type VersionCommit } from "./commit-kinds.js";
import type { VersionTag } from "./series.js";
import { follows } from "./standing.js";

export interface TimelineFacts extends Omit<Habits, "hasTags"> {
  /** The version that the group has now. */
  version: Version;
  /** Its tags that stand on the branch, highest first. */
  tags: readonly VersionTag[];
  allTags: readonly VersionTag[];
  /** Those of `tags` that are above the version, and whose own version the group's file held at the time. */
  onceHeld: readonly VersionTag[];
  /** Since its last tag at least, newest first. */
  commits: readonly VersionCommit[];
}

export interface Released {
  version: Version;
  /** Where it stands on the branch. Later commits belong to the next release. */
  commit: string;
  tag?: VersionTag;
  /** Without a tag of its own: another group has been tagged at its commit, or since. */
  isUnderTag?: boolean;
}

export interface Timeline {
  /** Highest first. */
  releases: Released[];
  /** Those of them that are release commits without a tag, newest first. */
  untagged: Released[];
  /** The group's releases get tags, so one without is unfinished. */
  isTagging: boolean;
  /** Every version that has a tag, on any branch. None can be released again. */
  taken: readonly VersionTag[];
  /** A release that the version was taken back from, while none has followed it yet. */
  withdrawn?: VersionTag;
  /** It has only the version that it came with, no tag, and no other group's tag since. */
  isNew: boolean;
}

/** With more untagged release commits in a row, or versions set by hand, the project has given up its tags. */
const MAX_UNTAGGED = 3;
const MAX_SET_BY_HAND = 1;

const isAbove = (a: Version, b: Version): boolean => compareVersions(a, b) > 0 && !sameVersion(a, b);

const isArrival = ({ from, isUnderTag }: VersionCommit): boolean => !from && !isUnderTag;

/** A higher tag is left behind if the file went back from it, or if the group went on under tags of another name. */
function tagsThatCount({ version, tags, onceHeld }: TimelineFacts): VersionTag[] {
  const own = tags.find((tag) => !isAbove(tag.version, version));
  const isOldName = (tag: VersionTag): boolean =>
    own !== undefined && isAbove(tag.version, version) && own.pattern !== tag.pattern && !follows(tag, own);
  return tags.filter((tag) => !onceHeld.includes(tag) && !isOldName(tag));
}

/** The commits whose version the branch still has, or has gone on from. A revert takes one back. */
function notTakenBack({ commits, version }: TimelineFacts): VersionCommit[] {
  const lowering = commits.filter(({ from, to }) => from && isAbove(from, to));
  return commits.filter((commit, index) => {
    const takesItBack = (later: VersionCommit): boolean =>
      commits.indexOf(later) < index && isAbove(commit.to, later.to);
    return !isAbove(commit.to, version) && !lowering.some(takesItBack);
  });
}

/** One release for each version, at the earliest of its commits. */
function releasesAt(commits: readonly VersionCommit[]): Released[] {
  return commits
    .filter((commit) => commits.findLast(({ to }) => sameVersion(to, commit.to)) === commit)
    .map(({ to, commit, isUnderTag }) => ({ version: to, commit, ...(isUnderTag && { isUnderTag }) }));
}

export function timelineOf(facts: TimelineFacts): Timeline {
  const tags = tagsThatCount(facts);
  const habits = { ...facts, hasTags: tags.length > 0 };
  const standing = notTakenBack(facts);
  const ofKinds = (...kinds: CommitKind[]): VersionCommit[] =>
    standing.filter((commit) => kinds.includes(kindOf(commit, habits)));

  const tagged = tags.map((tag): Released => ({ version: tag.version, commit: tag.commit, tag }));
  const squashed = releasesAt(ofKinds("release", "by-hand")).flatMap((release) => {
    const tag = facts.allTags.find(({ version }) => sameVersion(version, release.version));
    return tag && !tag.reachable ? { ...release, tag } : [];
  });
  const highestFirst = (releases: Released[]): Released[] =>
    releases.sort((a, b) => compareVersions(b.version, a.version));
  const [lastTagged] = highestFirst([...tagged, ...squashed]);

  const isNew = ({ version }: Released): boolean =>
    (!lastTagged || isAbove(version, lastTagged.version)) &&
    !facts.allTags.some((tag) => sameVersion(tag.version, version));
  const untagged = releasesAt(ofKinds("release")).filter(isNew);
  const byHand = releasesAt(ofKinds("by-hand")).filter(
    (release) => isNew(release) && !untagged.some(({ version }) => sameVersion(version, release.version)),
  );
  const isTagging = lastTagged !== undefined && untagged.length <= MAX_UNTAGGED && byHand.length <= MAX_SET_BY_HAND;
  // Where releases get tags, a version that was set by hand is only announced. Elsewhere it is the release.
  const releases = highestFirst([...tagged, ...squashed, ...untagged, ...(isTagging ? [] : byHand)]);
  // A development version or a count is no release, but the commits have to be read from somewhere.
  const first = releases.length === 0 ? releasesAt(standing).slice(-1) : [];
  return {
    releases: [...releases, ...first],
    // If other packages were tagged since, and this one never is, it goes without.
    untagged: untagged.filter(({ isUnderTag }) => isTagging || !isUnderTag),
    isTagging,
    taken: facts.allTags,
    isNew: facts.allTags.length === 0 && facts.commits.length === 1 && facts.commits.every(isArrival),
    withdrawn: facts.onceHeld.find((tag) => !tags.some((other) => follows(other, tag))),
  };
}

/** The last release, if the version is behind it. */
export function releaseAbove(version: Version, { releases: [last] }: Timeline): Released | undefined {
  return last && isAbove(last.version, version) ? last : undefined;
}

/** The tag that rules a version out: its own, or for a prerelease that of the final version. */
export function tagTaking(version: Version, { taken }: Timeline): VersionTag | undefined {
  const final = isPrerelease(version) ? { ...version, suffix: "" } : version;
  return taken.find((tag) => sameVersion(tag.version, version) || sameVersion(tag.version, final));
}

/** Whether the group has a version that is yet to be released as it is. */
export function isAnnounced(version: Version, scheme: Scheme, timeline: Timeline): boolean {
  const [last] = timeline.releases;
  return (
    last !== undefined &&
    isAbove(version, last.version) &&
    !isDevelopment(version, scheme) &&
    !tagTaking(version, timeline)
  );
}
