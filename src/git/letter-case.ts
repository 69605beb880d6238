import { answersInOtherCase } from "../base/files.js";
import { isInside } from "../base/paths.js";
import { gitIgnoresCase } from "./listing.js";
import type { Repository } from "./repository.js";
import { gitPaths } from "./run.js";

/**
 * The paths as git's index spells them. A file that was renamed from `Notes.txt` to `notes.txt` on Windows or macOS
 * keeps its old name there, and git finds it by no other.
 */
export async function inTrackedCase(repository: Repository, paths: string[]): Promise<string[]> {
  const isInDoubt = paths.some((path) => isInside(repository.top, path) && answersInOtherCase(path));
  if (!isInDoubt || !(await gitIgnoresCase(repository))) return paths;
  const tracked = new Set(await gitPaths(repository, ["ls-files", "-z"]));
  const byLowerCase = new Map([...tracked].map((path) => [path.toLowerCase(), path]));
  return paths.map((path) => (tracked.has(path) ? path : (byLowerCase.get(path.toLowerCase()) ?? path)));
}
