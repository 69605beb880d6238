import type { Reader } from "../manifest.js";

export interface Format {
  /** File names, in any letter case. `*` stands for any text. A name may start with its folder. */
  names: readonly string[];
  /**
   * For names that other files have too: a file is of this format only if it holds one of these texts, and parses.
   * It also stays what else it is, so a PHP file keeps its constants.
   */
  telltales?: readonly string[];
  /** A file of this name may be a template, or something else. So one that does not parse stops no command. */
  mayNotParse?: boolean;
  /** Paths beside it that have formats of their own, and that a scan would skip. */
  alsoReads?: readonly string[];
  /** Only that it exists counts. Its reader is given an empty text. */
  isBinary?: boolean;
  /** It can only repeat a version, and a tree may have thousands, so it is read only where the search finds one. */
  isSearchedFor?: boolean;
  load: () => Promise<Reader>;
}

type Files = string[] | Omit<Format, "load">;

export function formatsOf<Key extends string>(
  load: () => Promise<Record<NoInfer<Key>, Reader>>,
  readers: Record<Key, Files>,
): Format[] {
  return (Object.keys(readers) as Key[]).map((key) => {
    const files: Files = readers[key];
    return { ...(Array.isArray(files) ? { names: files } : files), load: async () => (await load())[key] };
  });
}
