import { UsageFailure } from "../base/failure.js";
import type { Opened } from "../detect/open.js";
import { openFiles, openGroup } from "../detect/open.js";
import type { Context } from "./context.js";
import { namedPaths } from "./named-paths.js";

export interface Wanted {
  /** Read only these files. */
  files?: readonly string[];
  /** Named files are read without a call to git, unless their tags are wanted. */
  wantsTags?: boolean;
}

/** The group around the working folder, or the one that the named files make up. */
export async function openProject(
  context: Context,
  { files = [], wantsTags = false }: Wanted = {},
): Promise<Opened & { named?: string[] }> {
  if (files.length === 0) return openGroup(context);
  const { files: named, folders } = namedPaths(context, files);
  if (folders[0]) {
    throw new UsageFailure(
      `${folders[0]}: a folder, where a file is needed`,
      "To work on the project in a folder, use -C FOLDER.",
    );
  }
  return { ...(await openFiles(context, named, wantsTags)), named };
}
