import { UsageFailure } from "../base/failure.js";
import { realPath, statusOf } from "../base/files.js";
import { absolute } from "../base/paths.js";
import type { Context } from "./context.js";

export interface NamedPaths {
  files: string[];
  folders: string[];
}

/** Sorts the paths of a call into files and folders, each real one once. */
export function namedPaths({ cwd, pending }: Context, names: readonly string[]): NamedPaths {
  const byRealPath = new Map(names.toReversed().map((name) => [realPath(absolute(cwd, name)), absolute(cwd, name)]));
  const named: NamedPaths = { files: [], folders: [] };
  for (const [real, path] of [...byRealPath].reverse()) {
    const status = statusOf(real);
    if (status?.isDirectory()) named.folders.push(real);
    // A commit holds a link's target under the target's own name.
    else if (status?.isFile()) named.files.push(pending ? real : path);
    else {
      throw new UsageFailure(
        `${path}: ${status ? "not a regular file" : "no such file or folder"}`,
        "Check the path. `autoversion --help` lists the commands.",
      );
    }
  }
  return named;
}
