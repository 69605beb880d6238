import type { TextFile } from "../../base/text.js";
import { parseYaml } from "../../documents/yaml.js";
import { CABAL } from "../grammars.js";
import { type Manifest, versionsAt } from "../manifest.js";
import { firstGroup, packageOf } from "../simple.js";

const HPACK_KEYS = ["library", "executable", "executables", "internal-libraries", "tests", "ghc-options"];

/** Field names are in any letter case, and a value may stand on the next line. */
export function readCabal(file: TextFile): Manifest {
  const version = firstGroup(file.text, /^version[ \t]*:\s*(\d[\d.]*)(?=\s|$)/dim);
  const sites = versionsAt(file, version, { kind: "cabal", spelling: "base", grammar: CABAL });
  return packageOf(file, "cabal", /^name[ \t]*:\s*(\S+)/im.exec(file.text)?.[1], sites);
}

export function readHpack(file: TextFile): Manifest {
  const root = parseYaml(file);
  const version = HPACK_KEYS.some((key) => root.at(key)) ? root.at("version") : undefined;
  const sites = versionsAt(file, version, { kind: "hpack", spelling: "base", grammar: CABAL });
  return packageOf(file, "cabal", root.textAt("name"), sites);
}
