// Many kinds of file are called manifest.json. Each that holds a version is told by a key of its own.

import { attempt, Failure } from "../../base/failure.js";
import type { TextFile } from "../../base/text.js";
import { parseJson } from "../../documents/json.js";
import type { Node } from "../../documents/node.js";
import { BROWSER_EXTENSION, OBSIDIAN } from "../grammars.js";
import { type Manifest, sitesAt, versionsAt } from "../manifest.js";
import { packageOf } from "../simple.js";

function readExtension(file: TextFile, root: Node): Manifest {
  // Only the name can hold a prerelease.
  const seen = root.textAt("version_name")?.startsWith(`${root.textAt("version")}-`) ? "field" : "extra";
  const sites = [
    ...sitesAt(file, root.at("version"), { kind: "extension", spelling: "base", grammar: BROWSER_EXTENSION }).filter(
      ({ spans }) => /^\d/.test(spans[0]?.text ?? ""),
    ),
    ...versionsAt(file, root.at("version_name"), { kind: "extension name", seen }),
  ];
  return { file, ecosystem: "extension", part: true, sites };
}

/** Obsidian's own directory takes numbers only. A manifest that holds a prerelease is published some other way. */
function readObsidian(file: TextFile, root: Node): Manifest {
  const version = root.at("version");
  const sites = version?.text?.includes("-")
    ? versionsAt(file, version, { kind: "obsidian", spelling: "semver" })
    : versionsAt(file, version, { kind: "obsidian", spelling: "base", grammar: OBSIDIAN });
  return packageOf(file, "obsidian", root.textAt("id") ?? root.textAt("name"), sites);
}

function readIntegration(file: TextFile, root: Node): Manifest {
  const isIntegration = ["codeowners", "documentation", "iot_class", "requirements"].some((key) => root.at(key));
  const sites = isIntegration ? versionsAt(file, root.at("version"), { kind: "home assistant" }) : [];
  return { ...packageOf(file, "home-assistant", root.textAt("domain"), sites), part: true };
}

export function readManifestJson(file: TextFile): Manifest {
  const readIf = (key: string, read: (file: TextFile, root: Node) => Manifest): Manifest | undefined => {
    const root = file.text.includes(`"${key}"`) ? parseJson(file) : undefined;
    return root?.at(key) && read(file, root);
  };
  const extension = readIf("manifest_version", readExtension);
  // Other files have these keys too, and need not parse.
  const found = extension ?? attempt(() => readIf("minAppVersion", readObsidian) ?? readIf("domain", readIntegration));
  const nothing = packageOf(file, "extension", undefined, []);
  return found instanceof Failure ? { ...nothing, unread: found } : (found ?? nothing);
}
