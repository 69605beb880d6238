// How much a constant in source code has to say about the version of the package around it.

import { globTest } from "../base/globs.js";
import { groupBy } from "../base/lists.js";
import { folderOf, foldersBetween, nameOf, stemOf, upwardFrom } from "../base/paths.js";
import { distanceFrom, isAside, isForeign, isRelatedName } from "../detect/decide/paths.js";
import { isVersionFile } from "../formats/constants.js";
import { holdsPlaceholder } from "../formats/held.js";
import type { Manifest } from "../formats/manifest.js";
import type { Site } from "../formats/site.js";
import { folderOfManifest, type Layout, namesOf } from "./layout.js";

export interface PlacedConstant {
  site: Site;
  /** The folder of the nearest package. */
  home: string;
  /**
   * `certain`: its name and place leave no doubt, so another value there is drift.
   * `near`: it lies in the package's main code. `deep`: it lies anywhere else.
   */
  standing: "certain" | "near" | "deep";
}

/** Finds the folder of the nearest package that holds a file. */
export function homeFinder({ root, tops, members, others }: Layout): (path: string) => string {
  const folders = new Set(
    [...tops, ...members, ...others].filter(({ ecosystem }) => ecosystem !== "named").map(folderOfManifest),
  );
  return (path) => upwardFrom(folderOf(path), root).find((folder) => folders.has(folder)) ?? root;
}

export function isDeclaredVersionFile(manifests: readonly Manifest[]): (path: string) => boolean {
  const tests = manifests.flatMap((manifest) =>
    manifest.versionFiles?.length ? [globTest(folderOfManifest(manifest), manifest.versionFiles)] : [],
  );
  return (path) => tests.some((test) => test(path));
}

/** Any module may have a `__version__`, and a bundled one has its own. */
function speaksForPackage({ kind, role, file }: Site, names: string[]): boolean {
  const stem = stemOf(file.path);
  const isMainModule = /^__(init|main)__$/.test(stem) || isVersionFile(file.path) || isRelatedName(stem, names);
  return role === "source" && (!kind.startsWith("__version") || isMainModule);
}

function standingOf(site: Site, home: string, names: string[]): PlacedConstant["standing"] {
  const distance = distanceFrom(home, site.file.path, names);
  if (distance === 0) return speaksForPackage(site, names) ? "certain" : "near";
  const isInMainPackage = site.kind.startsWith("__version") || foldersBetween(home, site.file.path)[0] === "cmd";
  return distance === 1 && isInMainPackage ? "near" : "deep";
}

/** In a script or an asset, a plain `VERSION` is as likely another program's. */
function mayBeOwn(site: Site, home: string, names: string[]): boolean {
  const { kind, file } = site;
  const isTelling = speaksForPackage(site, names) || /^_*(app|project)/i.test(kind) || nameOf(file.path) === "conf.py";
  return isTelling || !isAside(home, file.path, names);
}

export function placeConstants(sites: readonly Site[], layout: Layout): PlacedConstant[] {
  const homeOf = homeFinder(layout);
  const isDeclared = isDeclaredVersionFile(layout.all);
  const packagesAt = groupBy(layout.all, folderOfManifest);
  const real = sites.filter((site) => !holdsPlaceholder(site));
  return [...groupBy(real, ({ file }) => file.path)].flatMap(([path, inFile]) => {
    const home = homeOf(path);
    const names = namesOf(home, packagesAt.get(home) ?? []);
    if (!isDeclared(path) && isForeign(home, path, names)) return [];
    // A file may name several things' versions. Only its first clear one can bind.
    const lead = inFile.find(({ role }) => role === "source") ?? inFile[0];
    return inFile
      .filter((site) => isDeclared(path) || mayBeOwn(site, home, names))
      .map((site): PlacedConstant => {
        if (site !== lead && !(site.kind.startsWith("__version") && site.kind !== lead?.kind)) {
          return { site, home, standing: "deep" };
        }
        return { site, home, standing: isDeclared(path) ? "certain" : standingOf(site, home, names) };
      });
  });
}
