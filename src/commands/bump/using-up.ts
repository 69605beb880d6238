// What a run does with change files: `auto` uses them up, and any other step leaves them.

import type { Replacement } from "../../base/changes.js";
import { relativeTo } from "../../base/paths.js";
import { changeFoldersIn } from "../../detect/change-folders.js";
import { releasableIn } from "../../detect/select.js";
import { usingUp } from "../../release/change-files.js";
import type { Plan } from "../../release/plan.js";
import type { Release } from "../../release/releases.js";
import type { Situation } from "./gather.js";

interface UsedUp {
  edits: Replacement[];
  /** Those that an earlier run has deleted, and that wait for the release commit. */
  files: string[];
  warnings: string[];
}

const TEXTS_LOST =
  "the change files are deleted, and no changelog gets their text. Add --changelog, or set `changelog` in .autoversion.toml";

export function usedUpBy(situation: Situation, releases: readonly Release[], writesChangelog: boolean): UsedUp {
  const { history, groups, decisions, choices } = situation;
  const { changeFiles } = history;
  if (!changeFiles || !releases.some(({ changes }) => changes)) return { edits: [], files: [], warnings: [] };
  const isAll = releasableIn(decisions).every((group) => groups.includes(group));
  const edits = changeFiles.folders().flatMap((folder) => usingUp(folder, groups, isAll));
  const deletes = edits.some((edit) => edit.deletes) && !edits.some(({ creates }) => creates);
  const keepsTexts = writesChangelog || choices.notes || choices.changelog === false;
  return { edits, files: changeFiles.uncommitted, warnings: deletes && !keepsTexts ? [TEXTS_LOST] : [] };
}

const MAX_FILES_NAMED = 5;

export function leftPending({ decisions, isAuto, context }: Situation, { releases }: Plan): string[] {
  if (isAuto || context.pending || releases.length === 0) return [];
  const files = changeFoldersIn(decisions.facts).flatMap((folder) => folder.files.filter(({ isUsed }) => !isUsed));
  const names = files.slice(0, MAX_FILES_NAMED).map(({ path }) => relativeTo(context.cwd, path));
  const more = files.length > names.length ? ` and ${files.length - names.length} more` : "";
  if (files.length === 0) return [];
  return [
    `this step leaves ${names.join(", ")}${more} pending. \`autoversion auto --all\` releases what change files ask for`,
  ];
}
