import { printParseErrorCode, visit } from "jsonc-parser";
import type { TextFile } from "../base/text.js";
import { checkDepth, Node, parseFailure } from "./node.js";

/** JSON with comments. A `strict` format's own tools refuse a trailing comma. */
export function parseJson(file: TextFile, { strict = false }: { strict?: boolean } = {}): Node {
  const document = new Node("", 0, 0);
  const open = [document];
  let property: string | undefined;

  const add = (start: number, end: number, text?: string, isString?: boolean): Node => {
    const { children } = open.at(-1) as Node;
    const node = new Node(property ?? String(children.length), start, end, text, isString);
    children.push(node);
    property = undefined;
    return node;
  };
  const begin = (offset: number): void => checkDepth(file, open.push(add(offset, offset)));
  const end = (): void => void open.pop();

  visit(
    file.text,
    {
      onObjectBegin: begin,
      onArrayBegin: begin,
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty: (name) => {
        property = name;
      },
      onLiteralValue: (value, offset, length) => {
        if (typeof value === "string") add(offset + 1, offset + length - 1, value);
        else add(offset, offset + length, file.text.slice(offset, offset + length), false);
      },
      onError: (code, offset) => {
        const cause = printParseErrorCode(code).replace(/\B[A-Z]/g, " $&");
        throw parseFailure(file, offset, "JSON", cause.toLowerCase());
      },
    },
    { allowTrailingComma: !strict },
  );
  return document.children[0] ?? document;
}
