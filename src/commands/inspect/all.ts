// `get` and `check` for every group of a workspace.

import { unlessFailure } from "../../base/failure.js";
import { relativeTo } from "../../base/paths.js";
import type { DecidedGroup } from "../../detect/decide.js";
import { driftIn } from "../../detect/status.js";
import { nameOfGroup } from "../../detect/survey/names.js";
import { releasesFor } from "../../release/due.js";
import { moves, type Release } from "../../release/releases.js";
import { formatVersion } from "../../version/version.js";
import { type History, pastFinder, readHistory } from "../bump/history.js";
import { type Context, type Options, openContext } from "../context.js";
import { openProject } from "../project.js";
import { type CheckOptions, type CheckResult, checkGroups } from "./check.js";

export interface GroupReport {
  name: string;
  /** Its folder. */
  path: string;
  version: string;
  /** Its last tag. */
  tag?: string;
  /** What `auto --all` would give it. */
  next?: string;
  drift: boolean;
}

export interface GroupCheck extends CheckResult {
  path: string;
}

function pathOf({ cwd }: Context, { folder }: DecidedGroup): string {
  return relativeTo(cwd, folder) || ".";
}

/** A group has none where there is no history to tell by, or where its release would be refused. */
function pendingReleases({ today }: Context, groups: readonly DecidedGroup[], history: History): Release[] {
  const wishes = { target: { step: "auto" } as const, today, pastOf: pastFinder(history, true), withDependents: true };
  const releasesOf = (some: readonly DecidedGroup[]): Release[] | undefined =>
    unlessFailure(() => releasesFor(some, wishes).releases);
  return releasesOf(groups) ?? groups.flatMap((group) => releasesOf([group]) ?? []);
}

export async function getAll(options: Options = {}): Promise<GroupReport[]> {
  const context = await openContext({ ...options, dryRun: true });
  const opened = await openProject(context, { all: true });
  const history = await readHistory(context, opened.decisions, opened.groups, "all");
  const releases = pendingReleases(context, opened.groups, history).filter(moves);
  const next = new Map(releases.map(({ group, values }) => [group, formatVersion(values.version)]));
  return opened.groups.map((group) => ({
    name: nameOfGroup(group),
    path: pathOf(context, group),
    version: formatVersion(group.version),
    tag: history.timelineOf(group).releases.find(({ tag }) => tag)?.tag?.name,
    next: next.get(group),
    drift: driftIn(group).length > 0,
  }));
}

export async function checkAll(options: Omit<CheckOptions, "packages"> = {}): Promise<GroupCheck[]> {
  const context = await openContext({ ...options, dryRun: true });
  const opened = await openProject(context, { all: true });
  const results = await checkGroups(context, opened, { ...options, all: true });
  return results.map((result, index) => ({ ...result, path: pathOf(context, opened.groups[index] as DecidedGroup) }));
}
