// A bump of named files changes no other file, so it says which requirements elsewhere it breaks.

import { folderOf, upwardFrom } from "../../base/paths.js";
import { groupOfManifest } from "../../detect/open.js";
import { manifestsAt } from "../../detect/read/root.js";
import { idsOf } from "../../formats/manifest.js";
import { placeOfSite } from "../../formats/site.js";
import { isOutgrown } from "../../release/dependents.js";
import type { Release } from "../../release/releases.js";
import { formatVersion } from "../../version/version.js";
import type { Context } from "../context.js";

async function isInWorkspace(context: Context, path: string): Promise<boolean> {
  for (const folder of upwardFrom(folderOf(path), context.repository?.top ?? context.cwd)) {
    const { manifests } = await manifestsAt(context, folder);
    if (manifests.some(({ members }) => members?.length)) return true;
  }
  return false;
}

export async function brokenByNamed(context: Context, release: Release): Promise<string[]> {
  const named = release.group.packages.map(({ manifest }) => manifest.file.path);
  const [path] = release.group.packages.filter(({ name }) => name).map(({ manifest }) => manifest.file.path);
  if (!path || !(await isInWorkspace(context, path))) return [];
  const group = await groupOfManifest(context, path);
  const ids = new Set(release.group.packages.flatMap(({ manifest }) => idsOf(manifest)));
  return (group?.taken ?? [])
    .filter((decision) => isOutgrown(decision, release))
    .map(({ site }) => site)
    .filter((site) => ids.has(site.about ?? "") && !named.includes(site.file.path) && !site.range?.includes("{"))
    .map(
      (site) =>
        `${placeOfSite(site)}: the requirement does not admit ${formatVersion(release.next)}, and only the named files were changed. ` +
        "A bump with --package moves requirements too",
    );
}
