// What the user should know about a plan that can go ahead.

import type { FileChange } from "../base/changes.js";
import { groupBy, unique } from "../base/lists.js";
import type { DecidedGroup } from "../detect/decide.js";
import { learnsLines } from "../detect/sites/learn.js";
import { doubtfulIn, driftIn } from "../detect/status.js";
import { nameOfGroup } from "../detect/survey/names.js";
import { holds } from "../formats/held.js";
import { placeOfSite, type Site, textOf } from "../formats/site.js";
import { formatVersion } from "../version/version.js";
import { dependentsFinder, requirementWarnings } from "./dependents.js";
import { unreleasedNeedsOf } from "./next-dev.js";
import type { Wishes } from "./plan.js";
import { moves, type Release } from "./releases.js";
import { lacks, type SettledRelease } from "./steps.js";

function staleLocks({ group }: Release): string[] {
  const stale = driftIn(group).filter(({ site }) => site.seen === "lock");
  return [...groupBy(stale, ({ site }) => site.file.path)].map(
    ([path, [first]]) =>
      `${path}: the lockfile held ${first && textOf(first.site)}, unlike its manifest, and now gets the new version`,
  );
}

function hiddenHistory({ group }: Release): string[] {
  const wouldLearn = learnsLines(group.config) && group.pastReleases.length > 0 && group.pastReleases.length < 3;
  if (!wouldLearn || doubtfulIn(group).length === 0) return [];
  return [
    "this is a shallow clone, so past releases cannot tell whether the other lines that hold the old version should move. " +
      "Run `autoversion init` in a full clone and commit its config, or run `git fetch --unshallow`",
  ];
}

function countersApart({ group, next }: Release, isChanged: (site: Site) => boolean): string[] {
  return group.taken
    .filter(({ site }) => site.seen === "counter" && !isChanged(site) && !holds(site, next))
    .map(
      ({ site }) =>
        `${placeOfSite(site)}: the tag is for ${formatVersion(next)}, but the counter shows ${textOf(site)}, since it never moves backwards`,
    );
}

function hooksAfterNextDev({ settings, nextDev }: SettledRelease): string[] {
  if (!nextDev || !settings.hooks["after-push"] || !settings.steps.includes("push")) return [];
  return [
    `the after-push hook sees ${formatVersion(nextDev)} in the files. To publish the release, use before-push, or check out its tag`,
  ];
}

function waitingDependents(releases: readonly Release[], groups: readonly DecidedGroup[]): string[] {
  const released = new Set(releases.map(({ group }) => group.id));
  const waiting = releases
    .filter(moves)
    .flatMap(dependentsFinder(groups))
    .filter(({ group }) => !released.has(group.id));
  return [...groupBy(waiting, ({ group }) => group)].map(([group, causes]) => {
    const [name, required] = [nameOfGroup(group), causes.map(({ on }) => nameOfGroup(on.group)).join(" and ")];
    return `${name} now needs a release, since its published version does not admit the new ${required}: \`autoversion patch --package ${name}\``;
  });
}

function unreleasedNeeds(releases: readonly SettledRelease[], groups: readonly DecidedGroup[]): string[] {
  const released = new Set(releases.map(({ group }) => group.id));
  const others = groups.filter(({ id }) => !released.has(id));
  return releases
    .filter((release) => !release.begun && lacks(release, "tag"))
    .flatMap(({ group, next }) =>
      unreleasedNeedsOf(group, others).map(
        (need) =>
          `${nameOfGroup(group)} ${formatVersion(next)} requires ${nameOfGroup(need)} ${formatVersion(need.version)}, which is not released. Release the two together`,
      ),
    );
}

export function warningsOf(
  releases: readonly SettledRelease[],
  changes: readonly FileChange[],
  { target, isShallow, groups }: Wishes,
): string[] {
  const editsIn = new Map(changes.map(({ file, edits }) => [file.path, edits]));
  const isChanged = ({ file, spans }: Site): boolean =>
    spans.some(({ start, end }) =>
      editsIn.get(file.path)?.some((edit) => edit.start >= start && edit.start <= Math.max(start, end - 1)),
    );
  return unique([
    ...releases.flatMap(hooksAfterNextDev),
    ...releases
      .filter(({ begun }) => !begun)
      .flatMap((release) => [
        ...(release.warnings ?? []),
        ...requirementWarnings(release, isChanged),
        ...release.group.packages.flatMap(({ manifest }) => manifest.cautionAt?.(release.next) ?? []),
        ...(isShallow && moves(release) ? hiddenHistory(release) : []),
        ...("step" in target ? staleLocks(release) : []),
        ...(lacks(release, "tag") ? countersApart(release, isChanged) : []),
      ]),
    ...waitingDependents(releases, groups),
    ...unreleasedNeeds(releases, groups),
  ]);
}
