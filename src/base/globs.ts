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

/** The folder that a glob starts in, or undefined for a plain path. */
export function globBase(glob: string): string | undefined {
  const { isGlob, base } = picomatch.scan(glob);
  // A name with an escaped sign is found by matching, as one with a wildcard is.
  if (base.includes("\\")) return base.replace(/\/?[^/]*\\.*/, "");
  return isGlob ? base : undefined;
}
