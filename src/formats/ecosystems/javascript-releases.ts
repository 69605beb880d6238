// What the settings of JavaScript's release tools say about which packages share a version.

import { folderOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { parseJson } from "../../documents/json.js";
import type { Node } from "../../documents/node.js";
import type { Manifest } from "../manifest.js";

function settingsIn(file: TextFile, independent?: Manifest["independent"]): Manifest {
  return { file, ecosystem: "npm", accessory: true, sites: [], independent };
}

/** Packages that are only `linked` are released one by one, so their versions differ. */
export function readChangesets(file: TextFile): Manifest {
  const root = parseJson(file);
  const together = root.all("fixed", "*").map((list) => list.textsAt());
  return settingsIn(file, { folder: folderOf(folderOf(file.path)), together, ignored: root.textsAt("ignore") });
}

/** An Nx project is often named after its folder, and not as its package is. */
function nxProjectsOf(group: Node): string[] {
  const patterns = [group.textAt("projects") ?? group.textsAt("projects")].flat();
  return patterns
    .map((pattern) => pattern.replace(/^(!?)(?:name|directory):/, "$1"))
    .flatMap((pattern) => (/[/:]/.test(pattern) ? [pattern] : [pattern, pattern.replace(/^!?/, "$&**/")]));
}

export function readNx(file: TextFile): Manifest {
  const release = parseJson(file).at("release");
  if (!release) return settingsIn(file);
  const isFixed = (group: Node): boolean =>
    (group.textAt("projectsRelationship") ?? release.textAt("projectsRelationship")) !== "independent";
  const listed = release.all("groups", "*");
  const groups = listed.length > 0 ? listed : [release];
  const together = groups.filter(isFixed).map(nxProjectsOf);
  const hasOneVersion = groups.length === 1 && together.length === 1;
  // Only Nx knows which projects carry a tag.
  const isUnknown = together.flat().some((pattern) => /^!?tag:/.test(pattern));
  const tagNames = listed.filter(isFixed).map((group) => ({ name: group.key, entries: nxProjectsOf(group) }));
  return settingsIn(file, hasOneVersion || isUnknown ? undefined : { folder: folderOf(file.path), together, tagNames });
}

export function readReleasePleaseConfig(file: TextFile): Manifest {
  const root = parseJson(file);
  const packages = root.all("packages", "*");
  // A component that the settings do not name is called as its package is, without the scope.
  const entriesFor = (component: string): string[] => {
    const named = packages.filter(
      (entry) => (entry.textAt("component") ?? entry.textAt("package-name")?.replace(/^@[^/]+\//, "")) === component,
    );
    return named.length > 0 ? named.map(({ key }) => key) : [component, `@*/${component}`];
  };
  const together = root
    .all("plugins", "*")
    .filter((plugin) => plugin.textAt("type") === "linked-versions")
    .map((plugin) => plugin.textsAt("components").flatMap(entriesFor));
  const tagNames = packages.flatMap((entry) => {
    const name = entry.textAt("component");
    return name ? { name, entries: [entry.key] } : [];
  });
  return settingsIn(file, packages.length > 1 ? { folder: folderOf(file.path), together, tagNames } : undefined);
}
