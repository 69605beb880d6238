import { Failure } from "./failure.js";
import { lineNumberAt, placeOf } from "./lines.js";
import { compareText, groupBy } from "./lists.js";
import { type Range, splice, type TextFile, textFile } from "./text.js";

export interface Edit extends Range {
  line: number;
  kind: string;
  old: string;
  new: string;
}

/** The edits of one file, in order. */
export interface FileChange {
  file: TextFile;
  edits: Edit[];
  /** The file does not exist yet. */
  created?: boolean;
}

/** New text for the spans of a site, or for any other range of a file. */
export interface Replacement extends Range {
  file: TextFile;
  kind: string;
  new: string;
  /** The file does not exist yet. */
  creates?: boolean;
}

function editsOf(file: TextFile, replacements: Replacement[]): Edit[] {
  const edits: Edit[] = [];
  for (const { start, end, kind, new: text } of replacements.toSorted((a, b) => a.start - b.start)) {
    const old = file.text.slice(start, end);
    const last = edits.at(-1);
    if (old === text || (last?.start === start && last.end === end && last.new === text)) continue;
    if (last && start < last.end) {
      throw new Failure(
        `${placeOf(file, start)}: two different edits overlap (${last.kind} and ${kind})`,
        "Remove or narrow one of the rules that reach this line.",
      );
    }
    edits.push({ start, end, line: lineNumberAt(file, start), kind, old, new: text });
  }
  return edits;
}

/** Sorts replacements into files, and drops those that change nothing or are made twice. */
export function changesFrom(replacements: readonly Replacement[]): FileChange[] {
  return [...groupBy(replacements, ({ file }) => file.path).values()]
    .map((group) => {
      const { file, creates } = group[0] as Replacement;
      return { file, edits: editsOf(file, group), created: creates };
    })
    .filter(({ edits }) => edits.length > 0)
    .sort((a, b) => compareText(a.file.path, b.file.path));
}

export function resultOf({ file, edits }: FileChange): TextFile {
  return { ...file, text: splice(file.text, edits) };
}

/** Gives a file a whole new text, or makes it. */
export function rewriteOf(path: string, file: TextFile | undefined, text: string, kind: string): Replacement {
  const old = file ?? textFile(path, "");
  return { file: old, kind, start: 0, end: old.text.length, new: text, creates: !file };
}
