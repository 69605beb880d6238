// The folders of change files in a tree, and the package that each name in such a file means.

import type { Failure } from "../base/failure.js";
import { bestBy, groupBy, memoized, unique } from "../base/lists.js";
import { folderOf, isInside, nameOf, relativeTo, stemOf } from "../base/paths.js";
import { CHANGE_FOLDER, type ChangeFile, type PreMode } from "../formats/change-file.js";
import { bareName, lastPartOf } from "../formats/components.js";
import type { Manifest } from "../formats/manifest.js";
import type { Facts } from "./facts.js";
import type { Group } from "./groups/groups.js";
import { isForeign } from "./paths.js";

export interface FoundChangeFile {
  path: string;
  /** One that is malformed stops only the commands that go by it. */
  read: ChangeFile | Failure;
  /** A prerelease has used it. It is kept for the notes of the final release. */
  isUsed: boolean;
}

export interface ChangeFolder {
  /** The folder that holds `.changeset`. */
  scope: string;
  files: FoundChangeFile[];
  preMode?: PreMode | Failure;
}

export function scopeOfChangeFile(path: string): string {
  return folderOf(path.slice(0, path.lastIndexOf(`/${CHANGE_FOLDER}/`) + 1) + CHANGE_FOLDER);
}

function folderWith(scope: string, manifests: readonly Manifest[]): ChangeFolder {
  const preMode = manifests.find((manifest) => manifest.preMode)?.preMode;
  const listed = preMode && "listed" in preMode ? preMode.listed : undefined;
  const files = manifests.flatMap(({ file: { path }, changeFile: read }) => {
    const isUsed = nameOf(folderOf(path)) !== CHANGE_FOLDER || Boolean(listed?.includes(stemOf(path)));
    return read ? { path, read, isUsed } : [];
  });
  return { scope, preMode, files };
}

/** Those of fixtures and examples ask for nothing. */
export function changeFoldersIn({ manifests, root }: Facts): ChangeFolder[] {
  const found = manifests.filter(({ changeFile, preMode }) => changeFile || preMode);
  return [...groupBy(found, ({ file }) => scopeOfChangeFile(file.path))]
    .filter(([scope]) => !isForeign(root, `${scope}/`, []))
    .map(([scope, own]) => folderWith(scope, own));
}

/** A package that a change file may name. */
export interface Addressee<G extends Group> {
  group: G;
  folder: string;
  name?: string;
}

/** What knope's change files call the package of a project that has only one. */
const ONLY_PACKAGE = "default";

/** Finds the packages that a name may mean. Usually that is one. */
export function addresseeFinder<G extends Group>(
  groups: readonly G[],
  scope: string,
): (name: string) => Addressee<G>[] {
  const all = groups.flatMap((group): Addressee<G>[] => [
    ...group.packages.map(({ folder, name }) => ({ group, folder, name })),
    { group, folder: group.folder },
  ]);
  const namings: ((each: Addressee<G>) => string | undefined)[] = [
    ({ name }) => name,
    ({ folder }) => relativeTo(scope, folder) || ONLY_PACKAGE,
    ({ name }) => name && lastPartOf(name),
    ({ folder }) => nameOf(folder),
  ];
  const indexes = namings.map((naming) => groupBy(all, naming));
  const rankOf = ({ folder }: Addressee<G>): number =>
    Number(isInside(scope, folder)) + Number(!isForeign(scope, `${folder}/`, []));
  return memoized((word: string) => {
    const exact = indexes.map((index) => index.get(word)).find((found) => found);
    const meant =
      exact ?? all.filter(({ name }) => name && !/[/:]/.test(name + word) && bareName(name) === bareName(word));
    const best = bestBy(meant, rankOf);
    return unique(best.map(({ group }) => group)).flatMap((group) => best.find((each) => each.group === group) ?? []);
  });
}

/** The groups that a pending change file asks to release. */
export function groupsAskedFor<G extends Group>(facts: Facts, groups: readonly G[]): Set<G> {
  const asked = changeFoldersIn(facts).flatMap(({ scope, files }) => {
    const find = addresseeFinder(groups, scope);
    return files.flatMap(({ read }) => ("steps" in read ? read.steps.flatMap(({ name }) => find(name)) : []));
  });
  return new Set(asked.map(({ group }) => group));
}
