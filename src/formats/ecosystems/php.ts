import type { TextFile } from "../../base/text.js";
import { parseJson } from "../../documents/json.js";
import { COMPOSER } from "../grammars.js";
import { type Manifest, sitesAt } from "../manifest.js";

export function readComposer(file: TextFile): Manifest {
  const root = parseJson(file, { strict: true });
  return {
    file,
    ecosystem: "composer",
    name: root.textAt("name"),
    sites: sitesAt(file, root.at("version"), { kind: "composer", grammar: COMPOSER }),
  };
}
