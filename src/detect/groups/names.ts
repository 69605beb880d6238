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

/** What to add to a command so that it is about this group. */
export function selectorOf(group: Pick<Group, "names" | "folder" | "isMember">): string {
  return group.isMember ? ` --package ${nameOfGroup(group)}` : "";
}
