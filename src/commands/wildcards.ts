// Expands `*`, `?` and `**` in an argument. Every other sign is part of a name, as in `app/[id]/*.ts`.
import { inStoredCase, namesIn, statusOf } from "../base/files.js";
import { compareText, unique } from "../base/lists.js";
import { isInside, relativeTo, upwardFrom, withSlash } from "../base/paths.js";
import { escapeRegex } from "../base/regex.js";
import { type Skips, skipsFor } from "../scan/skips.js";
import type { Context } from "./context.js";

/** As in a shell, a wildcard passes over the names that start with a dot. */
function matchesIn(folder: string, pattern: string): string[] {
  const source = [...pattern].map((sign) => ({ "*": ".*", "?": "." })[sign] ?? escapeRegex(sign)).join("");
  const regex = new RegExp(`^${source}$`, process.platform === "win32" ? "is" : "s");
  return namesIn(folder)
    .filter((name) => regex.test(name) && (pattern.startsWith(".") || !name.startsWith(".")))
    .map((name) => withSlash(folder) + name);
}

function foldersFrom(folder: string, skips: Skips): string[] {
  const below = matchesIn(folder, "*").filter((path) => statusOf(path)?.isDirectory() && !skips.skipsFolder(path));
  return [folder, ...below.flatMap((path) => foldersFrom(path, skips))];
}

/** A pattern with `**` skips what a scan skips, so that it never reaches a dependency's files. */
export async function expandWildcards(path: string, { repository, scope }: Context): Promise<string[]> {
  const existing = upwardFrom(path).find((folder) => statusOf(folder));
  if (!existing) return [];
  const start = inStoredCase(existing);
  const skips = await skipsFor(start, repository && isInside(repository.top, start) ? repository : undefined, scope);
  const patterns = relativeTo(existing, path).split("/");
  let matches = [start];
  for (const pattern of patterns) {
    matches = matches.flatMap((folder) => (pattern === "**" ? foldersFrom(folder, skips) : matchesIn(folder, pattern)));
  }
  const isSkipped = (match: string): boolean =>
    statusOf(match)?.isDirectory() ? skips.skipsFolder(match) : skips.skipsFile(match);
  return unique(matches)
    .filter((match) => !patterns.includes("**") || !isSkipped(match))
    .sort(compareText);
}
