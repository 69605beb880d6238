import type { TextFile } from "../../base/text.js";
import { parseYaml } from "../../documents/yaml.js";
import { type Manifest, versionsAt } from "../manifest.js";
import { packageOf } from "../simple.js";

/** A collection has a `namespace`. A playbook may have the same file name. */
export function readGalaxy(file: TextFile): Manifest {
  const root = parseYaml(file);
  const sites = versionsAt(file, root.at("namespace") && root.at("version"), { kind: "galaxy", spelling: "semver" });
  return packageOf(file, "galaxy", root.textAt("name"), sites);
}
