// The plug-ins of editors and agents, and the marketplace that a repository may offer them in.

import type { TextFile } from "../../base/text.js";
import { parseJson } from "../../documents/json.js";
import { idByName, type Manifest, versionsAt } from "../manifest.js";
import { packageOf } from "../simple.js";

export function readPluginJson(file: TextFile): Manifest {
  const root = parseJson(file);
  const name = root.textAt("name");
  const sites = name ? versionsAt(file, root.at("version"), { kind: "plug-in" }) : [];
  return { ...packageOf(file, "plugin", name, sites), unpublished: true, isLastResort: true };
}

export function readMarketplace(file: TextFile): Manifest {
  const sites = parseJson(file)
    .all("plugins", "*")
    .flatMap((entry) => {
      const about = idByName("plugin", entry.textAt("name") ?? "");
      return versionsAt(file, entry.at("version"), { kind: "marketplace", seen: "extra", about });
    });
  return { file, ecosystem: "plugin", accessory: true, sites };
}
