import { isMap, isScalar, isSeq, parseAllDocuments } from "yaml";
import { MAX_NESTING, tooDeep } from "../base/limits.js";
import type { TextFile } from "../base/text.js";
import { checkDepth, Node, parseFailure } from "./node.js";

function convert(file: TextFile, key: string, value: unknown, depth: number): Node {
  checkDepth(file, depth);
  if (isScalar(value) && value.range) {
    const quotes = value.type?.startsWith("QUOTE") ? 1 : 0;
    return new Node(key, value.range[0] + quotes, value.range[1] - quotes, String(value.source));
  }
  const node = new Node(key, 0, 0);
  if (isSeq(value)) node.children = value.items.map((item, index) => convert(file, String(index), item, depth + 1));
  if (isMap(value)) node.children = value.items.map((pair) => convert(file, String(pair.key), pair.value, depth + 1));
  return node;
}

/** The keys of all the file's documents are the children of one root. Only the text before `end` is read. */
export function parseYaml(file: TextFile, end: number = file.text.length): Node {
  const text = file.text.slice(0, end);
  if (new RegExp(`[[{]{${MAX_NESTING + 1}}`).test(text)) throw tooDeep(file.path);
  const root = new Node("", 0, 0);
  // The check for unique keys takes quadratic time.
  for (const document of parseAllDocuments(text, { schema: "failsafe", uniqueKeys: false, prettyErrors: false })) {
    const [error] = document.errors;
    if (error?.code === "RESOURCE_EXHAUSTION") throw tooDeep(file.path);
    if (error) throw parseFailure(file, error.pos[0], "YAML", error.message);
    root.children = root.children.concat(convert(file, "", document.contents, 0).children);
  }
  return root;
}
