// What Maven modules require of each other. A version may stand in a parent's property or `dependencyManagement`.

import { indexed, memoized } from "../../base/lists.js";
import { absolute, folderOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import type { Node } from "../../documents/node.js";
import { parseXml } from "../../documents/xml.js";
import { idByName, type Manifest, versionsAt } from "../manifest.js";
import { type Need, type Site, siteOf, startOf, textOf } from "../site.js";
import { asSemver } from "./constraints.js";

interface Pom {
  file: TextFile;
  project: Node;
}

/** A pom and its parents, nearest first. */
type Lineage = readonly [Pom, ...Pom[]];

/** Where japicmp, Revapi, Clirr, bnd and their kin name the earlier release that they compare the API with. */
const BASELINE = /^(?:old|previous|comparison|baseline|reference)(?:[A-Z]|$)|^base$/;

export function coordinatesOf(node: Node, project: Node): string {
  const ownGroup = project.textAt("groupId") ?? project.textAt("parent", "groupId");
  const group = node.textAt("groupId")?.replace(/^\$\{(project|pom)\.(parent\.)?groupId\}$/, ownGroup ?? "");
  return `${group ?? ownGroup}:${node.textAt("artifactId")}`;
}

export function propertyIn(node: Node | undefined): string | undefined {
  return /^\$\{([^}]+)\}$/.exec(node?.text ?? "")?.[1];
}

/** The dependencies, plugins and annotation processors below a node, except for baselines. */
function dependenciesBelow(node: Node, project: Node, need: Need): { entry: Node; need: Need }[] {
  return node.children.flatMap((entry) => {
    if (BASELINE.test(entry.key)) return [];
    // A parent's managed versions are only on offer to its modules. Those of a BOM are what it publishes.
    const isOffer = entry.key === "dependencyManagement" && project.at("modules") !== undefined;
    const within = isOffer || entry.key === "plugin" || entry.textAt("scope") === "test" ? "dev" : need;
    // A plugin that is built with itself has to use an earlier release.
    const isOther = entry.key === "plugin" && coordinatesOf(entry, project) !== coordinatesOf(project, project);
    const own =
      entry.key === "dependency" || node.key === "annotationProcessorPaths" || isOther ? [{ entry, need: within }] : [];
    return [...own, ...dependenciesBelow(entry, project, within)];
  });
}

interface Value {
  file: TextFile;
  node: Node;
}

function firstIn(lineage: Lineage, find: (project: Node) => Node | undefined): Value | undefined {
  for (const { file, project } of lineage) {
    const node = find(project);
    if (node) return { file, node };
  }
  return undefined;
}

/** Follows properties, which may name each other, to where a value is written. */
function resolved(value: Value | undefined, lineage: Lineage, followed: readonly string[] = []): Value | undefined {
  const property = propertyIn(value?.node);
  if (!property || followed.includes(property)) return value;
  return resolved(
    firstIn(lineage, (project) => project.at("properties", property)),
    lineage,
    [...followed, property],
  );
}

const managedIn = new WeakMap<Node, Map<string, Node | undefined>>();

function managedVersion(project: Node, coordinates: string): Node | undefined {
  if (!managedIn.has(project)) {
    const entries = project.all("dependencyManagement", "dependencies", "dependency");
    managedIn.set(project, new Map(entries.map((entry) => [coordinatesOf(entry, project), entry.at("version")])));
  }
  return managedIn.get(project)?.get(coordinates);
}

/** `1.2.3` and `[1.2.3]` are pins. `[1.0,2.0)` is the maintainer's to change. */
function requirementAt({ file, node }: Value, about: string): Site[] {
  const [, open, low, high, close] = /^([[(])\s*([^,\s]*)\s*,\s*([^,\s]*?)\s*([\])])$/.exec(node.text ?? "") ?? [];
  if (open) {
    const from = low ? `${open === "[" ? ">=" : ">"}${asSemver(low)}` : "";
    const to = high ? `${close === "]" ? "<=" : "<"}${asSemver(high)}` : "";
    return [
      { ...siteOf(file, node, "text", "range", "requirement"), about, range: `${from} ${to}`, admitsPrereleases: true },
    ];
  }
  const pin = /^\[.*\]$/.test(node.text ?? "") ? { start: node.start + 1, end: node.end - 1 } : node;
  return versionsAt(file, pin, { kind: "requirement", seen: "requirement", about }).map((site) => ({
    ...site,
    range: `=${asSemver(textOf(site)) ?? textOf(site)}`,
  }));
}

/** Where the version is written in a parent, the site there moves, and one in the module says that it is needed. */
export function requirementsOf(lineage: Lineage): Site[] {
  const [{ file, project }] = lineage;
  return dependenciesBelow(project, project, "runtime").flatMap(({ entry, need }) => {
    const coordinates = coordinatesOf(entry, project);
    const node = entry.at("version");
    const stated = node ? { file, node } : firstIn(lineage, (holder) => managedVersion(holder, coordinates));
    const value = resolved(stated, lineage);
    return (value ? requirementAt(value, idByName("maven", coordinates)) : []).flatMap((site): Site[] => {
      if (site.file === file) return [{ ...site, need }];
      return [
        { ...site, need: "dev" },
        { ...site, ...siteOf(file, entry, "text", "managed requirement", "requirement"), need },
      ];
    });
  });
}

export function connectModules(manifests: readonly Manifest[]): Manifest[] {
  const poms = manifests.filter(({ connect }) => connect === connectModules);
  if (poms.length < 2) return [...manifests];
  const named = indexed(poms, ({ name = "" }) => [name]);
  const parsed = memoized((file: TextFile): Pom => ({ file, project: parseXml(file) }));
  const parentOf = ({ file, project }: Pom): Pom | undefined => {
    const parent = project.at("parent");
    const namesakes = parent ? named(coordinatesOf(parent, project)) : [];
    const path = absolute(folderOf(file.path), parent?.textAt("relativePath") ?? "..");
    const pointedAt = namesakes.find((pom) => [pom.file.path, folderOf(pom.file.path)].includes(path));
    const found = pointedAt ?? (namesakes.length === 1 ? namesakes[0] : undefined);
    return found && parsed(found.file);
  };
  const lineageOf = (file: TextFile): Lineage => {
    const parents = new Set<Pom>();
    for (let pom = parentOf(parsed(file)); pom && !parents.has(pom); pom = parentOf(pom)) parents.add(pom);
    return [parsed(file), ...parents];
  };
  // `${revision}` is a module's own version, and moves as that.
  const placeOf = (site: Site): string => `${site.file.path}\0${startOf(site)}`;
  const fields = new Set(poms.flatMap(({ sites }) => sites.filter(({ seen }) => seen === "field").map(placeOf)));
  const requirements = poms
    .flatMap(({ file }) => requirementsOf(lineageOf(file)))
    .filter((site) => !fields.has(placeOf(site)));
  const distinct = new Map(requirements.map((site) => [`${placeOf(site)}\0${site.about}\0${site.need}`, site]));
  const inFile = indexed([...distinct.values()], ({ file }) => [file.path]);
  return manifests.map((manifest) => {
    if (manifest.connect !== connectModules) return manifest;
    const others = manifest.sites.filter(({ seen }) => seen !== "requirement");
    return { ...manifest, sites: [...others, ...inFile(manifest.file.path)] };
  });
}
