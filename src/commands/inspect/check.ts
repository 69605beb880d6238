import { UsageFailure } from "../../base/failure.js";
import { openGroup } from "../../detect/open.js";
import { NoVersion } from "../../detect/select.js";
import { compareVersions } from "../../version/compare.js";
import type { Version } from "../../version/version.js";
import { formatVersion } from "../../version/version.js";
import type { Context, Options } from "../context.js";
import { openContext, repositoryOf } from "../context.js";
import { idleExcludes } from "../idle-excludes.js";
import type { Report } from "./report.js";
import { reportOf } from "./report.js";

export interface CheckOptions extends Options {
  since?: string;
  /** Give the reason for each site, and list the other lines that hold the version. */
  explain?: boolean;
}

export interface CheckResult extends Report {
  ok: boolean;
  since?: { ref: string; version?: string; higher: boolean };
}

async function versionAt(context: Context, ref: string): Promise<Version | undefined> {
  const repository = repositoryOf(context, "--since");
  const [{ commitOf }, { GitTree }] = await Promise.all([import("../../git/run.js"), import("../../scan/git-tree.js")]);
  const commit = await commitOf(repository, ref);
  if (!commit) {
    throw new UsageFailure(
      `git does not know the revision "${ref}"`,
      "Check the name. A shallow clone may have to fetch it first.",
    );
  }
  const tree = new GitTree({ repository, commit, scope: context.scope, remembers: false });
  try {
    return (await openGroup({ ...context, tree, pending: undefined, revision: commit })).group.version;
  } catch (error) {
    if (error instanceof NoVersion) return undefined;
    throw error;
  }
}

const MAX_PATHS_FOR_EXCLUDES = 20_000;

export async function check(options: CheckOptions = {}): Promise<CheckResult> {
  const context = await openContext({ ...options, dryRun: true });
  const opened = await openGroup(context);
  const report = reportOf(context, opened, options.explain);
  if (!context.pending) report.warnings.push(...(await idleExcludes(context, MAX_PATHS_FOR_EXCLUDES)));
  if (options.since === undefined) return { ok: !report.drift, ...report };
  const before = await versionAt(context, options.since);
  const higher = !before || compareVersions(opened.group.version, before, opened.group.scheme) > 0;
  return {
    ok: !report.drift && higher,
    ...report,
    since: { ref: options.since, version: before && formatVersion(before), higher },
  };
}
