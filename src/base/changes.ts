import { Failure } from "./failure.js";
import { lineNumberAt, placeOf } from "./lines.js";
import { compareText, groupBy, unique } from "./lists.js";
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
  /** The file is to be deleted. */
  deleted?: boolean;
}

/** A part of a file that has to be put in order after an edit in it, such as a sorted list. */
export interface Tidying extends Range {
  tidy(edited: string): string;
}

/** New text for the spans of a site, or for any other range of a file. */
export interface Replacement extends Range {
  file: TextFile;
  kind: string;
  new: string;
  /** The file does not exist yet. */
  creates?: boolean;
  deletes?: boolean;
  tidying?: Tidying;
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

/** Where tidying changes a part further, one edit takes the place of all in that part. */
function tidied(file: TextFile, edits: Edit[], { start, end, tidy }: Tidying): Edit[] {
  const inside = edits.filter((edit) => edit.start >= start && edit.end <= end);
  const [first] = inside;
  if (!first) return edits;
  const old = file.text.slice(start, end);
  const edited = splice(
    old,
    inside.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start })),
  );
  const text = tidy(edited);
  if (text === edited) return edits;
  const whole = { start, end, line: lineNumberAt(file, start), kind: first.kind, old, new: text };
  return [...edits.filter((edit) => !inside.includes(edit)), whole].sort((a, b) => a.start - b.start);
}

/** Sorts replacements into files, and drops those that change nothing or are made twice. */
export function changesFrom(replacements: readonly Replacement[]): FileChange[] {
  return [...groupBy(replacements, ({ file }) => file.path).values()]
    .map((group): FileChange => {
      const { file, creates } = group[0] as Replacement;
      const deletion = group.find(({ deletes }) => deletes);
      if (deletion) return { file, edits: editsOf(file, [deletion]), deleted: true };
      const tidyings = unique(group.flatMap(({ tidying }) => tidying ?? []));
      const edits = tidyings.reduce((all, tidying) => tidied(file, all, tidying), editsOf(file, group));
      return { file, edits, created: creates };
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

export function deletionOf(file: TextFile, kind: string): Replacement {
  return { ...rewriteOf(file.path, file, "", kind), deletes: true };
}
