import { type Dirent, readdirSync } from "node:fs";
import { fileFailure } from "../base/failure.js";
import { isMissing } from "../base/files.js";
import { withSlash } from "../base/paths.js";
import type { Skips } from "./skips.js";

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    if (isMissing(error)) return [];
    throw fileFailure(error, "read the folder", folder);
  }
}

/** The regular files below a folder. A skipped folder is never opened, and no link is followed. */
export function walk(top: string, skips: Skips): string[] {
  const files: string[] = [];
  const waiting = [top];
  for (let folder = waiting.pop(); folder !== undefined; folder = waiting.pop()) {
    if (skips.skipsFolder(folder)) continue;
    const prefix = withSlash(folder);
    for (const entry of entriesOf(folder)) {
      if (entry.isFile()) files.push(prefix + entry.name);
      else if (entry.isDirectory()) waiting.push(prefix + entry.name);
    }
  }
  return files;
}
