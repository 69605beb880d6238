import type { TextFile } from "../../base/text.js";
import { parseYaml } from "../../documents/yaml.js";
import { SNAP } from "../grammars.js";
import { type Manifest, versionsAt } from "../manifest.js";
import { connectApps } from "./app-connect.js";

/** The version may be `git`, or be left to `adopt-info`. */
export function readSnapcraft(file: TextFile): Manifest {
  const root = parseYaml(file);
  const sites = versionsAt(file, root.at("version"), { kind: "snap", grammar: SNAP });
  return {
    file,
    ecosystem: "snap",
    name: root.textAt("name"),
    part: true,
    unpublished: true,
    accessory: sites.length === 0,
    sites,
    connect: connectApps,
  };
}
