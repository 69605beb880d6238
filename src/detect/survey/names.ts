// What a group is called.

import { nameOf } from "../../base/paths.js";

export interface Named {
  folder: string;
  /** What its packages are called, the main one first. */
  names: string[];
}

/** What people call a group. Only where no package names it does its folder. */
export function spokenNamesOf({ names, folder }: Named): string[] {
  return names.length > 0 ? names : [nameOf(folder)];
}

export function nameOfGroup(group: Named): string {
  return spokenNamesOf(group)[0] ?? "";
}

/** What to add to a command so that it is about this group. */
export function selectorOf(group: Named & { isMember: boolean }): string {
  return group.isMember ? ` --package ${nameOfGroup(group)}` : "";
}
