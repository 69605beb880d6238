// The working folder only selects a group.

import { Failure, UsageFailure } from "../base/failure.js";
import { bestBy, compareText, unique } from "../base/lists.js";
import { nearest } from "../base/nearest.js";
import { absolute, folderOf, isInside, relativeTo, upwardFrom } from "../base/paths.js";
import { lastPartOf } from "../formats/components.js";
import { isStandIn } from "../version/version.js";
import { groupsAskedFor } from "./change-folders.js";
import type { Facts } from "./facts.js";
import type { Group } from "./groups/groups.js";
import { isForeign, isSample } from "./paths.js";
import { Unclear } from "./source/agreement.js";
import { Layout, namesOf } from "./survey/layout.js";
import { unreadCause } from "./unread.js";

export interface Selectable<G extends Group> {
  facts: Facts;
  groups: G[];
  byFolder: ReadonlyMap<string, G | Failure>;
}

/** No place holds a version. `folder` is where one would belong. */
export class NoVersion extends Failure {
  constructor(
    readonly folder: string,
    readonly names: string[],
    cause?: Failure,
  ) {
    super(
      cause?.message ?? `${folder}: found no version in a manifest, a constant or a git tag`,
      cause?.remedy ?? 'Add one to a manifest or a VERSION file, or put `version = "0.1.0"` in .autoversion.toml.',
    );
  }
}

/** The group of the nearest folder that has one. The search ends at a config, and at a manifest that does not parse. */
export function groupAround<G extends Group>({ facts, byFolder }: Selectable<G>, start: string): G {
  for (const folder of upwardFrom(start, facts.root)) {
    const group = byFolder.get(folder);
    const configured = facts.configs.find((candidate) => candidate.folder === folder);
    const failure = configured?.problem ?? [...facts.broken].find(([path]) => folderOf(path) === folder)?.[1];
    if (failure) throw failure;
    if (group instanceof Failure) throw group;
    if (group) return group;
    if (configured) break;
  }
  const brokenBelow = [...facts.broken].find(([path]) => isInside(start, path) && !isForeign(start, path, []));
  const prose = facts.manifests.find(
    ({ noVersion, file: { path } }) => noVersion && isInside(start, path) && !isForeign(start, path, []),
  );
  throw (
    brokenBelow?.[1] ??
    prose?.noVersion ??
    new NoVersion(start, namesOf(new Layout(facts).at(start)), unreadCause(facts, start))
  );
}

function isReleasable(group: Group, root: string, hasTaggedMembers: boolean): boolean {
  const { folder, packages, isMember, terms } = group;
  if (terms.listing === "listed") return true;
  if (group.tags.length > 0 && !isStandIn(group.version)) return true;
  // Where members are tagged and their root never was, the root only holds them together.
  const onlyHoldsMembers = hasTaggedMembers && !isMember && packages.some(({ manifest }) => manifest.members?.length);
  if (terms.listing === "unlisted" || isStandIn(group.version) || onlyHoldsMembers) return false;
  if (group.isSecond && !isMember) return false;

  const isPrivate = packages.length > 0 && packages.every(({ manifest }) => manifest.unpublished);
  const isInTestsOrExamples = isForeign(root, `${folder}/`, []);
  // A member may be called `testing` or `templates`, and be published all the same.
  if (isMember)
    return !(
      isInTestsOrExamples &&
      (isPrivate || isSample(root, folder) || isForeign(root, `${group.workspace}/`, []))
    );
  if (isInTestsOrExamples) return false;
  if (folder === root) return !isPrivate;
  const hasOwnConfig = group.configured?.folder === folder;
  return hasOwnConfig || (!isPrivate && group.names.length > 0);
}

/** The groups that are released by themselves. Examples, stand-ins, and private helpers outside any workspace are not. */
export function releasableIn<G extends Group>({ facts, groups }: Selectable<G>): G[] {
  const { root } = facts;
  const asked = groupsAskedFor(facts, groups);
  const hasTaggedMembers = groups.some(({ isMember, tags }) => isMember && tags.length > 0);
  const releasable = groups.filter(
    (group) => group.terms.listing !== "ignored" && (asked.has(group) || isReleasable(group, root, hasTaggedMembers)),
  );
  return releasable.length > 0 ? releasable : groups.filter(({ folder }) => folder === root);
}

/** Leaving out a member that cannot be read would be half a job. */
function allGroups<G extends Group>(selectable: Selectable<G>): G[] {
  const { root, broken } = selectable.facts;
  const isOwn = (path: string): boolean => !isForeign(root, path, []);
  const below = [...selectable.byFolder]
    .filter(([folder]) => folder !== root && isOwn(`${folder}/`))
    .map(([, group]) => group);
  const failure =
    [...broken].find(([path]) => isOwn(path))?.[1] ??
    below.find((each) => each instanceof Failure && !(each instanceof Unclear));
  if (failure) throw failure;
  const groups = releasableIn(selectable);
  return groups.length > 0
    ? groups.toSorted((a, b) => compareText(a.folder, b.folder))
    : [groupAround(selectable, root)];
}

/** A whole name comes first, then a folder, then a name without its scope. */
function groupCalled<G extends Group>(selectable: Selectable<G>, word: string, cwd: string): G {
  const { groups, byFolder, facts } = selectable;
  const folder = [absolute(cwd, word), absolute(facts.root, word)].find((path) => byFolder.has(path));
  const named = groups.filter(({ names }) => names.includes(word));
  if (named.length === 0 && folder) return groupAround(selectable, folder);
  const meant =
    named.length > 0 ? named : groups.filter(({ names }) => names.some((name) => lastPartOf(name) === word));
  const releasable = new Set(meant.length > 1 ? releasableIn(selectable) : []);
  const [group, ...others] = bestBy(meant, (candidate) => Number(releasable.has(candidate)));
  if (group && others.length === 0) return group;
  if (group) {
    const folders = [group, ...others].map((each) => relativeTo(cwd, each.folder) || ".");
    throw new UsageFailure(
      `several packages are called "${word}"`,
      `Give its folder instead: ${folders.join(" or ")}.`,
    );
  }
  const similar = nearest(
    word,
    groups.flatMap(({ names }) => names),
  );
  throw new UsageFailure(
    `no package with a version is called "${word}", or lies in such a folder`,
    `${similar ? `Did you mean ${similar}? ` : ""}\`autoversion get --all\` lists them.`,
  );
}

/** Which groups a command is about. By default, the one around the working folder. */
export interface Selection {
  all?: boolean;
  /** Names or folders. */
  packages?: readonly string[];
}

export function selected<G extends Group>(
  selectable: Selectable<G>,
  { all, packages = [] }: Selection,
  start: string,
  cwd: string,
): G[] {
  if (all) return allGroups(selectable);
  return packages.length > 0
    ? unique(packages.map((word) => groupCalled(selectable, word, cwd)))
    : [groupAround(selectable, start)];
}
