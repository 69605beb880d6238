import type { Config } from "./config.js";

/** What `include` and `exclude` leave of a scan. */
export interface Scope {
  includes(file: string): boolean;
  /** For a file, or for a folder with all that is in it. */
  excludes(path: string): boolean;
}

export const EVERYTHING: Scope = { includes: () => true, excludes: () => false };

export async function scopeOf({ settings: { include = [], exclude = [] }, folder }: Config): Promise<Scope> {
  if (include.length + exclude.length === 0) return EVERYTHING;
  const { globTest } = await import("../base/globs.js");
  const withContents = (globs: string[]): string[] => globs.flatMap((glob) => [glob, `${glob.replace(/\/$/, "")}/**`]);
  return {
    includes: include.length > 0 ? globTest(folder, withContents(include)) : EVERYTHING.includes,
    excludes: globTest(folder, withContents(exclude)),
  };
}
