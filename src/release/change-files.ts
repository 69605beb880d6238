// What change files ask of each group, and the edits that use them up. Pure.

import { deletionOf, type Replacement, rewriteOf } from "../base/changes.js";
import { Failure } from "../base/failure.js";
import { placeOf } from "../base/lines.js";
import { bestBy, groupBy, unique } from "../base/lists.js";
import { nearest } from "../base/nearest.js";
import { absolute, folderOf, isInside, nameOf, stemOf } from "../base/paths.js";
import { addresseeFinder, type ChangeFolder } from "../detect/change-folders.js";
import type { DecidedGroup } from "../detect/decide.js";
import { nameOfGroup } from "../detect/survey/names.js";
import { type ChangeFile, PRE_FOLDER, type PreMode } from "../formats/change-file.js";
import type { Level } from "../version/level.js";

/** What one change file says about one package. */
export interface Change {
  source: ChangeFile;
  group: DecidedGroup;
  /** The package's. */
  folder: string;
  level?: Level;
  /** A prerelease has had it. */
  isUsed: boolean;
}

/** What the change files say about one group. */
export interface Changes {
  /** Those that its next release speaks for. */
  entries: Change[];
  preMode?: PreMode;
}

interface Request {
  source: ChangeFile;
  isUsed: boolean;
  changes: Change[];
}

/** A folder of change files, with every name in them resolved. */
export interface Requests {
  scope: string;
  preMode?: PreMode;
  requests: Request[];
}

function orThrow<T>(value: T | Failure): T {
  if (value instanceof Failure) throw value;
  return value;
}

const isIgnored = ({ group }: Change): boolean => group.terms.listing === "ignored";

/** It fails for a file that is malformed, or that names no package. */
export function requestsIn({ scope, files, preMode }: ChangeFolder, groups: readonly DecidedGroup[]): Requests {
  const find = addresseeFinder(groups, scope);
  const changesIn = (source: ChangeFile, isUsed: boolean): Change[] =>
    source.steps.flatMap(({ name, level, offset }) => {
      const [meant, ...others] = find(name);
      if (meant && others.length === 0) return { group: meant.group, folder: meant.folder, source, level, isUsed };
      // A package may have been deleted since its prerelease.
      if (isUsed) return [];
      const place = placeOf(source.file, offset);
      if (meant) throw new Failure(`${place}: several packages are called "${name}"`, "Give its folder instead.");
      const similar = nearest(
        name,
        groups.flatMap(({ names }) => names),
      );
      throw new Failure(
        `${place}: no package with a version is called "${name}"`,
        `${similar ? `Did you mean ${similar}? ` : ""}\`autoversion get --all\` lists them.`,
      );
    });
  const requests = files.map(({ read, isUsed }): Request => {
    const source = orThrow(read);
    const changes = changesIn(source, isUsed);
    const ignored = changes.find(isIgnored);
    if (ignored && !changes.every(isIgnored)) {
      throw new Failure(
        `${placeOf(source.file, 0)}: it names ${nameOfGroup(ignored.group)}, which the settings say not to release, beside a package that is released`,
        "Give each its own change file.",
      );
    }
    return { source, isUsed, changes };
  });
  return { scope, requests, preMode: orThrow(preMode) };
}

/** Those that the next release speaks for. At the end of pre mode, also those that its prereleases have used. */
function dueIn({ requests, preMode }: Requests): Request[] {
  return requests.filter(({ isUsed }) => !isUsed || preMode?.isEnding);
}

/** Undefined for a group that no folder speaks for: none lies above it, and none names it. */
export function changesFinder(folders: readonly Requests[]): (group: DecidedGroup) => Changes | undefined {
  const due = folders.flatMap(dueIn).flatMap(({ changes }) => changes);
  const byGroup = groupBy(due, ({ group }) => group);
  return (group) => {
    const entries = byGroup.get(group) ?? [];
    const above = folders.filter(({ scope }) => isInside(scope, group.folder));
    const [nearestAbove] = bestBy(above, ({ scope }) => scope.length);
    return nearestAbove || entries.length > 0 ? { entries, preMode: nearestAbove?.preMode } : undefined;
  };
}

function withListed({ file, listed = [] }: PreMode, sources: readonly ChangeFile[]): Replacement {
  const changesets = [...listed, ...sources.map((source) => stemOf(source.file.path))].sort();
  const text = JSON.stringify({ ...JSON.parse(file.text), changesets }, undefined, 2);
  return rewriteOf(
    file.path,
    file,
    `${text}\n`.replaceAll("\n", file.text.includes("\r\n") ? "\r\n" : "\n"),
    "pre mode",
  );
}

const KIND = "change file";

/** A prerelease keeps its files for the notes of the final release, in the way that the pre mode was begun. */
function keptForFinal(preMode: PreMode, sources: readonly ChangeFile[]): Replacement[] {
  if (preMode.listed) return sources.length > 0 ? [withListed(preMode, sources)] : [];
  return sources.flatMap(({ file }) => [
    deletionOf(file, KIND),
    rewriteOf(absolute(folderOf(file.path), PRE_FOLDER, nameOf(file.path)), undefined, file.text, KIND),
  ]);
}

function refusePart({ source, changes }: Request, isSelected: (change: Change) => boolean): void {
  const others = unique(changes.filter((change) => !isSelected(change)).map(({ group }) => nameOfGroup(group)));
  if (others.length === 0) return;
  throw new Failure(
    `${source.file.path}: the change file also names ${others.join(" and ")}, which this run does not release`,
    "Add --all, or a --package for each.",
  );
}

/** The edits that use up the files of the selected groups. A file without a package goes with a run for all. */
export function usingUp(folder: Requests, selected: readonly DecidedGroup[], isAll: boolean): Replacement[] {
  const isSelected = ({ group }: Change): boolean => selected.includes(group);
  const isWanted = ({ changes }: Request): boolean => (changes.length === 0 ? isAll : changes.some(isSelected));
  const { preMode } = folder;
  const taken = dueIn(folder).filter(isWanted);
  for (const request of taken) refusePart(request, isSelected);
  const sources = taken.map(({ source }) => source);
  if (preMode && !preMode.isEnding) return keptForFinal(preMode, sources);
  const ended = preMode && isAll ? [deletionOf(preMode.file, "pre mode")] : [];
  return [...sources.map(({ file }) => deletionOf(file, KIND)), ...ended];
}
