import { type AST, type ParseError, parseTOML } from "toml-eslint-parser";
import { messageOf } from "../base/failure.js";
import type { Range, TextFile } from "../base/text.js";
import { checkDepth, Node, parseFailure } from "./node.js";

class Builder {
  readonly root = new Node("", 0, 0);
  /** Looking a table up among its siblings would take quadratic time in a long file. */
  private readonly tables = new Map<Node, Map<string, Node>>();

  constructor(
    private readonly file: TextFile,
    private readonly shift: number,
  ) {}

  add(item: AST.TOMLKeyValue | AST.TOMLTable, parent: Node, depth: number): void {
    const start = item.range[0] + this.shift;
    if (item.type === "TOMLTable") {
      const table = this.tableAt(parent, item.resolvedKey.map(String), start);
      for (const pair of item.body) this.add(pair, table, depth + 1);
    } else {
      const keys = item.key.keys.map((key) => (key.type === "TOMLBare" ? key.name : key.value));
      const value = this.value(keys.pop() ?? "", item.value, depth + 1);
      this.tableAt(parent, keys, start).children.push(value);
    }
  }

  private tableAt(parent: Node, keys: string[], start: number): Node {
    return keys.reduce((node, key) => {
      const known = this.tables.get(node) ?? new Map<string, Node>();
      const table = known.get(key) ?? new Node(key, start, start);
      if (!known.has(key)) node.children.push(table);
      this.tables.set(node, known.set(key, table));
      return table;
    }, parent);
  }

  private value(key: string, value: AST.TOMLContentNode, depth: number): Node {
    checkDepth(this.file, depth);
    const [start, end] = [value.range[0] + this.shift, value.range[1] + this.shift];
    if (value.type === "TOMLValue") {
      if (value.kind !== "string") return new Node(key, start, end, this.file.text.slice(start, end), false);
      const quotes = value.multiline ? 3 : 1;
      return new Node(key, start + quotes, end - quotes, value.value);
    }
    const node = new Node(key, start, end);
    if (value.type === "TOMLInlineTable") for (const pair of value.body) this.add(pair, node, depth);
    else node.children = value.elements.map((element, index) => this.value(String(index), element, depth + 1));
    return node;
  }
}

/** Parses the file, or only a part of it that is a document by itself. */
export function parseToml(file: TextFile, { start, end }: Range = { start: 0, end: file.text.length }): Node {
  let program: AST.TOMLProgram;
  try {
    program = parseTOML(file.text.slice(start, end), { tomlVersion: "1.1" });
  } catch (error) {
    const offset = start + ((error as ParseError).index ?? 0);
    throw parseFailure(file, offset, "TOML", error instanceof RangeError ? error : messageOf(error));
  }
  const builder = new Builder(file, start);
  for (const item of program.body[0].body) builder.add(item, builder.root, 0);
  return builder.root;
}

/** Where the keys lead, or as far as they exist. */
export function offsetOfKey(file: TextFile, keys: string[]): number {
  let node = parseToml(file);
  for (const key of keys) node = node.at(key) ?? node;
  return node.start;
}
