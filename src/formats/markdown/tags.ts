// Reads AUTOVERSION tags, and which lines each one covers.
import { Failure } from "../../base/failure.js";
import { type Line, linesOf } from "../../base/lines.js";
import { matchAt } from "../../base/regex.js";
import type { TextFile } from "../../base/text.js";

/** One `"search"/action` of a tag. */
export interface Pair {
  search: string;
  /** Undefined for `ignore`. */
  component?: string;
  complain: boolean;
  /** The tag's line. */
  line: number;
}

export interface CoveredLine extends Line {
  pairs: Pair[];
}

export const TAG_WORD = "AUTOVERSION";
const TAG_START = /^\s*<!--\s*AUTOVERSION\s*:/;
const PAIR = /\s*"((?:\\.|[^"\\])*)"\/([\w@][\w.@+/-]*?)(\/complain)?(?=\s|"|$)/y;
const FENCE = /^\s*(?:>\s*|[-*+] +|\d+[.)] +)*(`{3,}(?=[^`]*$)|~{3,})(.*)/;

function parseTag(file: TextFile, line: number, text: string): Pair[] {
  const malformed = (cause: string): Failure =>
    new Failure(
      `${file.path}:${line}: malformed AUTOVERSION tag: ${cause}`,
      'Write it like <!--AUTOVERSION: "app-%.zip"/app "Docker %"/ignore-->.',
    );
  if (!text.trimEnd().endsWith("-->")) throw malformed("its line does not end with -->");
  const body = text.trimEnd().replace(TAG_START, "").slice(0, -"-->".length).trimEnd();
  const pairs: Pair[] = [];
  for (let offset = 0; offset < body.length || pairs.length === 0; offset = PAIR.lastIndex) {
    const [, quoted, action = "", complain] = matchAt(PAIR, body, offset) ?? [];
    if (!quoted) throw malformed(`expected "search"/action at \`${body.slice(offset).trim()}\``);
    if (!complain && !quoted.includes("%")) throw malformed(`"${quoted}" has no %`);
    if (/^[^@].*\//.test(action)) throw malformed(`unknown action ${action}`);
    pairs.push({
      search: quoted.replaceAll('\\"', '"'),
      component: action === "ignore" ? undefined : action,
      complain: Boolean(complain),
      line,
    });
  }
  return pairs;
}

function frontMatterLength(lines: Line[]): number {
  return lines[0]?.text.trim() === "---"
    ? lines.findIndex(({ text }, index) => index > 0 && text.trim() === "---") + 1
    : 0;
}

/** All pairs, and every line that is no tag, with the pairs that cover it. */
export function readTags(file: TextFile): { pairs: Pair[]; lines: CoveredLine[] } {
  const all = linesOf(file.text);
  const bodyStart = frontMatterLength(all);
  const frontMatter = all.slice(0, bodyStart).map((line): CoveredLine => ({ ...line, pairs: [] }));
  const lines = [...frontMatter];
  const pairs: Pair[] = [];
  let active: Pair[] = [];
  let fence: string | undefined;

  for (let index = bodyStart; index < all.length; index++) {
    const line = all[index] as Line;
    if (!fence && TAG_START.test(line.text)) {
      let { text } = line;
      while (!text.includes("-->") && all[index + 1]?.text.trim().match(/^("|-->)/)) text += ` ${all[++index]?.text}`;
      const own = parseTag(file, line.number, text);
      const followsTag = (lines.at(-1)?.number ?? 0) < line.number - 1;
      active = followsTag ? [...active, ...own] : own;
      pairs.push(...own);
      if (lines.length === bodyStart) for (const covered of frontMatter) covered.pairs = active;
      continue;
    }
    lines.push({ ...line, pairs: active });
    const [, mark, rest = ""] = FENCE.exec(line.text) ?? [];
    const closes = fence && mark?.startsWith(fence) && !rest.trim();
    fence = closes ? undefined : (fence ?? mark);
    if (closes || (!fence && !line.text.trim())) active = [];
  }
  return { pairs, lines };
}
