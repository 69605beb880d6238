// The packages that share the project's version, and the sites that they bring with them.

import { isInside } from "../base/paths.js";
import { isRelatedName } from "../detect/decide/paths.js";
import { holds, versionsOf } from "../formats/held.js";
import { idsOf, type Manifest, THE_PROJECT } from "../formats/manifest.js";
import { type Site, withRole } from "../formats/site.js";
import type { Version } from "../version/version.js";
import { homeFinder, type PlacedConstant } from "./constants.js";
import { folderOfManifest, type Layout, membersOf, namesOf, packagesIn, sourcesOf } from "./layout.js";

export interface Family {
  packages: Manifest[];
  folders: Set<string>;
  /** What other files call these packages. */
  ids: Set<string>;
  names: string[];
  /** The anchors' versions: one, unless there is drift. */
  versions: Version[];
}

export function familyOf(layout: Layout, anchors: readonly Site[], constants: readonly PlacedConstant[] = []): Family {
  const { root, tops, members, others, all } = layout;
  const versions = versionsOf(anchors);
  const anchorSet = new Set(anchors);
  const isLevel = (site: Site | undefined): boolean =>
    !site || anchorSet.has(site) || versions.some((version) => holds(site, version));
  const sharers = all.filter(({ shares }) => shares);
  const inherited = (manifest: Manifest): Site | undefined =>
    typeof manifest.inherits === "object"
      ? manifest.inherits
      : sharers.findLast(
          (owner) => owner.ecosystem === manifest.ecosystem && isInside(folderOfManifest(owner), manifest.file.path),
        )?.shares;
  /** The site that gives a package its version: in its manifest, its workspace or its code. */
  const ownSite = (manifest: Manifest): Site | undefined =>
    sourcesOf([manifest])[0] ??
    (manifest.inherits
      ? inherited(manifest)
      : constants.find(({ home, standing }) => home === folderOfManifest(manifest) && standing !== "deep")?.site);

  const anchored = others.filter(
    (manifest) => sourcesOf([manifest]).some((site) => anchorSet.has(site)) || anchorSet.has(ownSite(manifest) as Site),
  );
  const core = [
    ...tops.filter((top) => isLevel(sourcesOf([top])[0])),
    ...anchored,
    ...[...members, ...membersOf(anchored, others)].filter((member) =>
      ownSite(member) ? isLevel(ownSite(member)) : member.inherits || member.part,
    ),
  ];
  const names = namesOf(root, core);
  const coreFolders = new Set(core.map(folderOfManifest));
  const relatives = others.filter((manifest) => {
    const site = ownSite(manifest);
    const isClose =
      manifest.part || coreFolders.has(folderOfManifest(manifest)) || isRelatedName(manifest.name ?? "", names);
    return site ? isClose && isLevel(site) : manifest.part;
  });
  const packages = [...new Set([...core, ...relatives])];
  return {
    packages,
    folders: new Set([root, ...packages.map(folderOfManifest)]),
    ids: new Set(packages.flatMap(idsOf)),
    names,
    versions,
  };
}

/** The sites in manifests and lockfiles that are about the family, each with the role that it has here. */
export function manifestSitesOf(layout: Layout, { packages, folders, ids }: Family): Site[] {
  const { root, workspace, members, all } = layout;
  const homeOf = homeFinder(layout);
  const own = new Set(packages);
  const workspaceTops = [...packagesIn(workspace, all), ...packages];
  // A name means a sibling only inside the workspace. Elsewhere it means the registry's copy.
  const siblings = new Set([...workspaceTops, ...members, ...membersOf(workspaceTops, all)]);
  const lockFolders = new Set([
    root,
    workspace,
    ...layout.tops.map(folderOfManifest),
    ...packages.slice(0, 1).map(folderOfManifest),
  ]);

  const fromRegistry = all.flatMap((manifest) => manifest.fromRegistry ?? []).filter(({ about }) => ids.has(about));

  return all.flatMap((manifest) => {
    const isSibling = siblings.has(manifest) || (manifest.accessory && lockFolders.has(folderOfManifest(manifest)));
    const isAround =
      isInside(root, manifest.file.path) && (!manifest.accessory || folders.has(homeOf(manifest.file.path)));
    const hasVersion = sourcesOf([manifest]).length > 0;
    return manifest.sites.flatMap((site): Site[] => {
      if (site.about === THE_PROJECT) return isAround ? [site] : [];
      if (site.about === undefined) {
        const isOwn = own.has(manifest) ? hasVersion || site.role !== "follower" : manifest.accessory && isAround;
        return isOwn ? [site] : [];
      }
      const isFromRegistry = ({ folder, about }: { folder: string; about: string }): boolean =>
        about === site.about && folder === folderOfManifest(manifest);
      if (!ids.has(site.about) || (!manifest.accessory && fromRegistry.some(isFromRegistry))) return [];
      if (isSibling) return [site];
      if (site.role === "copy") return [{ ...site, role: "echo" }];
      return manifest.accessory || !/^\w+:/.test(site.about) ? [site] : [];
    });
  });
}

export function constantSitesOf(constants: readonly PlacedConstant[], { folders }: Family): Site[] {
  return constants
    .filter(({ home }) => folders.has(home))
    .map(({ site, standing }) => withRole(standing === "certain" ? "source" : "echo")(site));
}
