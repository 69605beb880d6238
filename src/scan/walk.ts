import { type Dirent, readdirSync } from "node:fs";
import fastGlob from "fast-glob";
import { fileFailure } from "../base/failure.js";
import { isMissing } from "../base/files.js";
import { absolute, withSlash } from "../base/paths.js";
import type { Skips } from "./skips.js";

/** The regular files below a folder. A skipped folder is never opened. */
export function walk(folder: string, skips: Skips): string[] {
  const entriesOf = (path: string): Dirent[] => {
    try {
      return skips.skipsFolder(absolute(path)) ? [] : readdirSync(path, { withFileTypes: true });
    } catch (error) {
      if (isMissing(error)) return [];
      throw fileFailure(error, "read the folder", absolute(path));
    }
  };
  const fs = { readdirSync: entriesOf as unknown as typeof readdirSync };
  const prefix = withSlash(folder);
  return fastGlob
    .sync("**", { cwd: folder, dot: true, followSymbolicLinks: false, unique: false, fs })
    .map((name) => prefix + name);
}
