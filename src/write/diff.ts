// A diff in git's format. Only a line feed ends a line, as in git.
import { type StructuredPatchHunk, structuredPatch } from "diff";

const CONTEXT_LINES = 2;
/** The time to find the shortest diff grows with the square of this. Past it, the whole file is replaced. */
const MAX_CHANGED_LINES = 3000;

/** Git reads such a name as a C string. */
function quoted(name: string): string {
  const escaped = name.replace(/[^ !#-[\]-~\x80-\uffff]/g, (character) =>
    `"\\`.includes(character) ? `\\${character}` : `\\${character.charCodeAt(0).toString(8).padStart(3, "0")}`,
  );
  return escaped === name ? name : `"${escaped}"`;
}

export function diffHeader(name: string, { isNew, isDeleted }: { isNew?: boolean; isDeleted?: boolean }): string {
  const [before, after] = [quoted(`a/${name}`), quoted(`b/${name}`)];
  // A tab shows where a name with spaces ends.
  const end = name.includes(" ") ? "\t" : "";
  const lines = [
    `diff --git ${before} ${after}`,
    ...(isNew || isDeleted ? [`${isNew ? "new" : "deleted"} file mode 100644`] : []),
    `--- ${isNew ? "/dev/null" : before + end}`,
    `+++ ${isDeleted ? "/dev/null" : after + end}`,
  ];
  return `${lines.join("\n")}\n`;
}

function wholeFileHunk(before: string, after: string): StructuredPatchHunk {
  const [removed] = structuredPatch("", "", before, "").hunks;
  const [added] = structuredPatch("", "", "", after).hunks;
  return {
    oldStart: 1,
    oldLines: removed?.oldLines ?? 0,
    newStart: 1,
    newLines: added?.newLines ?? 0,
    lines: [...(removed?.lines ?? []), ...(added?.lines ?? [])],
  };
}

function rangeOf(start: number, length: number): string {
  return `${length === 0 ? start - 1 : start},${length}`;
}

export function diffHunks(before: string, after: string): string {
  const options = { context: CONTEXT_LINES, maxEditLength: MAX_CHANGED_LINES };
  const hunks = structuredPatch("", "", before, after, "", "", options)?.hunks ?? [wholeFileHunk(before, after)];
  return hunks
    .map(
      ({ oldStart, oldLines, newStart, newLines, lines }) =>
        `@@ -${rangeOf(oldStart, oldLines)} +${rangeOf(newStart, newLines)} @@\n${lines.join("\n")}\n`,
    )
    .join("");
}
