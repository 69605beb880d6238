// Releases and wishes in, a plan out. Pure and synchronous: a dry run prints the plan, and a real run performs it.

import { changesFrom, type FileChange, type Replacement } from "../base/changes.js";
import { Failure } from "../base/failure.js";
import { unique } from "../base/lists.js";
import type { DecidedGroup } from "../detect/decide.js";
import { isKeptInTags } from "../detect/source/sources.js";
import { filesOf, refuseDrift } from "../detect/status.js";
import { nameOfGroup } from "../detect/survey/names.js";
import { complaintFailure } from "../formats/markdown/versions.js";
import type { Expected } from "../git/committed.js";
import { isPrerelease, sameVersion } from "../version/compare.js";
import { formatVersion } from "../version/version.js";
import { editsFor } from "./edits.js";
import type { Target } from "./next.js";
import { nextDevelopment } from "./next-dev.js";
import type { RecordedRelease } from "./record.js";
import { moves, type Release, releaseOf, type State } from "./releases.js";
import type { ReleaseSettings } from "./settings.js";
import { lacks, type PlannedStep, type SettledRelease, type StepWishes, stepsOf } from "./steps.js";
import { refuseSharedSuffix } from "./suffixes.js";
import { warningsOf } from "./warnings.js";

export interface Wishes extends StepWishes {
  target: Target;
  today: Date;
  settingsOf(group: DecidedGroup): ReleaseSettings;
  /** All groups that are released by themselves, also those that were not asked for. */
  groups: readonly DecidedGroup[];
  /** The clone lacks its older commits. */
  isShallow: boolean;
  /** Files that are to stay as they are. */
  without: ReadonlySet<string>;
}

/** What was read for a plan besides the decisions. */
export interface Rendered {
  /** The edits of generated files and changelogs. */
  edits?: readonly Replacement[];
  /** Files that an earlier run has written for these releases, and that may still wait for their commit. */
  files?: readonly string[];
  notes?: ReadonlyMap<Release, string>;
}

export interface PlannedRelease extends RecordedRelease {
  name: string;
  folder: string;
  isMember: boolean;
  isPrivate: boolean;
  isPrerelease: boolean;
  settings: ReleaseSettings;
  notes?: string;
  /** The development version to commit after its tag. */
  nextDev?: string;
  /** How far an earlier run took it, if one did. */
  state?: State;
  /** The release commit, if an earlier run made it. */
  commit?: string;
}

/** Plain data: it can be cloned, and written as JSON. */
export interface Plan {
  releases: PlannedRelease[];
  changes: FileChange[];
  steps: PlannedStep[];
  /** The files for the release commit. */
  files: string[];
  /** What the commit has to hold of versions that were written before this run. */
  expected: Expected[];
  warnings: string[];
  /** Why there is nothing to do. */
  skipped?: string;
}

export function idlePlan(skipped: string | undefined, warnings: string[] = []): Plan {
  return { releases: [], changes: [], steps: [], files: [], expected: [], warnings, skipped };
}

/** A stand-in stays for good, unless `set` fills it in for a build. */
function withoutStandIns(release: SettledRelease, { target }: Wishes): SettledRelease {
  const { group, settings } = release;
  const fillsThem = "version" in target && !settings.steps.includes("tag");
  const taken = group.taken.filter(({ verdict }) => fillsThem || verdict !== "stand-in");
  return { ...release, group: { ...group, taken } };
}

function editsOf(release: Release): Replacement[] {
  if (release.begun) return [];
  if (moves(release) && release.group.complaints.length > 0) throw complaintFailure(release.group.complaints);
  return editsFor(release);
}

/** Whether anything but a tag would keep the new version. A requirement on it does not. */
function isStored({ group }: Release): boolean {
  return (
    group.config.settings.commands !== undefined ||
    group.taken.some(({ site }) => !site.external && site.seen !== "requirement")
  );
}

/** A version that only a tag could keep needs one. Beside the edits of other packages, a warning has to do. */
function unstoredWarnings(releases: readonly SettledRelease[], changes: readonly FileChange[]): string[] {
  const unstored = releases.filter((release) => moves(release) && !isStored(release) && !lacks(release, "tag"));
  const [first] = unstored;
  if (first && (changes.length === 0 || !releases.some((release) => moves(release) && isStored(release)))) {
    throw new Failure(
      `the version comes from git's tags (${formatVersion(first.group.version)}), and no file is known to hold it, so ${formatVersion(first.values.version)} needs a tag`,
      "Add --tag, or --push. If a file does hold it, mark that line `autoversion:sync`.",
    );
  }
  return unstored.map(
    ({ group, values, tags }) =>
      `no file holds the version of ${nameOfGroup(group)}, so it is at ${formatVersion(values.version)} only once you run \`git tag ${tags[0]}\``,
  );
}

export function settled(release: Release, wishes: Pick<Wishes, "settingsOf" | "today">): SettledRelease {
  const { group, next, begun } = release;
  const settings = wishes.settingsOf(group);
  if (settings.isTagless) return { ...release, settings, tags: [] };
  const step = isKeptInTags(group.source) ? undefined : settings.nextDev;
  const nextDev = step && nextDevelopment(group, next, step, wishes.today);
  // The files may have gone on since the release was begun.
  const isDue = nextDev && (!begun || [next, nextDev].some((version) => sameVersion(version, group.version)));
  if (!isDue) return { ...release, settings };
  // A version that some file cannot hold is refused now, before the tag.
  editsFor(releaseOf(group, { next: nextDev }, wishes.today));
  return { ...release, settings, nextDev };
}

function plainDataOf(release: SettledRelease, notes: string | undefined): PlannedRelease {
  const { group, values, tags, level, reason, settings, nextDev, begun } = release;
  const { id, folder, isMember, packages } = group;
  return {
    ...{ id, folder, isMember, tags, level, reason, settings, notes },
    name: nameOfGroup(group),
    old: formatVersion(values.previous),
    new: formatVersion(values.version),
    isPrivate: packages.length > 0 && packages.every(({ manifest }) => manifest.unpublished),
    isPrerelease: isPrerelease(values.version),
    nextDev: nextDev && formatVersion(nextDev),
    state: begun?.state,
    commit: begun?.commit,
  };
}

/** Where the version stays, it was written earlier, and a commit that lacks it must get no tag. */
function expectedOf({ group }: Release): Expected[] {
  const sites = group.source.sites.filter(({ external }) => !external);
  return sites.map(({ file, spans }) => ({ path: file.path, texts: spans.map(({ text }) => text) }));
}

export function planOf(wanted: readonly Release[], wishes: Wishes, rendered: Rendered = {}): Plan {
  if ("step" in wishes.target) for (const { group, begun } of wanted) if (!begun) refuseDrift(group);
  const releases = wanted.map((release) => withoutStandIns(settled(release, wishes), wishes));
  const edits = [...releases.flatMap(editsOf), ...(rendered.edits ?? [])];
  refuseSharedSuffix(edits, releases, wishes.groups);
  const changes = changesFrom(edits).filter(({ file }) => !wishes.without.has(file.path));
  const hasWork = (release: SettledRelease): boolean =>
    Boolean(release.begun) || moves(release) || lacks(release, "tag");
  if (changes.length === 0 && !releases.some(hasWork)) {
    return idlePlan(
      `the version is already ${unique(releases.map(({ values }) => formatVersion(values.version))).join(" and ")}`,
    );
  }
  const unstored = unstoredWarnings(releases, changes);

  const written = releases.filter((release) => !moves(release) && !release.begun?.commit);
  const waiting = written.flatMap(({ group }) => filesOf(group)).filter((path) => !wishes.without.has(path));
  const files = unique([...changes.map(({ file }) => file.path), ...waiting, ...(rendered.files ?? [])]);
  const hasCommit = files.length > 0 || releases.some(({ settings }) => settings.add.length > 0);
  return {
    releases: releases.map((release, index) => plainDataOf(release, rendered.notes?.get(wanted[index] as Release))),
    changes,
    files,
    expected: written.flatMap(expectedOf),
    steps: stepsOf(releases, wishes).filter(({ step }) => step.type !== "commit" || hasCommit),
    warnings: [...unstored, ...warningsOf(releases, changes, wishes)],
  };
}
