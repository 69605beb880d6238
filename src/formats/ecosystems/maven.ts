import type { TextFile } from "../../base/text.js";
import type { Node } from "../../documents/node.js";
import { parseXml } from "../../documents/xml.js";
import { idByName, type Manifest, sitesAt, versionsAt } from "../manifest.js";
import { type Site, spanOf } from "../site.js";

function descendantsOf(node: Node): Node[] {
  return node.children.flatMap((child) => [child, ...descendantsOf(child)]);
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
  const dependencies = descendantsOf(project).filter(({ key }) => key === "dependency" || key === "plugin");
  return {
    file,
    ecosystem: "maven",
    name: coordinates(project),
    sites: [...own, ...parents, ...dependencies.flatMap((dependency) => reference(dependency, "requirement", "extra"))],
    inherits: own.length === 0 && (parents[0] ?? project.at("parent") !== undefined),
    members: [project, ...project.all("profiles", "profile")]
      .flatMap((owner) => owner.textsAt("modules"))
      .map((path) => path.replace(/\/pom\.xml$/, "")),
  };
}
