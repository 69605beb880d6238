import { ignoreFailure } from "../base/failure.js";
import { extensionOf } from "../base/paths.js";
import type { TextFile } from "../base/text.js";

/**
 * A text to look for. A common one comes with `around`: the source of a regex, in any letter case, that has to match in
 * the few lines around it.
 */
export type Needle = string | { text: string; around: string };

/** By file extension. Those under `*` are for every other file. An empty text is in every file. */
export type Needles = Record<string, readonly Needle[]>;

export function textOfNeedle(needle: Needle): string {
  return typeof needle === "string" ? needle : needle.text;
}

export function needlesFor(needles: Needles, path: string): readonly Needle[] | undefined {
  const extension = extensionOf(path);
  return Object.hasOwn(needles, extension) ? needles[extension] : needles["*"];
}

/** The project's own files: on the disk, in a commit, or in the commit being made. Paths come sorted. */
export interface Tree {
  /** A file that git tracks is found even where an ignore rule lists it. */
  find(folder: string, isWanted: (path: string) => boolean): Promise<string[]>;
  /** The files that may hold one of their needles. Ignored files are left out, tracked or not. */
  search(folder: string, needles: Needles): Promise<string[]>;
  /** The text files among any paths, also those that a scan would skip. */
  read(paths: string[]): Promise<TextFile[]>;
}

export interface Progress {
  /** Files searched so far. */
  done: number;
  total: number;
}

export type OnProgress = (progress: Progress) => void;

/** For hints and guesses, which a file that cannot be read must not stop. */
export async function readWhatCanBeRead(tree: Tree, paths: readonly string[]): Promise<TextFile[]> {
  const files = await Promise.all(paths.map((path) => tree.read([path]).catch(ignoreFailure)));
  return files.flatMap((read) => read ?? []);
}
