import { attempt, Failure } from "../../base/failure.js";
import { type Reader, unreadFile } from "../manifest.js";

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

function lenient(read: Reader): Reader {
  return (file) => {
    const manifest = attempt(() => read(file));
    return manifest instanceof Failure ? unreadFile(file, manifest) : manifest;
  };
}

export function formatsOf<Key extends string>(
  load: () => Promise<Record<NoInfer<Key>, Reader>>,
  readers: Record<Key, Files>,
): Format[] {
  return (Object.keys(readers) as Key[]).map((key) => {
    const files: Files = readers[key];
    const format = Array.isArray(files) ? { names: files } : files;
    const readerOf = async (): Promise<Reader> => (await load())[key];
    return { ...format, load: format.mayNotParse ? async () => lenient(await readerOf()) : readerOf };
  });
}
