// INI as Python's configparser reads it. No library for it reports positions.
import { linesOf } from "../base/lines.js";
import type { TextFile } from "../base/text.js";
import { Node } from "./node.js";

/** Sections, and in them keys in lower case. An indented line continues the value above it. */
export function parseIni({ text }: TextFile): Node {
  const root = new Node("", 0, 0);
  let keyIndent = 0;
  for (const line of linesOf(text)) {
    const content = line.text.trim();
    if (!content || /^[#;]/.test(content)) continue;
    const indent = line.text.indexOf(content);
    const end = line.start + indent + content.length;
    const entries = root.children.at(-1)?.children ?? [];
    const last = entries.at(-1);
    const section = /^\[(.+)\]/.exec(content)?.[1];
    const key = /^([^=:]+)[=:][ \t]*/.exec(content);
    if (last && indent > keyIndent) {
      entries[entries.length - 1] = last.text
        ? new Node(last.key, last.start, end, `${last.text}\n${content}`)
        : new Node(last.key, line.start + indent, end, content);
    } else if (section) {
      root.children.push(new Node(section, line.start, line.start));
    } else if (key) {
      const value = content.slice(key[0].length);
      entries.push(new Node((key[1] as string).trim().toLowerCase(), end - value.length, end, value));
      keyIndent = indent;
    }
  }
  return root;
}
