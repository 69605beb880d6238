// Reads the extra files that a release tool's settings list for each package.

import { asFailure, Failure } from "../../base/failure.js";
import { globTest } from "../../base/globs.js";
import { groupBy } from "../../base/lists.js";
import { relativeTo } from "../../base/paths.js";
import { versionsOf } from "../../formats/held.js";
import type { Site } from "../../formats/site.js";
import { readWhatCanBeRead } from "../../scan/tree.js";
import type { Extras } from "../facts.js";
import type { Layout } from "../survey/layout.js";
import type { Reading } from "./reading.js";

export async function readExtras(
  { tree }: Reading,
  { packages, termsOf, facts: { root } }: Layout,
  isSearched: (path: string) => boolean,
): Promise<Extras[]> {
  const listing = packages.filter((pkg) => termsOf(pkg)?.extraFiles?.length);
  const all: Extras[] = [];
  for (const [folder, local] of groupBy(listing, (pkg) => pkg.folder)) {
    const { extraSites } = await import("../../formats/release-tools/extra-files.js");
    const known = versionsOf(local.flatMap(({ manifest }) => manifest.sites.filter(({ seen }) => seen === "field")));
    const found: (Site[] | Failure)[] = [];
    for (const extra of local.slice(0, 1).flatMap((pkg) => termsOf(pkg)?.extraFiles ?? [])) {
      const isListed = globTest(root, [relativeTo(root, extra.glob)]);
      const paths = await tree.find(root, (path) => isListed(path) && isSearched(path));
      for (const file of await readWhatCanBeRead(tree, paths))
        found.push(await extraSites(file, extra, known).catch(asFailure));
    }
    all.push({
      folder,
      sites: found.flatMap((each) => (each instanceof Failure ? [] : each)),
      warnings: found.flatMap((each) =>
        each instanceof Failure ? `an extra file is not followed: ${each.message}` : [],
      ),
    });
  }
  return all;
}
