import type { TextFile } from "../../base/text.js";
import { parseToml } from "../../documents/toml.js";
import { type Manifest, versionsAt } from "../manifest.js";
import { packageOf } from "../simple.js";

/** A package has a `uuid`. A mere environment has none. */
export function readJuliaProject(file: TextFile): Manifest {
  const root = parseToml(file);
  const sites = versionsAt(file, root.at("uuid") && root.at("version"), { kind: "julia", spelling: "semver" });
  return packageOf(file, "julia", root.textAt("name"), sites);
}
