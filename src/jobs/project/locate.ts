// Finds the folder of the project that a run is about.
import { ignoreFailure } from "../../base/failure.js";
import { isInside, upwardFrom } from "../../base/paths.js";
import type { Context } from "../../commands/context.js";
import { anchorsOf } from "../../project/anchors.js";
import { familyOf } from "../../project/family.js";
import { folderOfManifest, layoutOf, memberTest } from "../../project/layout.js";
import type { Shelf } from "./shelf.js";

export interface Place {
  root: string;
  workspace: string;
}

/** The folders from `cwd` upward that hold a package or the config, nearest first. */
async function markedFolders({ cwd, config, repository }: Context, shelf: Shelf): Promise<string[]> {
  const marked: string[] = [];
  for (const folder of upwardFrom(cwd, repository?.top)) {
    const packages = await shelf.packagesAt(folder);
    const isMarked =
      packages.length > 0 || shelf.brokenIn((other) => other === folder) || (config.source && config.folder === folder);
    const [inner] = marked;
    // Outside a repository, what lies further up may be a whole home folder: there, only a workspace counts.
    const isWithinReach =
      repository ||
      !inner ||
      isInside(config.source ? config.folder : cwd, folder) ||
      marked.some(memberTest(packages));
    if (isMarked && isWithinReach) marked.push(folder);
  }
  return marked;
}

/** How a folder stands to the project of a folder further up. */
async function relationTo(outer: string, inner: string, shelf: Shelf): Promise<"shares" | "member" | "none"> {
  const layout = layoutOf(outer, outer, await shelf.below(outer, outer), []);
  const anchors = (await anchorsOf({ layout, stated: [] }).catch(ignoreFailure)) ?? [];
  if (familyOf(layout, anchors).folders.has(inner)) return "shares";
  return layout.members.some((member) => folderOfManifest(member) === inner) ? "member" : "none";
}

/** The places to try, in order: the first that has a version is the project. */
export async function placesFor(context: Context, shelf: Shelf): Promise<Place[]> {
  const { cwd, config, repository } = context;
  const alone = (root: string): Place => ({ root, workspace: root });
  if (config.settings.detect === false) return [alone(config.folder)];
  const [nearest, ...outer] = await markedFolders(context, shelf);
  if (config.source && !isInside(config.folder, cwd) && !(nearest && isInside(nearest, config.folder))) {
    return [alone(config.folder)];
  }
  if (!nearest) {
    return [cwd, repository?.top ?? cwd].filter((folder, index) => index === 0 || folder !== cwd).map(alone);
  }

  const mayBeRoot = (folder: string): boolean => !config.source || isInside(config.folder, folder);
  let place = alone(nearest);
  for (const folder of outer) {
    const relation = await relationTo(folder, place.root, shelf);
    if (relation === "shares" && mayBeRoot(folder)) place = alone(folder);
    else if (relation !== "none") place = { ...place, workspace: folder };
  }
  return [place, ...outer.filter((folder) => mayBeRoot(folder) && !isInside(place.root, folder)).map(alone)];
}
