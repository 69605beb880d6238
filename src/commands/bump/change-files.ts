// Reads whether change files decide what `auto` releases: they do if any is pending, or the last release used one up.

import { ignoreFailure } from "../../base/failure.js";
import { bestBy, memoized, unique } from "../../base/lists.js";
import { nameOf } from "../../base/paths.js";
import { type ChangeFolder, changeFoldersIn, scopeOfChangeFile } from "../../detect/change-folders.js";
import type { DecidedGroup, Decisions } from "../../detect/decide.js";
import { isForeign } from "../../detect/paths.js";
import { leadSiteOf, versionsAt } from "../../detect/read/versions.js";
import type { Released, Timeline } from "../../detect/timeline/timeline.js";
import { CHANGE_FOLDER, isChangeFileName } from "../../formats/change-file.js";
import { deletedInWorkTree, lastDeletion } from "../../git/deletions.js";
import type { Repository } from "../../git/repository.js";
import { type Changes, changesFinder, type Requests, requestsIn } from "../../release/change-files.js";
import { compareVersions } from "../../version/compare.js";
import type { Context } from "../context.js";

/** Each of its functions fails where a file is malformed, or names no package. */
export interface ChangeFiles {
  /** Undefined for a group whose commits decide. */
  changesOf(group: DecidedGroup): Changes | undefined;
  folders(): Requests[];
  /** The files that an earlier run has used up, and that no commit has deleted yet. */
  uncommitted: string[];
}

const EVERY_FILE = `**/${CHANGE_FOLDER}/**`;

/** The group that was released last, with its releases. */
function lastReleased(
  { groups }: Decisions,
  involved: readonly DecidedGroup[],
  timelineOf: (group: DecidedGroup) => Timeline,
): { group: DecidedGroup; releases: Released[] } | undefined {
  const [tagged] = bestBy(
    groups.filter(({ tags }) => tags.length > 0),
    ({ tags }) => tags[0]?.date.getTime() ?? 0,
  );
  const [untagged] = involved;
  if (tagged) return { group: tagged, releases: tagged.tags };
  return untagged && { group: untagged, releases: timelineOf(untagged).releases };
}

/** The paths that the last release deleted from a folder of change files. Its tag may be on a later commit. */
async function deletedByLastRelease(
  context: Context,
  repository: Repository,
  { group, releases: [last, previous] }: { group: DecidedGroup; releases: Released[] },
): Promise<string[]> {
  const deletion = await lastDeletion(repository, EVERY_FILE, previous?.commit);
  // With its settings, the folder was given up.
  if (!deletion || deletion.paths.some((path) => nameOf(path) === "config.json")) return [];
  const asked = leadSiteOf(group, repository) ? [{ group, revision: deletion.commit }] : [];
  const [then] = await versionsAt(context, repository, asked);
  return last && then && compareVersions(then, last.version) < 0 ? [] : deletion.paths;
}

/** Undefined where the commits decide for every group. */
export async function readChangeFiles(
  context: Context,
  decisions: Decisions,
  involved: readonly DecidedGroup[],
  timelineOf: (group: DecidedGroup) => Timeline,
): Promise<ChangeFiles | undefined> {
  const { repository } = context;
  const { facts, groups } = decisions;
  const released = lastReleased(decisions, involved, timelineOf);
  const [uncommitted = [], usedUp = []] = await Promise.all([
    repository && deletedInWorkTree(repository, EVERY_FILE).catch(ignoreFailure),
    repository && released && deletedByLastRelease(context, repository, released).catch(ignoreFailure),
  ]);
  const isOwn = (path: string): boolean => !isForeign(facts.root, `${scopeOfChangeFile(path)}/`, []);
  const present = changeFoldersIn(facts);
  const emptied = unique(
    [...uncommitted, ...usedUp].filter((path) => isOwn(path) && isChangeFileName(nameOf(path))).map(scopeOfChangeFile),
  )
    .filter((scope) => !present.some((folder) => folder.scope === scope))
    .map((scope): ChangeFolder => ({ scope, files: [] }));
  if (present.length + emptied.length === 0) return undefined;
  const resolved = memoized(() => {
    const folders = [...present, ...emptied].map((folder) => requestsIn(folder, groups));
    return { folders, changesOf: changesFinder(folders) };
  });
  return {
    changesOf: (group) => resolved(undefined).changesOf(group),
    folders: () => resolved(undefined).folders,
    uncommitted: uncommitted.filter(isOwn),
  };
}
