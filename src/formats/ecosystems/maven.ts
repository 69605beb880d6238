import type { TextFile } from "../../base/text.js";
import type { Node } from "../../documents/node.js";
import { parseXml } from "../../documents/xml.js";
import { idByName, type Manifest, sitesAt, versionsAt } from "../manifest.js";
import { type Site, spanOf, textOf } from "../site.js";

/** Where japicmp, Revapi, Clirr, bnd and their kin name the earlier release that they compare the API with. */
const BASELINE = /^(?:old|previous|comparison|baseline|reference)(?:[A-Z]|$)|^base$/;

/** All that lies below a node, except for baselines. */
function descendantsOf(node: Node): Node[] {
  return node.children.flatMap((child) => (BASELINE.test(child.key) ? [] : [child, ...descendantsOf(child)]));
}

/** `<scm><tag>`, where it ends in the version: `demo-1.2.3` or `v1.2.3`. */
function releaseTag(file: TextFile, project: Node, stated: Site | undefined): Site[] {
  const tag = project.at("scm", "tag");
  const version = stated && textOf(stated);
  if (!version || !tag?.text?.endsWith(version) || /\d\.?$/.test(tag.text.slice(0, -version.length))) return [];
  return versionsAt(file, { start: tag.end - version.length, end: tag.end }, { kind: "maven tag", seen: "extra" });
}

/** `${revision}` and its kin: the version stands in the property. */
function ownVersion(file: TextFile, project: Node): Site[] {
  const version = project.at("version");
  if (!version?.text?.includes("${")) return sitesAt(file, version, { kind: "maven" });
  const property = /^\$\{([^}]+)\}(?:\$\{[^}]+\})*$/.exec(version.text)?.[1] ?? "";
  const changelist = version.text.endsWith("${changelist}") ? project.at("properties", "changelist") : undefined;
  const tail = changelist?.text === undefined ? [] : [spanOf(file, changelist, "tail")];
  const sites = versionsAt(file, project.at("properties", property), {
    kind: "maven",
    spelling: tail[0] ? "base" : "full",
  });
  return sites.map((site) => ({ ...site, spans: [...site.spans, ...tail] }));
}

export function readPom(file: TextFile): Manifest {
  const project = parseXml(file);
  const ownGroup = project.textAt("groupId") ?? project.textAt("parent", "groupId");
  const coordinates = (node: Node): string => {
    const group = node.textAt("groupId")?.replace(/^\$\{(project|pom)\.(parent\.)?groupId\}$/, ownGroup ?? "");
    return `${group ?? ownGroup}:${node.textAt("artifactId")}`;
  };
  const reference = (node: Node, kind: string, seen: "reference" | "extra"): Site[] => {
    const property = /^\$\{([^}]+)\}$/.exec(node.textAt("version") ?? "")?.[1];
    const version = property ? project.at("properties", property) : node.at("version");
    return versionsAt(file, version, { kind, seen, about: idByName("maven", coordinates(node)) });
  };
  const own = ownVersion(file, project);
  const parents = project.all("parent").flatMap((parent) => reference(parent, "maven parent", "reference"));
  // A plugin that is built with itself has to use an earlier release.
  const dependencies = descendantsOf(project).filter(
    (node) => node.key === "dependency" || (node.key === "plugin" && coordinates(node) !== coordinates(project)),
  );
  return {
    file,
    ecosystem: "maven",
    scheme: "maven",
    name: coordinates(project),
    sites: [
      ...own,
      ...parents,
      ...releaseTag(file, project, own[0] ?? parents[0]),
      ...dependencies.flatMap((dependency) => reference(dependency, "requirement", "extra")),
    ],
    inherits: own.length === 0 && (parents[0] ?? project.at("parent") !== undefined),
    members: [project, ...project.all("profiles", "profile")]
      .flatMap((owner) => owner.textsAt("modules"))
      .map((path) => path.replace(/\/pom\.xml$/, "")),
  };
}
