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
  const { treeTest } = await import("../base/globs.js");
  return {
    includes: include.length > 0 ? treeTest(folder, include) : EVERYTHING.includes,
    excludes: treeTest(folder, exclude),
  };
}
