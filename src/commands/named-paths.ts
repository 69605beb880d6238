import { UsageFailure } from "../base/failure.js";
import { inStoredCase, realPath, statusOf } from "../base/files.js";
import { absolute } from "../base/paths.js";
import type { Context } from "./context.js";

export interface NamedPaths {
  files: string[];
  folders: string[];
}

/** cmd.exe and PowerShell hand a wildcard on as it is. One that matches nothing stays, to be reported as missing. */
async function pathsMeantBy(name: string, context: Context): Promise<string[]> {
  const path = absolute(context.cwd, name);
  const isPattern = /[*?]/.test(name) && !statusOf(path);
  const matches = isPattern ? await (await import("./wildcards.js")).expandWildcards(path, context) : [];
  return matches.length > 0 ? matches : [inStoredCase(path)];
}

/** Sorts the paths of a call into files and folders, each real one once. */
export async function namedPaths(context: Context, names: readonly string[]): Promise<NamedPaths> {
  const paths = (await Promise.all(names.map((name) => pathsMeantBy(name, context)))).flat();
  const byRealPath = new Map(paths.toReversed().map((path) => [realPath(path), path]));
  const named: NamedPaths = { files: [], folders: [] };
  for (const [real, path] of [...byRealPath].reverse()) {
    const status = statusOf(real);
    if (status?.isDirectory()) named.folders.push(real);
    // A commit holds a link's target under the target's own name.
    else if (status?.isFile()) named.files.push(context.pending ? real : path);
    else {
      throw new UsageFailure(
        `${path}: ${status ? "not a regular file" : "no such file or folder"}`,
        "Check the path. `autoversion --help` lists the commands.",
      );
    }
  }
  return named;
}
