import type { TextFile } from "../../base/text.js";
import { groupsOf, type Manifest, sitesAt } from "../manifest.js";

export function readDescription(file: TextFile): Manifest {
  const name = /^Package:[ \t]*(\S+)/m.exec(file.text)?.[1];
  const [version] = name ? groupsOf(file.text.matchAll(/^Version:[ \t]*(\S+)/dgm)) : [];
  const sites = sitesAt(file, version, { kind: "r", spelling: "base" });
  return { file, ecosystem: "r", name, accessory: !name, scheme: "r", sites };
}
