// Finds the folder from which the facts are read.

import { readdirSync } from "node:fs";
import { homedir } from "node:os";
import { statusOf } from "../../base/files.js";
import { bestBy, unique } from "../../base/lists.js";
import { absolute, folderOf, isInside, upwardFrom } from "../../base/paths.js";
import { possibleFormatOf } from "../../formats/registry.js";
import { skipsFor } from "../../scan/skips.js";
import { memberTest } from "../survey/layout.js";
import { manifestsIn, type ReadManifests, readManifestFiles } from "./manifests.js";
import type { Reading } from "./reading.js";

export interface Place {
  root: string;
  /** The folder that selects a group. */
  start: string;
  /** The folder that the loaded config speaks for. */
  configured: string;
}

function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder).map((name) => absolute(folder, name));
  } catch {
    return []; // A folder above the project need not be readable.
  }
}

/** The manifests in the folder itself. */
export async function manifestsAt(
  { tree, scope, repository, revision, pending }: Reading,
  folder: string,
): Promise<ReadManifests> {
  const isManifest = (path: string): boolean => folderOf(path) === folder && possibleFormatOf(path) !== undefined;
  const paths =
    repository && (revision || pending)
      ? await tree.find(repository.top, isManifest)
      : filesIn(folder).filter((path) => isManifest(path) && statusOf(path)?.isFile() && !scope.excludes(path));
  return manifestsIn(await readManifestFiles(tree, paths));
}

/** The top of the repository, unless the working folder is none of its business: ignored, or below a home folder's. */
async function topOf({ repository, cwd, scope, revision }: Reading): Promise<string | undefined> {
  if (!repository || revision || repository.top === cwd) return repository?.top;
  const isSkipped = (await skipsFor(repository.top, repository, scope)).skipsFolder(cwd);
  return isSkipped || repository.top === absolute(homedir()) ? undefined : repository.top;
}

/** The places to try, in order. The first that has a version counts. */
export async function placesFor(reading: Reading): Promise<Place[]> {
  const { cwd, config, repository } = reading;
  const alone = (root: string): Place[] => [{ root, start: root, configured: root }];
  if (config.settings.detect === false) return alone(config.folder);

  const top = await topOf(reading);
  const homes: string[] = [];
  for (const folder of upwardFrom(cwd, repository?.top)) {
    if (top && homes.length > 0) break;
    const { manifests, broken } = await manifestsAt(reading, folder);
    const packages = manifests.filter(({ accessory }) => !accessory);
    const isHome = packages.length > 0 || broken.size > 0 || (config.source && config.folder === folder);
    // Outside a repository, what lies further up may be a whole home folder: there, only a workspace or a config counts.
    const isWithinReach =
      homes.length === 0 ||
      (config.source && isInside(config.folder, folder)) ||
      packages.some((manifest) => homes.some(memberTest(manifest)));
    if (isHome && isWithinReach) homes.push(folder);
  }

  const [nearest] = homes;
  // A config that is named with --config may lie anywhere.
  const isAround = !config.source || isInside(config.folder, cwd);
  if (!isAround && !(nearest && isInside(nearest, config.folder))) return alone(config.folder);
  if (!nearest) return unique([cwd, top ?? cwd]).flatMap(alone);
  const configured = isAround ? config.folder : nearest;
  const root =
    top && (!config.source || isInside(top, configured))
      ? top
      : bestBy([...homes, ...(config.source ? [configured] : [])], (home) => -home.length)[0];
  return [{ root: root ?? nearest, start: nearest, configured }];
}
