import type { TextFile } from "../../base/text.js";
import type { Node } from "../../documents/node.js";
import { parseToml } from "../../documents/toml.js";

/** A lockfile's `[[package]]` tables that `isLocal` picks by their text. Parsing the rest would only take time. */
export function localPackagesIn(file: TextFile, isLocal: (text: string) => boolean): Node[] {
  const starts = Array.from(file.text.matchAll(/^[ \t]*\[\[package\]\]/gm), ({ index }) => index);
  return starts
    .map((start, index) => ({ start, end: starts[index + 1] ?? file.text.length }))
    .filter(({ start, end }) => isLocal(file.text.slice(start, end)))
    .flatMap((range) => parseToml(file, range).all("package", "*"));
}
