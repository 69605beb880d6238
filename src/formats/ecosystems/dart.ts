import { absolute, folderOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import type { Node } from "../../documents/node.js";
import { parseYaml } from "../../documents/yaml.js";
import { idByFolder, idByName, type Manifest, sitesAt, versionsAt } from "../manifest.js";
import { melosIn } from "../release-tools/melos.js";
import type { Need, Site } from "../site.js";
import { PUB_RULES, requirementAt } from "./constraints.js";

function idAt(file: TextFile, path: string): string {
  return idByFolder("pub", absolute(folderOf(file.path), path));
}

/** Outside a workspace, a dependency comes from the registry unless it or its override has a path. */
function requirementsIn(file: TextFile, root: Node, table: string, need: Need): Site[] {
  const isShared = root.at("workspace") ?? root.at("resolution");
  return root.all(table, "*").flatMap((entry) => {
    const path = root.textAt("dependency_overrides", entry.key, "path") ?? entry.textAt("path");
    if (path === undefined && !isShared) return [];
    const about = path === undefined ? idByName("pub", entry.key) : idAt(file, path);
    return requirementAt(file, entry.isString ? entry : entry.at("version"), PUB_RULES, { about, need });
  });
}

export function readPubspec(file: TextFile): Manifest {
  const root = parseYaml(file);
  const melos = root.at("melos");
  return {
    file,
    ecosystem: "pub",
    name: root.textAt("name"),
    sites: [
      ...sitesAt(file, root.at("version"), { kind: "pub", spelling: "flutter" }),
      ...requirementsIn(file, root, "dependencies", "runtime"),
      ...requirementsIn(file, root, "dev_dependencies", "dev"),
    ],
    unpublished: root.textAt("publish_to") === "none" && !root.at("flutter"),
    members: root.textsAt("workspace"),
    tool: melos && melosIn(file, melos),
  };
}

export function readPubspecLock(file: TextFile): Manifest {
  const sites = parseYaml(file)
    .all("packages", "*")
    .flatMap((entry) => {
      const path = entry.textAt("description", "path");
      if (entry.textAt("source") !== "path" || path === undefined) return [];
      const about = idAt(file, path);
      return versionsAt(file, entry.at("version"), { kind: "pub lock", spelling: "flutter", seen: "lock", about });
    });
  return { file, ecosystem: "pub", accessory: true, sites };
}
