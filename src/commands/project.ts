import { UsageFailure } from "../base/failure.js";
import { type Opened, openFiles, openGroup } from "../detect/open.js";
import type { Reading } from "../detect/read/reading.js";
import type { Selection } from "../detect/select.js";
import type { Context } from "./context.js";
import { namedPaths } from "./named-paths.js";

export interface Wanted extends Selection {
  /** Read only these files. */
  files?: readonly string[];
  /** Named files are read without a call to git, unless their tags are wanted. */
  wantsTags?: boolean;
  needs?: Reading["needs"];
}

/** The selected groups, or the one that the named files make up. */
export async function openProject(context: Context, wanted: Wanted = {}): Promise<Opened & { named?: string[] }> {
  const { files = [], wantsTags = false, all, packages = [] } = wanted;
  const ways = [all && "--all", packages.length > 0 && "--package", files.length > 0 && "a named file"].filter(Boolean);
  if (ways.length > 1) throw new UsageFailure(`${ways.join(" and ")} cannot be used together`, "Choose one of them.");
  if (files.length === 0) return openGroup({ ...context, needs: wanted.needs }, wanted);
  const { files: named, folders } = await namedPaths(context, files);
  if (folders[0]) {
    throw new UsageFailure(
      `${folders[0]}: a folder, where a file is needed`,
      "To work on the project in a folder, use -C FOLDER or --package FOLDER.",
    );
  }
  return { ...(await openFiles(context, named, wantsTags)), named };
}

/** For a command that answers for one group. */
export function onePackageOf({ packages = [] }: Selection): Selection {
  if (packages.length < 2) return { packages };
  throw new UsageFailure("this command takes one --package", "Use --all for every package.");
}
