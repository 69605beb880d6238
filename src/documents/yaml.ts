import { isMap, isScalar, isSeq, parseAllDocuments } from "yaml";
import { MAX_NESTING, tooDeep } from "../base/limits.js";
import type { Range, TextFile } from "../base/text.js";
import { checkDepth, Node, parseFailure } from "./node.js";

function convert(file: TextFile, key: string, value: unknown, depth: number, shift: number): Node {
  checkDepth(file, depth);
  if (isScalar(value) && value.range) {
    const quotes = value.type?.startsWith("QUOTE") ? 1 : 0;
    return new Node(key, shift + value.range[0] + quotes, shift + value.range[1] - quotes, String(value.source));
  }
  const node = new Node(key, 0, 0);
  if (isSeq(value))
    node.children = value.items.map((item, index) => convert(file, String(index), item, depth + 1, shift));
  if (isMap(value))
    node.children = value.items.map((pair) => convert(file, String(pair.key), pair.value, depth + 1, shift));
  return node;
}

/** The keys of all the file's documents are the children of one root. Only the text before `end` is read. */
export function parseYaml(file: TextFile, end: number = file.text.length): Node {
  return parseYamlPart(file, { start: 0, end });
}

/** Some whole lines of a file, read as if there were no others. */
export function parseYamlPart(file: TextFile, { start, end }: Range): Node {
  const text = file.text.slice(start, end);
  if (new RegExp(`[[{]{${MAX_NESTING + 1}}`).test(text)) throw tooDeep(file.path);
  const root = new Node("", 0, 0);
  // The check for unique keys takes quadratic time.
  for (const document of parseAllDocuments(text, { schema: "failsafe", uniqueKeys: false, prettyErrors: false })) {
    const [error] = document.errors;
    if (error?.code === "RESOURCE_EXHAUSTION") throw tooDeep(file.path);
    if (error) throw parseFailure(file, start + error.pos[0], "YAML", error.message);
    root.children = root.children.concat(convert(file, "", document.contents, 0, start).children);
  }
  return root;
}
