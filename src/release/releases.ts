// A release: one group's step from a version to the next, and how far it has got.

import type { DecidedGroup } from "../detect/decide.js";
import type { Decision } from "../detect/sites/sites.js";
import type { Site } from "../formats/site.js";
import { sameNumbers } from "../version/compare.js";
import { fillPlaceholders, type PlaceholderValues } from "../version/placeholders.js";
import { isSameText, type Version } from "../version/version.js";
import type { Change } from "./change-files.js";
import { type Choice, reported } from "./next.js";

/** The states that a release goes through, in order. */
export const STATES = ["written", "committed", "tagged", "pushed"] as const;

export type State = (typeof STATES)[number];

/** How far an earlier run took a release. */
export interface Begun {
  state: State;
  /** The release commit, once there is one. */
  commit?: string;
  /** Those of its tags that exist. */
  tags: readonly string[];
}

/** One group's step from a version to the next. */
export interface Release extends Choice {
  group: DecidedGroup;
  next: Version;
  /** What its placeholders stand for. */
  values: PlaceholderValues & { previous: Version };
  tags: string[];
  /** Set where this run only finishes it. */
  begun?: Begun;
  /** Set where change files decided it. They give its notes, and the commits do not. */
  changes?: readonly Change[];
  /** The folders of the group's parts that keep their versions. */
  staying?: ReadonlySet<string>;
  /** Requirements that move only if they do not admit the new version. */
  spared?: ReadonlySet<Site>;
}

/** Whether this run has to write the version. */
export function moves({ values, group, begun }: Release): boolean {
  return !begun && !isSameText(values.version, group.version);
}

/** The group's sites, less those of the parts that keep their versions. */
export function decisionsOf({ group, staying }: Release): Decision[] {
  return group.taken.filter(({ part }) => !part || !staying?.has(part.folder));
}

/** A tag leaves out build metadata if the last one did, unless nothing else tells it from that one. */
function versionInTag({ tags: [last] }: DecidedGroup, version: Version, previous: Version): Version {
  const isRebuild =
    sameNumbers(version, previous) && version.suffix === previous.suffix && !isSameText(version, previous);
  return last && !last.version.metadata && previous.metadata && !isRebuild ? { ...version, metadata: "" } : version;
}

/** `previous` is for a release that has been written. Any other starts from the group's version. */
export function releaseOf(
  group: DecidedGroup,
  choice: Choice & { next: Version },
  today: Date,
  previous?: Version,
): Release {
  const version = previous ? choice.next : reported(group, choice.next, today);
  const values = { version, previous: previous ?? group.version, date: today };
  const inTag = { ...values, version: versionInTag(group, version, values.previous) };
  return { ...choice, group, values, tags: group.tagPatterns.map((pattern) => fillPlaceholders(pattern, inTag)) };
}
