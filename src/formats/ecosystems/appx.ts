import type { TextFile } from "../../base/text.js";
import { parseXml } from "../../documents/xml.js";
import { APPX } from "../grammars.js";
import { type Manifest, versionsAt } from "../manifest.js";
import { connectApps } from "./app-connect.js";

/** Windows wants four numbers, and its store keeps the fourth for itself. */
export function readAppxManifest(file: TextFile): Manifest {
  const identity = parseXml(file).at("Identity");
  const sites = versionsAt(file, identity?.at("@Version"), { kind: "appx", spelling: "filled", grammar: APPX });
  return {
    file,
    ecosystem: "appx",
    name: identity?.textAt("@Name"),
    part: true,
    unpublished: true,
    accessory: sites.length === 0,
    sites,
    connect: connectApps,
  };
}
