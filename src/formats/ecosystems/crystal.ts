import type { TextFile } from "../../base/text.js";
import { parseYaml } from "../../documents/yaml.js";
import { type Manifest, versionsAt } from "../manifest.js";
import { packageOf } from "../simple.js";

export function readShard(file: TextFile): Manifest {
  const root = parseYaml(file);
  const sites = versionsAt(file, root.at("version"), { kind: "shard", spelling: "semver" });
  return packageOf(file, "shard", root.textAt("name"), sites);
}
