import { printParseErrorCode, visit } from "jsonc-parser";
import type { Range, TextFile } from "../base/text.js";
import { checkDepth, Node, parseFailure } from "./node.js";

/** JSON with comments. A `strict` format's own tools refuse a trailing comma. With `part`, only that value is read. */
export function parseJson(file: TextFile, { strict = false, part }: { strict?: boolean; part?: Range } = {}): Node {
  const shift = part?.start ?? 0;
  const source = file.text.slice(shift, part?.end);
  const document = new Node("", 0, 0);
  const open = [document];
  let property: string | undefined;

  const add = (start: number, end: number, text?: string, isString?: boolean): Node => {
    const { children } = open.at(-1) as Node;
    const node = new Node(property ?? String(children.length), shift + start, shift + end, text, isString);
    children.push(node);
    property = undefined;
    return node;
  };
  const begin = (offset: number): void => checkDepth(file, open.push(add(offset, offset)));
  const end = (): void => void open.pop();

  visit(
    source,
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
        else add(offset, offset + length, source.slice(offset, offset + length), false);
      },
      onError: (code, offset) => {
        const cause = printParseErrorCode(code).replace(/\B[A-Z]/g, " $&");
        throw parseFailure(file, shift + offset, "JSON", cause.toLowerCase());
      },
    },
    { allowTrailingComma: !strict },
  );
  return document.children[0] ?? document;
}
