// What a group is called.

import { nameOf } from "../../base/paths.js";
import type { Group } from "./groups.js";

/** What people call a group. Only where no package names it does its folder. */
export function spokenNamesOf({ names, folder }: Pick<Group, "names" | "folder">): string[] {
  return names.length > 0 ? names : [nameOf(folder)];
}

export function nameOfGroup(group: Pick<Group, "names" | "folder">): string {
  return spokenNamesOf(group)[0] ?? "";
}
