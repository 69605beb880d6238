import picomatch from "picomatch/posix.js";
import { relativeTo, withSlash } from "./paths.js";

export type PathTest = (path: string) => boolean;

/** Tests absolute paths against globs that are relative to `folder`. A glob also stands for its own literal text. */
export function globTest(folder: string, globs: readonly string[]): PathTest {
  const cleaned = globs.map((glob) => glob.replace(/^(\.?\/)+|\/+$/g, "") || ".");
  const matches = picomatch(cleaned, { dot: true });
  const prefix = withSlash(folder);
  return (path) => matches(path.startsWith(prefix) ? path.slice(prefix.length) : relativeTo(folder, path) || ".");
}

/** As `globTest`, where a folder stands for all that is in it. */
export function treeTest(folder: string, globs: readonly string[]): PathTest {
  return globTest(
    folder,
    globs.flatMap((glob) => [glob, `${glob.replace(/\/$/, "")}/**`]),
  );
}

/** As `treeTest`, where a glob that starts with `!` takes paths out of the others, or alone out of everything. */
export function listTest(folder: string, globs: readonly string[]): PathTest {
  const wanted = globs.filter((glob) => !glob.startsWith("!"));
  const unwanted = globs.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1));
  const isWanted = treeTest(folder, wanted.length === 0 && unwanted.length > 0 ? ["**"] : wanted);
  const isUnwanted = treeTest(folder, unwanted);
  return (path) => isWanted(path) && !isUnwanted(path);
}

/** The folder that a glob starts in, or undefined for a plain path. */
export function globBase(glob: string): string | undefined {
  const { isGlob, base } = picomatch.scan(glob);
  // A name with an escaped sign is found by matching, as one with a wildcard is.
  if (base.includes("\\")) return base.replace(/\/?[^/]*\\.*/, "");
  return isGlob ? base : undefined;
}
