import type { TextFile } from "../../base/text.js";
import type { Node } from "../../documents/node.js";
import { parseXml } from "../../documents/xml.js";
import { idByName, type Manifest, sitesAt, versionsAt } from "../manifest.js";
import { type Site, spanOf, textOf } from "../site.js";
import { connectModules, coordinatesOf, propertyIn, requirementsOf } from "./maven-requirements.js";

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
  const own = ownVersion(file, project);
  const parents = project.all("parent").flatMap((parent) => {
    const property = propertyIn(parent.at("version"));
    const version = property ? project.at("properties", property) : parent.at("version");
    const about = idByName("maven", coordinatesOf(parent, project));
    return versionsAt(file, version, { kind: "maven parent", seen: "reference", about });
  });
  return {
    file,
    ecosystem: "maven",
    scheme: "maven",
    name: coordinatesOf(project, project),
    sites: [
      ...own,
      ...parents,
      ...releaseTag(file, project, own[0] ?? parents[0]),
      ...requirementsOf([{ file, project }]),
    ],
    inherits: own.length === 0 && (parents[0] ?? project.at("parent") !== undefined),
    members: [project, ...project.all("profiles", "profile")]
      .flatMap((owner) => owner.textsAt("modules"))
      .map((path) => path.replace(/\/pom\.xml$/, "")),
    connect: connectModules,
  };
}
