import type { TextFile } from "../base/text.js";
import { checkDepth, Node } from "./node.js";

const TOKEN = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"[^"\\]*(?:\\[\s\S][^"\\]*)*"|[{}()=;,]|(?:[^\s{}()=;,"/]|\/(?![/*]))+/g;

/** The old style of property list, in which Xcode writes its projects. What is out of place is passed over. */
export function parseOpenStep(file: TextFile): Node {
  const document = new Node("", 0, 0);
  const open = [{ node: document, isList: true }];
  let key: string | undefined;

  for (const { 0: token, index } of file.text.matchAll(TOKEN)) {
    const { node: parent, isList } = open.at(-1) as (typeof open)[number];
    const add = (start: number, end: number, text?: string): Node => {
      const node = new Node(key ?? String(parent.children.length), start, end, text);
      parent.children.push(node);
      key = undefined;
      return node;
    };
    if (/^(\/[/*]|[=,])/.test(token)) continue;
    if (token === "{" || token === "(") {
      checkDepth(file, open.push({ node: add(index, index), isList: token === "(" }));
    } else if (token === "}" || token === ")") {
      if (open.length > 1) open.pop();
    } else if (token === ";") {
      key = undefined;
    } else {
      const quotes = token.startsWith('"') ? 1 : 0;
      const [start, end] = [index + quotes, index + token.length - quotes];
      if (isList || key !== undefined) add(start, end, file.text.slice(start, end));
      else key = file.text.slice(start, end);
    }
  }
  return document.children[0] ?? document;
}
