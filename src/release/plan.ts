// Decisions and wishes in, a plan out. Pure and synchronous: a dry run prints the plan, and a real run performs it.

import { changesFrom, type FileChange, type Replacement } from "../base/changes.js";
import { Failure } from "../base/failure.js";
import { unique } from "../base/lists.js";
import type { DecidedGroup } from "../detect/decide/decide.js";
import { filesOf, refuseDrift } from "../detect/status.js";
import { complaintFailure } from "../formats/markdown/versions.js";
import { formatVersion } from "../version/version.js";
import { editsFor } from "./edits.js";
import { moves, type Release, type ReleaseWishes } from "./releases.js";
import { type GitWishes, type PlannedStep, type Step, stepsOf } from "./steps.js";
import { warningsOf } from "./warnings.js";

export interface Wishes extends ReleaseWishes {
  /** All groups that are released by themselves, also those that were not asked for. */
  groups: readonly DecidedGroup[];
  git: GitWishes;
  /** The clone lacks its older commits. */
  isShallow: boolean;
  /** Files that are to stay as they are. */
  without: ReadonlySet<string>;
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

function editsOf(release: Release): Replacement[] {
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

/** `rendered` are the edits of generated files and changelogs, for which more had to be read. */
export function planOf(releases: Release[], wishes: Wishes, rendered: readonly Replacement[] = []): Plan {
  if ("step" in wishes.target) for (const { group } of releases) refuseDrift(group);
  const edits = [...releases.flatMap(editsOf), ...rendered];
  const changes = changesFrom(edits).filter(({ file }) => !wishes.without.has(file.path));
  const steps = stepsOf(releases, wishes.git);
  const takes = (wanted: Step["type"]): boolean => steps.some(({ type }) => type === wanted);
  const nextOf = ({ values }: Release): string => formatVersion(values.version);
  if (changes.length === 0 && !takes("tag") && !releases.some(moves)) {
    return idlePlan(`the version is already ${unique(releases.map(nextOf)).join(" and ")}`, releases);
  }
  const onlyTagged = releases.find((release) => moves(release) && !isStored(release));
  if (onlyTagged && !takes("tag")) {
    throw new Failure(
      `no file holds the version, only git's tags, so ${nextOf(onlyTagged)} needs a tag`,
      "Add --tag, or --push.",
    );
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
    warnings: warningsOf(releases, changes, wishes),
  };
}
