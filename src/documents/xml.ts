import { parseXml as parse, XmlElement, type XmlError, XmlText } from "@rgrove/parse-xml";
import { messageOf } from "../base/failure.js";
import type { TextFile } from "../base/text.js";
import { checkDepth, Node, parseFailure } from "./node.js";

/** The parser gives no positions for attributes, so they are found again in the start tag, which it has checked. */
function attributesOf({ text }: TextFile, element: XmlElement): Node[] {
  const attribute = /\s+([^\s=>]+)\s*=\s*(["'])(.*?)\2/dgsy;
  attribute.lastIndex = element.start + `<${element.name}`.length;
  return [...text.matchAll(attribute)].map(({ 1: name = "", indices }) => {
    const [start, end] = indices?.[3] ?? [0, 0];
    return new Node(`@${name}`, start, end, element.attributes[name]);
  });
}

/** An element that holds one run of text is a scalar. An attribute is a child `@name`. */
function convert(file: TextFile, element: XmlElement, depth: number): Node {
  checkDepth(file, depth);
  const elements = element.children.filter((child) => child instanceof XmlElement);
  const [content, more] = element.children.filter((child) => child instanceof XmlText && child.text.trim());
  let node = new Node(element.name, element.start, element.start);
  if (content && !more && elements.length === 0) {
    const written = file.text.slice(content.start, content.end);
    const text = written.trim();
    const start = content.start + written.indexOf(text);
    node = new Node(element.name, start, start + text.length, text);
  } else if (element.children.length === 0 && file.text.charAt(element.end - 2) !== "/") {
    const inside = file.text.lastIndexOf("</", element.end - 1);
    node = new Node(element.name, inside, inside, "");
  }
  node.children = [...attributesOf(file, element), ...elements.map((child) => convert(file, child, depth + 1))];
  return node;
}

/** The root element. */
export function parseXml(file: TextFile): Node {
  let root: XmlElement;
  try {
    const options = { includeOffsets: true, preserveComments: true, ignoreUndefinedEntities: true };
    root = parse(file.text, options).root as XmlElement;
  } catch (error) {
    throw parseFailure(
      file,
      (error as XmlError).pos ?? 0,
      "XML",
      error instanceof RangeError ? error : messageOf(error),
    );
  }
  return convert(file, root, 0);
}
