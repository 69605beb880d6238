import { absolute, folderOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { parseToml } from "../../documents/toml.js";
import { idByFolder, type Manifest, versionsAt } from "../manifest.js";
import { packageOf } from "../simple.js";
import { JULIA_RULES, requirementAt } from "./constraints.js";

/** A package has a `uuid`. A mere environment has none. */
export function readJuliaProject(file: TextFile): Manifest {
  const root = parseToml(file);
  const sites = versionsAt(file, root.at("uuid") && root.at("version"), { kind: "julia", spelling: "semver" });
  const requirements = root.all("sources", "*").flatMap((source) => {
    const path = source.textAt("path");
    if (path === undefined) return [];
    const about = idByFolder("julia", absolute(folderOf(file.path), path));
    const need = root.at("deps", source.key) ? "runtime" : "dev";
    return requirementAt(file, root.at("compat", source.key), JULIA_RULES, { about, need });
  });
  return { ...packageOf(file, "julia", root.textAt("name"), sites), sites: [...sites, ...requirements] };
}
