// `get` and `check` for every group of a workspace.

import { ignoreFailure } from "../../base/failure.js";
import { relativeTo } from "../../base/paths.js";
import type { DecidedGroup } from "../../detect/decide/decide.js";
import { nameOfGroup } from "../../detect/decide/names.js";
import type { Opened } from "../../detect/open.js";
import { driftIn } from "../../detect/status.js";
import { moves, type Release, releasesFor } from "../../release/releases.js";
import { formatVersion } from "../../version/version.js";
import { commitsSinceRelease } from "../bump/commits.js";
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

/** Empty where there is no history to tell by. */
async function pendingReleases(context: Context, { decisions, groups }: Opened): Promise<Release[]> {
  const commits = await commitsSinceRelease(context, decisions, groups).catch(ignoreFailure);
  const target = { step: "auto" } as const;
  return commits ? releasesFor(groups, { target, today: context.today, commits, withDependents: true }).releases : [];
}

export async function getAll(options: Options = {}): Promise<GroupReport[]> {
  const context = await openContext({ ...options, dryRun: true });
  const opened = await openProject(context, { all: true });
  const releases = (await pendingReleases(context, opened)).filter(moves);
  const next = new Map(releases.map(({ group, values }) => [group, formatVersion(values.version)]));
  return opened.groups.map((group) => ({
    name: nameOfGroup(group),
    path: pathOf(context, group),
    version: formatVersion(group.version),
    tag: group.tags[0]?.name,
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
