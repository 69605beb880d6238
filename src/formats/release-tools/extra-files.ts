// Finds the version in a file that release-please's `extra-files` lists: on marked lines, and where a query points.

import { Failure } from "../../base/failure.js";
import type { TextFile } from "../../base/text.js";
import { Node } from "../../documents/node.js";
import { parseDocument } from "../../documents/parsers.js";
import type { Spelling } from "../../version/spelling.js";
import type { Version } from "../../version/version.js";
import { spellingIn, versionsIn } from "../in-text.js";
import { type Site, siteOf } from "../site.js";
import type { ExtraFile } from "./tool.js";

const KIND = "release-please extra file";

const MARKER = /x-release-please-(?:(start-)?(major|minor|patch|version)|end)/;

/** Only the first version or number of a line is meant. */
function siteOnLine(file: TextFile, line: string, offset: number, part: string, known: readonly Version[]): Site[] {
  if (part === "version") {
    const range = versionsIn(line, offset, known).find(({ start, end }) =>
      /\d\.\d+\.\d/.test(file.text.slice(start, end)),
    );
    return range ? [siteOf(file, range, spellingIn(file), KIND, "extra-file")] : [];
  }
  const number = /\b\d+\b/.exec(line);
  const range = number && { start: offset + number.index, end: offset + number.index + number[0].length };
  return range ? [siteOf(file, range, part as Spelling, KIND, "extra-file")] : [];
}

function markedSites(file: TextFile, known: readonly Version[]): Site[] {
  const sites: Site[] = [];
  let partOfBlock: string | undefined;
  for (const { 0: line, index } of file.text.matchAll(/.+/g)) {
    const [marker, startsBlock, part] = MARKER.exec(line) ?? [];
    const meant = startsBlock ? undefined : (part ?? partOfBlock);
    if (meant) sites.push(...siteOnLine(file, line, index, meant, known));
    if (startsBlock || (marker && !part)) partOfBlock = part;
  }
  return sites;
}

function withDescendants(node: Node): Node[] {
  return [node, ...node.children.flatMap(withDescendants)];
}

/** One step of a JSONPath or an XPath: a key, an index, `*`, or a filter that compares one field with a text. */
const STEP = new RegExp(
  [
    String.raw`(?<isDeep>\.\.|\/\/)?[./]?(?:`,
    String.raw`\[\?\(\s*@\.(?<field>[\w-]+)(?:\.value)?\s*===?\s*["'](?<value>[^"']*)["']\s*\)\]`,
    String.raw`|\*\[local-name\(\)\s*=\s*["'](?<element>[^"']*)["']\]`,
    String.raw`|\[["']?(?<quoted>[^"'\]?:,()=]+)["']?\]`,
    String.raw`|(?<plain>[^./[\]()]+))`,
  ].join(""),
  "gy",
);

function nodesFor(root: Node, query: string, file: TextFile): Node[] {
  const path = query.replace(/^\$/, "");
  const steps = [...path.matchAll(STEP)];
  const hasPosition = query.startsWith("/") && steps.some(({ groups }) => groups?.quoted);
  if (steps.map(([text]) => text).join("") !== path || hasPosition) {
    throw new Failure(`${file.path}: the query ${query} is too complex`, "");
  }
  return steps.reduce(
    (nodes, { groups: { isDeep, field, value, element, quoted, plain } = {} }) =>
      (isDeep ? nodes.flatMap(withDescendants) : nodes).flatMap((node) =>
        field
          ? node.children.filter((child) => child.textAt(field) === value)
          : node.all(element ?? quoted ?? plain ?? ""),
      ),
    [root],
  );
}

/** An XPath starts above the outermost element. */
async function startOf(query: string, file: TextFile): Promise<Node> {
  const root = await parseDocument(file);
  if (!query.startsWith("/")) return root;
  const document = new Node("", 0, 0);
  document.children.push(root);
  return document;
}

/** A value may have more in it than the version, as `ghcr.io/acme/app:1.2.3` has. */
export async function extraSites(
  file: TextFile,
  { query, hasMarkers }: ExtraFile,
  known: readonly Version[],
): Promise<Site[]> {
  const nodes = query ? nodesFor(await startOf(query, file), query, file) : [];
  return [
    ...nodes.flatMap(({ start, end, isString }) =>
      isString ? siteOnLine(file, file.text.slice(start, end), start, "version", known) : [],
    ),
    ...(hasMarkers ? markedSites(file, known) : []),
  ];
}
