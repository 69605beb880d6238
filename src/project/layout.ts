// How the manifests around a root stand to each other, before any version is compared.
import { globTest } from "../base/globs.js";
import { unique } from "../base/lists.js";
import { folderOf, isInside, nameOf } from "../base/paths.js";
import type { Manifest } from "../formats/manifest.js";
import type { Site } from "../formats/site.js";

export interface Layout {
  root: string;
  /** The root, or the workspace above it, which holds its lockfile. */
  workspace: string;
  /** The packages in the root itself, and those that the config names. */
  tops: Manifest[];
  members: Manifest[];
  /** The other packages below the root. */
  others: Manifest[];
  /** Everything in the workspace, with the lockfiles. */
  all: Manifest[];
}

export function folderOfManifest({ file }: Manifest): string {
  return folderOf(file.path);
}

export function sourcesOf(manifests: readonly Manifest[]): Site[] {
  return manifests.flatMap(({ sites }) => sites.filter(({ role }) => role === "source"));
}

/** Whether a folder is listed as a workspace member by one of these manifests. */
export function memberTest(owners: readonly Manifest[]): (folder: string) => boolean {
  const tests = owners.flatMap((owner) => {
    const globs = owner.members ?? [];
    const folder = folderOfManifest(owner);
    const excluded = globs.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1));
    const listed = globs.filter((glob) => !glob.startsWith("!"));
    return listed.length > 0 ? [{ isListed: globTest(folder, listed), isExcluded: globTest(folder, excluded) }] : [];
  });
  return (folder) => tests.some(({ isListed, isExcluded }) => isListed(folder) && !isExcluded(folder));
}

/** The members of these workspaces, and their members in turn. */
export function membersOf(owners: readonly Manifest[], candidates: readonly Manifest[]): Manifest[] {
  const ecosystems = unique(owners.map(({ ecosystem }) => ecosystem));
  const tests = new Map(
    ecosystems.map((kind) => [kind, memberTest(owners.filter(({ ecosystem }) => ecosystem === kind))]),
  );
  const known = new Set(owners);
  const found = candidates.filter(
    (manifest) =>
      !manifest.accessory && !known.has(manifest) && tests.get(manifest.ecosystem)?.(folderOfManifest(manifest)),
  );
  for (const manifest of found) known.add(manifest);
  return found.length === 0
    ? []
    : [
        ...found,
        ...membersOf(
          found,
          candidates.filter((manifest) => !known.has(manifest)),
        ),
      ];
}

export function packagesIn(folder: string, manifests: readonly Manifest[]): Manifest[] {
  // Tauri keeps the native half of an app in this folder.
  const folders = [folder, `${folder}/src-tauri`];
  return manifests.filter((manifest) => !manifest.accessory && folders.includes(folderOfManifest(manifest)));
}

export function layoutOf(
  root: string,
  workspace: string,
  detected: readonly Manifest[],
  named: readonly Manifest[],
): Layout {
  const namedPaths = new Set(named.map(({ file }) => file.path));
  const unnamed = detected.filter(({ file }) => isInside(workspace, file.path) && !namedPaths.has(file.path));
  const tops = [...named, ...packagesIn(root, unnamed)];
  const members = membersOf(tops, unnamed);
  const placed = new Set([...tops, ...members]);
  const others = unnamed.filter(
    (manifest) => !manifest.accessory && !placed.has(manifest) && isInside(root, manifest.file.path),
  );
  return { root, workspace, tops, members, others, all: [...named, ...unnamed] };
}

/** What the project may be called: its packages' names first, then its folder's. */
export function namesOf(root: string, manifests: readonly Manifest[]): string[] {
  const named = manifests.toSorted((a, b) => Number(a.secondary ?? false) - Number(b.secondary ?? false));
  return unique([...named.flatMap(({ name }) => name ?? []), nameOf(root)]);
}
