// The current version in another bumper's config stays in step for as long as that file is there.
import type { TextFile } from "../../base/text.js";
import { parseIni } from "../../documents/ini.js";
import { parseJson } from "../../documents/json.js";
import type { Node } from "../../documents/node.js";
import { parseToml } from "../../documents/toml.js";
import { type Manifest, versionsAt } from "../manifest.js";
import type { Site } from "../site.js";

const EXTRA = { kind: "other bumper", seen: "extra" } as const;

/** In a file of its own, in setup.cfg or in pyproject.toml. */
export function bumperVersionsIn(file: TextFile, root: Node): Site[] {
  const nodes = [root, ...root.all("tool")].flatMap((owner) => [
    owner.at("bumpversion", "current_version"),
    owner.at("tbump", "version", "current"),
  ]);
  return nodes.flatMap((node) => versionsAt(file, node, EXTRA));
}

export function readBumperIni(file: TextFile): Manifest {
  return { file, ecosystem: "bumper", accessory: true, sites: bumperVersionsIn(file, parseIni(file)) };
}

export function readBumperToml(file: TextFile): Manifest {
  const root = parseToml(file);
  const own = versionsAt(file, root.at("version", "current") ?? root.at("version"), EXTRA);
  return { file, ecosystem: "bumper", accessory: true, sites: [...own, ...bumperVersionsIn(file, root)] };
}

export function readBumperJson(file: TextFile): Manifest {
  return { file, ecosystem: "bumper", accessory: true, sites: versionsAt(file, parseJson(file).at("version"), EXTRA) };
}
