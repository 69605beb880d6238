// Finds the `exclude` patterns that match nothing, and so leave in what the user meant to leave out.
import { type Dirent, readdirSync } from "node:fs";
import { statusOf } from "../base/files.js";
import { globBase, globTest } from "../base/globs.js";
import { nearest } from "../base/nearest.js";
import { absolute, folderOf, nameOf, relativeTo, upwardFrom, withSlash } from "../base/paths.js";
import { EVERYTHING } from "../config/scope.js";
import { type Skips, skipsFor } from "../scan/skips.js";
import type { Context } from "./context.js";

/** Folders that builds and installs make, so that they may well be absent for now. */
const COMES_AND_GOES = /(^|\/)(dist|build|out|target|coverage|tmp|node_modules|vendor|\.?venv|__pycache__)(\/|$)/;

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** Files and folders, nearest first. A skipped folder is listed but not opened. */
function pathsBelow(start: string, skips: Skips, limit: number): { paths: string[]; isWhole: boolean } {
  const paths: string[] = [];
  const folders = [start];
  for (const folder of folders) {
    if (paths.length > limit) return { paths, isWhole: false };
    for (const entry of folder !== start && skips.skipsFolder(folder) ? [] : entriesOf(folder)) {
      paths.push(withSlash(folder) + entry.name);
      if (entry.isDirectory()) folders.push(withSlash(folder) + entry.name);
    }
  }
  return { paths, isWhole: true };
}

/** The pattern with its first missing name replaced by a similar one that is there. */
function respelt(pattern: string, folder: string): string | undefined {
  const missing = upwardFrom(absolute(folder, globBase(pattern) ?? pattern), folder).findLast(
    (path) => !statusOf(path),
  );
  if (!missing) return undefined;
  const names = entriesOf(folderOf(missing)).map(({ name }) => name);
  const name = nearest(nameOf(missing), names, 2);
  return name && pattern.replace(relativeTo(folder, missing), () => relativeTo(folder, absolute(missing, "..", name)));
}

/**
 * A warning for each. A glob is given the benefit of the doubt where more than `limit` paths would have to be listed.
 * `found` are files that the scan has met, which help to tell what was meant.
 */
export async function idleExcludes(
  { config: { settings, folder }, repository }: Context,
  limit: number,
  found: readonly string[] = [],
): Promise<string[]> {
  const doubtful = (settings.exclude ?? []).filter((pattern) => !statusOf(absolute(folder, `./${pattern}`)));
  if (doubtful.length === 0) return [];
  const skips = await skipsFor(folder, repository, EVERYTHING);
  const { paths, isWhole } = pathsBelow(folder, skips, limit);
  const matches = (glob: string): string[] => [...paths, ...found].filter(globTest(folder, [glob, `${glob}/**`]));
  const isSkipped = (path: string): boolean => skips.skipsFile(path) || skips.skipsFolder(path);

  return doubtful.flatMap((written) => {
    const pattern = written.replace(/^(\.?\/)+|\/+$/g, "");
    if (matches(pattern).length > 0) return [];
    const warning = (remedy: string): string => `\`exclude\` has "${written}", which matches nothing. ${remedy}`;
    const rewritten = [pattern.replaceAll("\\", "/"), relativeTo(folder, absolute(folder, written)), `**/${pattern}`];
    const meant = rewritten.find((glob) => matches(glob).some((path) => !isSkipped(path)));
    const base = globBase(pattern);
    const mayMatchUnlisted = !isWhole && base !== undefined && statusOf(absolute(folder, base)) !== undefined;
    if (mayMatchUnlisted) return [];
    if (meant) return warning(`A pattern starts at the config's folder and uses \`/\`: write "${meant}".`);
    if (COMES_AND_GOES.test(pattern) || isSkipped(absolute(folder, pattern))) return [];
    const similar = respelt(pattern, folder);
    return warning(
      similar ? `Did you mean "${similar}"?` : "Correct it or remove it. A pattern starts at the config's folder.",
    );
  });
}
