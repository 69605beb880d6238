// Which parts of a group keep their versions in a release, as the packages that have not changed do under lerna.

import { groupBy } from "../base/lists.js";
import type { DecidedGroup } from "../detect/decide.js";
import type { Package } from "../detect/survey/layout.js";
import { sameVersion } from "../version/compare.js";
import { levelBetween } from "../version/level.js";
import { isSameText, type Version } from "../version/version.js";

interface PartWishes {
  changed?: ReadonlySet<string>;
  isAuto: boolean;
  isNamed(pkg: Package): boolean;
}

/** These folders, and those of the parts that need one of them. */
function withDependents({ packages, taken, terms }: DecidedGroup, folders: readonly string[]): Set<string> {
  const folderByManifest = new Map(packages.map(({ manifest, folder }) => [manifest.file.path, folder]));
  const binding = taken.filter(
    ({ site }) =>
      site.seen === "requirement" && terms.levelAfter?.(site.need ?? "runtime", { level: "patch", isOutgrown: false }),
  );
  const requirementsOn = groupBy(binding, ({ part }) => part?.folder);
  const reached = new Set(folders);
  for (const folder of reached) {
    for (const { site } of requirementsOn.get(folder) ?? [])
      reached.add(folderByManifest.get(site.file.path) ?? folder);
  }
  return reached;
}

/** Before 1.0, lerna takes the minor number for the major one, and before 0.1 every number. */
function isBreaking(version: Version, next: Version): boolean {
  const [major, minor] = version.numbers.map(Number);
  const level = levelBetween(version, next);
  return level === "major" || (major === 0 && (level === "minor" || (level === "patch" && minor === 0)));
}

/** `auto` moves the parts that have changed. Any other step also moves those that are level, and those that were named. */
export function stayingParts(
  group: DecidedGroup,
  next: Version,
  { changed, isAuto, isNamed }: PartWishes,
): Set<string> {
  const { parts, packages, version } = group;
  // A version that breaks with the last is for all, and so is a `set` of the version that the group has.
  const isForAll = isAuto ? !changed?.size : isSameText(next, version);
  if (parts.size === 0 || isForAll || isBreaking(version, next)) return new Set();
  const level = [...parts.values()].filter((part) => sameVersion(part.version, version));
  const asked = isAuto ? [] : [...level, ...packages.filter(isNamed)];
  const moving = withDependents(group, [...(changed ?? []), ...asked.map(({ folder }) => folder)]);
  return new Set([...parts.keys()].filter((folder) => !moving.has(folder)));
}
