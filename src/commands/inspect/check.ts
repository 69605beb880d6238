import { asFailure, Failure, UsageFailure } from "../../base/failure.js";
import type { DecidedGroup } from "../../detect/decide.js";
import { type Opened, openGroup } from "../../detect/open.js";
import { NoVersion, type Selection } from "../../detect/select.js";
import { commitOf } from "../../git/run.js";
import { compareVersions } from "../../version/compare.js";
import { formatVersion, type Version } from "../../version/version.js";
import { type Context, type Options, openContext, repositoryOf } from "../context.js";
import { idleExcludes } from "../idle-excludes.js";
import { onePackageOf, openProject } from "../project.js";
import { type Report, reportOf } from "./report.js";

export interface CheckOptions extends Options {
  /** Names or folders. For `check`, at most one. */
  packages?: readonly string[];
  since?: string;
  /** Give the reason for each site, and list the other lines that hold the version. */
  explain?: boolean;
}

export interface CheckResult extends Report {
  ok: boolean;
  since?: { ref: string; version?: string; higher: boolean };
}

/** Finds the version that each group had at a revision. One that did not exist has none. */
async function versionsAt(
  context: Context,
  ref: string,
  selection: Selection,
): Promise<(group: DecidedGroup) => Version | undefined> {
  const repository = repositoryOf(context, "--since");
  const commit = await commitOf(repository, ref);
  if (!commit) {
    throw new UsageFailure(
      `git does not know the revision "${ref}"`,
      "Check the name. A shallow clone may have to fetch it first.",
    );
  }
  const { GitTree } = await import("../../scan/git-tree.js");
  const tree = new GitTree({ repository, commit, scope: context.scope, remembers: false });
  const past = await openGroup({ ...context, tree, pending: undefined, revision: commit }, selection).catch(asFailure);
  if (past instanceof NoVersion) return () => undefined;
  if (past instanceof Failure) throw past;
  if (!selection.all) return () => past.group.version;
  return ({ folder }) => past.decisions.groups.find((group) => group.folder === folder)?.version;
}

const MAX_PATHS_FOR_EXCLUDES = 20_000;

export async function checkGroups(
  context: Context,
  opened: Opened,
  { since, explain, packages, all }: CheckOptions & Selection,
): Promise<CheckResult[]> {
  const idle = context.pending ? [] : await idleExcludes(context, MAX_PATHS_FOR_EXCLUDES);
  const versionBefore =
    since === undefined ? undefined : await versionsAt(context, since, { all: all || Boolean(packages?.length) });
  return opened.groups.map((group) => {
    const found = reportOf(context, { ...opened, group }, explain);
    const report = { ...found, warnings: [...found.warnings, ...idle] };
    if (since === undefined) return { ok: !report.drift, ...report };
    const before = versionBefore?.(group);
    const higher = !before || compareVersions(group.version, before, group.scheme) > 0;
    return {
      ok: !report.drift && higher,
      ...report,
      since: { ref: since, version: before && formatVersion(before), higher },
    };
  });
}

export async function check(options: CheckOptions = {}): Promise<CheckResult> {
  const context = await openContext({ ...options, dryRun: true });
  const [result] = await checkGroups(context, await openProject(context, onePackageOf(options)), options);
  return result as CheckResult;
}
