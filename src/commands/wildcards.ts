// Expands `*`, `?` and `**` in an argument. Every other sign is part of a name, as in `app/[id]/*.ts`.

import fastGlob from "fast-glob";
import { inStoredCase, statusOf } from "../base/files.js";
import { compareText } from "../base/lists.js";
import { absolute, isInside, relativeTo, upwardFrom } from "../base/paths.js";
import { skipsFor } from "../scan/skips.js";
import type { Context } from "./context.js";

function asGlob(name: string): string {
  return name.replace(/[^*?/]+/g, (plain) => fastGlob.posix.escapePath(plain));
}

/** A pattern with `**` skips what a scan skips, so that it never reaches a dependency's files. */
export async function expandWildcards(path: string, { repository, scope }: Context): Promise<string[]> {
  const existing = upwardFrom(path).find((folder) => statusOf(folder));
  if (!existing) return [];
  const start = inStoredCase(existing);
  const pattern = relativeTo(existing, path);
  const names = await fastGlob(asGlob(pattern), {
    cwd: start,
    onlyFiles: false,
    followSymbolicLinks: false,
    caseSensitiveMatch: process.platform !== "win32",
    suppressErrors: true,
  });
  const matches = names.map((name) => absolute(start, name)).sort(compareText);
  if (!pattern.split("/").includes("**")) return matches;
  const skips = await skipsFor(start, repository && isInside(repository.top, start) ? repository : undefined, scope);
  return matches.filter(
    (match) => !(statusOf(match)?.isDirectory() ? skips.skipsFolder(match) : skips.skipsFile(match)),
  );
}
