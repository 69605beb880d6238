import type { TextFile } from "../../base/text.js";
import { parseYaml } from "../../documents/yaml.js";
import { idByName, type Manifest, requirementAt, sitesAt } from "../manifest.js";

export function readPubspec(file: TextFile): Manifest {
  const root = parseYaml(file);
  // Outside a workspace, a dependency by version comes from the registry.
  const isShared = root.at("workspace") ?? root.at("resolution");
  const dependencies = isShared ? [...root.all("dependencies", "*"), ...root.all("dev_dependencies", "*")] : [];
  return {
    file,
    ecosystem: "pub",
    name: root.textAt("name"),
    sites: [
      ...sitesAt(file, root.at("version"), { kind: "pub", spelling: "flutter" }),
      ...dependencies.flatMap((node) => requirementAt(file, node, idByName("pub", node.key))),
    ],
    secondary: root.textAt("publish_to") === "none" && !root.at("flutter"),
    members: root.textsAt("workspace"),
  };
}
