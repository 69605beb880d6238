// A bump of named files changes no other file, so it says what it leaves broken elsewhere.

import { unique } from "../../base/lists.js";
import { folderOf, upwardFrom } from "../../base/paths.js";
import { groupOfManifest } from "../../detect/open.js";
import { manifestsAt } from "../../detect/read/root.js";
import { idsOf, type Manifest, NO_ECOSYSTEM } from "../../formats/manifest.js";
import { placeOfSite, type Site } from "../../formats/site.js";
import { isOutgrown } from "../../release/dependents.js";
import type { Release } from "../../release/releases.js";
import { formatVersion } from "../../version/version.js";
import type { Context } from "../context.js";

/** Whether a workspace, a lockfile or another manifest of its ecosystem lies beside or above it. */
async function hasCompany(context: Context, { file, ecosystem }: Manifest): Promise<boolean> {
  const isCompany = (other: Manifest): boolean =>
    Boolean(other.members?.length || other.repeats) ||
    (other.ecosystem === ecosystem && !other.accessory && other.file.path !== file.path);
  for (const folder of upwardFrom(folderOf(file.path), context.repository?.top ?? context.cwd)) {
    if ((await manifestsAt(context, folder)).manifests.some(isCompany)) return true;
  }
  return false;
}

function warningsAbout({ caution, inheritedSuffix, file }: Site): string[] {
  const suffixed =
    inheritedSuffix &&
    `${file.path}: another file adds -${inheritedSuffix} to its version. A bump without file names goes by both`;
  return [caution, suffixed].flatMap((warning) => warning || []);
}

export async function brokenByNamed(context: Context, release: Release): Promise<string[]> {
  const manifests = release.group.packages.map(({ manifest }) => manifest);
  const isNamed = ({ file }: Site): boolean => manifests.some((manifest) => manifest.file.path === file.path);
  const lead = manifests.find(({ name }) => name) ?? manifests.find(({ ecosystem }) => ecosystem !== NO_ECOSYSTEM);
  if (!lead || !(await hasCompany(context, lead))) return [];
  const { taken = [] } = (await groupOfManifest(context, lead.file.path)) ?? {};
  const ids = new Set(manifests.flatMap(idsOf));
  const outgrown = taken
    .filter((decision) => isOutgrown(decision, release))
    .map(({ site }) => site)
    .filter((site) => ids.has(site.about ?? "") && !isNamed(site) && !site.range?.includes("{"));
  return unique([
    ...taken.flatMap(({ site }) => (site.seen === "field" && isNamed(site) ? warningsAbout(site) : [])),
    ...outgrown.map(
      (site) =>
        `${placeOfSite(site)}: the requirement does not admit ${formatVersion(release.next)}, and only the named files were changed. ` +
        "A bump with --package moves requirements too",
    ),
  ]);
}
