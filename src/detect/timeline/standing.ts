// Which tags stand on the branch. The highest one in its history need not be its last release.

import { compareVersions, isPrerelease } from "../../version/compare.js";
import type { VersionTag } from "./series.js";

/** The tags in the branch's history, highest first. */
export function onTheBranch(tags: readonly VersionTag[]): VersionTag[] {
  return tags
    .filter(({ reachable }) => reachable)
    .sort((a, b) => compareVersions(b.version, a.version) || b.name.length - a.name.length);
}

/** The tags of one series, newest first, that are above its newest. Only their descendants have to be read. */
export function mayBeLeftBehind(series: readonly VersionTag[]): VersionTag[] {
  const tags = series.filter(({ reachable }) => reachable);
  // Dates have whole seconds, so several tags may be the newest.
  const newest = tags.filter(({ date }) => date.getTime() === tags[0]?.date.getTime());
  return tags.filter((tag) =>
    newest.some(({ version, commit }) => commit !== tag.commit && compareVersions(tag.version, version) > 0),
  );
}

/** In one series a date would not do: a maintenance release that is merged forward is newer, and does not follow. */
export function follows(later: VersionTag, earlier: VersionTag): boolean {
  if (later.pattern !== earlier.pattern) return later.date > earlier.date;
  return earlier.descendants?.has(later.commit) ?? false;
}

/** One lower tag after a final release may be a slip, but two are the project's way. A prerelease yields to the first. */
function isLeftBehind(tag: VersionTag, all: readonly VersionTag[]): boolean {
  const later = all.filter((other) => follows(other, tag) && compareVersions(other.version, tag.version) < 0);
  const endsPrereleases = isPrerelease(tag.version) && later.some(({ version }) => !isPrerelease(version));
  return later.length > 1 || endsPrereleases;
}

/** The tags in the branch's history, highest first, less the high ones that the project went on without. */
export function standingAmong(tags: readonly VersionTag[]): VersionTag[] {
  const sorted = onTheBranch(tags);
  return sorted.slice(sorted.findIndex((tag) => !isLeftBehind(tag, sorted)));
}
