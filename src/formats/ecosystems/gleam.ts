import type { TextFile } from "../../base/text.js";
import { parseToml } from "../../documents/toml.js";
import { type Manifest, versionsAt } from "../manifest.js";
import { packageOf } from "../simple.js";

export function readGleam(file: TextFile): Manifest {
  const root = parseToml(file);
  const sites = versionsAt(file, root.at("version"), { kind: "gleam", spelling: "semver" });
  return packageOf(file, "gleam", root.textAt("name"), sites);
}
