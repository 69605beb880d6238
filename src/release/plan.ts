// Decisions and wishes in, a plan out. Pure and synchronous: a dry run prints the plan, and a real run performs it.

import type { FileChange, Replacement } from "../base/changes.js";
import { changesFrom } from "../base/changes.js";
import { Failure } from "../base/failure.js";
import { groupBy, unique } from "../base/lists.js";
import type { TextFile } from "../base/text.js";
import type { DecidedGroup } from "../detect/decide/decide.js";
import { learnsLines } from "../detect/history/learn.js";
import { doubtfulIn, driftIn, filesOf, refuseDrift } from "../detect/status.js";
import { complaintFailure } from "../formats/markdown/versions.js";
import { textOf } from "../formats/site.js";
import type { Commit } from "../git/history.js";
import type { PlaceholderValues } from "../version/placeholders.js";
import { fillPlaceholders, isoDate } from "../version/placeholders.js";
import type { Version } from "../version/version.js";
import { formatVersion, isSameText } from "../version/version.js";
import { planChangelog } from "./changelog.js";
import { brokenRanges, editsFor } from "./edits.js";
import type { Choice, Target } from "./next.js";
import { chooseVersion, reported } from "./next.js";
import type { GitWishes, PlannedStep, Step } from "./steps.js";
import { stepsOf } from "./steps.js";

export interface Wishes {
  target: Target;
  today: Date;
  /** For `auto`: each group's commits since its last release, newest first. */
  commits: ReadonlyMap<DecidedGroup, Commit[]>;
  /** For each group that keeps one. */
  changelogs: ReadonlyMap<DecidedGroup, TextFile>;
  git: GitWishes;
  /** The clone lacks its older commits. */
  isShallow: boolean;
  /** Files that are to stay as they are. */
  without: ReadonlySet<string>;
}

/** One group's step from its version to the next. */
export interface Release extends Choice {
  group: DecidedGroup;
  next: Version;
  /** What its placeholders stand for. */
  values: PlaceholderValues;
  tag: string;
}

export interface Plan {
  releases: Release[];
  changes: FileChange[];
  steps: PlannedStep[];
  /** The files for the release commit. */
  files: string[];
  warnings: string[];
  /** Why there is nothing to do. */
  skipped?: string;
}

export function idlePlan(skipped: string | undefined, releases: Release[] = []): Plan {
  return { releases, changes: [], steps: [], files: [], warnings: [], skipped };
}

export function moves({ values, group }: Release): boolean {
  return !isSameText(values.version, group.version);
}

export function releaseOf(group: DecidedGroup, choice: Choice & { next: Version }, today: Date): Release {
  const values = { version: reported(group, choice.next, today), previous: group.version, date: today };
  return { ...choice, group, values, tag: fillPlaceholders(group.tagPattern, values) };
}

/** The releases that the wishes call for. `reason` says why there is none. */
export function releasesFor(
  groups: readonly DecidedGroup[],
  { target, today, commits }: Wishes,
): { releases: Release[]; reason?: string } {
  const choices = groups.map((group) => {
    if ("step" in target) refuseDrift(group);
    return { group, ...chooseVersion(group, target, today, commits.get(group) ?? []) };
  });
  const releases = choices.flatMap(({ group, next, ...choice }) =>
    next ? releaseOf(group, { ...choice, next }, today) : [],
  );
  return { releases, reason: choices[0]?.reason };
}

function editsOf(release: Release, { changelogs }: Wishes): Replacement[] {
  const { group, values, tag } = release;
  if (!moves(release)) return editsFor(release);
  if (group.complaints.length > 0) throw complaintFailure(group.complaints);
  const changelog = changelogs.get(group);
  const section = { version: formatVersion(values.version), tag, date: isoDate(values.date) };
  return [...editsFor(release), ...(changelog ? planChangelog(changelog, section) : [])];
}

function staleLocks({ group }: Release): string[] {
  const stale = driftIn(group).filter(({ site }) => site.seen === "lock");
  return [...groupBy(stale, ({ site }) => site.file.path)].map(
    ([path, [first]]) =>
      `${path}: the lockfile held ${first && textOf(first.site)}, unlike its manifest, and is brought level`,
  );
}

function hiddenHistory(release: Release): string[] {
  const { config, releases } = release.group;
  const wouldLearn = learnsLines(config) && releases.length > 0 && releases.length < 3;
  if (!wouldLearn || !moves(release) || doubtfulIn(release.group).length === 0) return [];
  return [
    "this is a shallow clone, so past releases cannot tell whether the other lines that hold the old version should move. " +
      "Run `autoversion init` in a full clone and commit its config, or run `git fetch --unshallow`",
  ];
}

/** `rendered` are the new texts of generated files, whose templates have to be read from the disk. */
export function planOf(releases: Release[], wishes: Wishes, rendered: readonly Replacement[] = []): Plan {
  const edits = [...releases.flatMap((release) => editsOf(release, wishes)), ...rendered];
  const changes = changesFrom(edits).filter(({ file }) => !wishes.without.has(file.path));
  const steps = stepsOf(releases, wishes.git);
  const takes = (wanted: Step["type"]): boolean => steps.some(({ type }) => type === wanted);
  const [first] = releases as [Release];
  const next = formatVersion(first.values.version);
  if (changes.length === 0 && !takes("tag")) {
    if (!releases.some(moves)) return idlePlan(`the version is already ${next}`, releases);
    if (!takes("command") && wishes.without.size === 0) {
      throw new Failure(`no file holds the version, only git's tags, so ${next} needs a tag`, "Add --tag, or --push.");
    }
  }

  // Where the version stays, an earlier run has written it, and its files may still wait for their commit.
  const waiting = releases.filter((release) => !moves(release)).flatMap(({ group }) => filesOf(group));
  const files = unique([...changes.map(({ file }) => file.path), ...waiting]);
  const hasCommit = files.length > 0 || releases.some(({ group }) => group.config.settings.git?.add);
  return {
    releases,
    changes,
    files,
    steps: steps.filter(({ type }) => type !== "commit" || hasCommit),
    warnings: releases.flatMap((release) => [
      ...brokenRanges(release),
      ...(wishes.isShallow ? hiddenHistory(release) : []),
      ...("step" in wishes.target ? staleLocks(release) : []),
    ]),
  };
}
