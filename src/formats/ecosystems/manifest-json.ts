import type { TextFile } from "../../base/text.js";
import { parseJson } from "../../documents/json.js";
import { type Manifest, sitesAt, versionsAt } from "../manifest.js";

/** Many files have this name. A browser extension's has `manifest_version`, and its version is numbers only. */
export function readExtension(file: TextFile): Manifest {
  const root = file.text.includes('"manifest_version"') ? parseJson(file) : undefined;
  if (!root?.at("manifest_version")) return { file, ecosystem: "extension", accessory: true, sites: [] };
  // Only the name can hold a prerelease.
  const seen = root.textAt("version_name")?.startsWith(`${root.textAt("version")}-`) ? "field" : "extra";
  const sites = [
    ...sitesAt(file, root.at("version"), { kind: "extension", spelling: "base" }).filter(({ spans }) =>
      /^\d/.test(spans[0]?.text ?? ""),
    ),
    ...versionsAt(file, root.at("version_name"), { kind: "extension name", seen }),
  ];
  return { file, ecosystem: "extension", part: true, sites };
}
