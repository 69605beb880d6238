// The working folder only selects a group.

import { Failure } from "../base/failure.js";
import { folderOf, isInside, upwardFrom } from "../base/paths.js";
import type { Group } from "./decide/groups.js";
import { Layout, namesOf } from "./decide/layout.js";
import { isForeign } from "./decide/paths.js";
import type { Facts } from "./facts.js";

export interface Selectable<G extends Group> {
  facts: Facts;
  groups: G[];
  homes: ReadonlyMap<string, G | Failure>;
}

/** No place holds a version. `folder` is where one would belong. */
export class NoVersion extends Failure {
  constructor(
    readonly folder: string,
    readonly names: string[],
  ) {
    super(
      `${folder}: found no version in a manifest, a constant or a git tag`,
      'Add one to a manifest or a VERSION file, or put `version = "0.1.0"` in .autoversion.toml.',
    );
  }
}

/** The group of the nearest folder that has one. The search ends at a config, and at a manifest that does not parse. */
export function groupAround<G extends Group>({ facts, homes }: Selectable<G>, start: string): G {
  for (const folder of upwardFrom(start, facts.root)) {
    const found = homes.get(folder);
    const configured = facts.configs.find((candidate) => candidate.folder === folder);
    const failure = configured?.problem ?? [...facts.broken].find(([path]) => folderOf(path) === folder)?.[1];
    if (failure) throw failure;
    if (found instanceof Failure) throw found;
    if (found) return found;
    if (configured) break;
  }
  const brokenBelow = [...facts.broken].find(([path]) => isInside(start, path) && !isForeign(start, path, []));
  throw brokenBelow?.[1] ?? new NoVersion(start, namesOf(new Layout(facts).at(start)));
}
