export function escapeRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** Matches a sticky pattern exactly at `offset`. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** Where a match and its named groups lie. */
export interface Found {
  start: number;
  end: number;
  groups: Record<string, [start: number, end: number] | undefined>;
}

/** Needs the flag `g`, and `d` for the groups. */
export function findAll(pattern: RegExp, text: string): Found[] {
  return Array.from(text.matchAll(pattern), (match) => ({
    start: match.index,
    end: match.index + match[0].length,
    groups: { ...match.indices?.groups },
  }));
}
