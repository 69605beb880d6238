// Reads what a plan needs besides the decisions, and makes the plan.

import type { Replacement } from "../../base/changes.js";
import { Failure, ignoreFailure } from "../../base/failure.js";
import { absolute } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import type { DecidedGroup, Decisions } from "../../detect/decide/decide.js";
import { knownTags } from "../../detect/decide/series.js";
import { sitesOfGroupIn } from "../../detect/open.js";
import { filesOf } from "../../detect/status.js";
import type { Commit } from "../../git/history.js";
import { commitsIn } from "../../git/history.js";
import type { PushTarget } from "../../git/push.js";
import type { Target } from "../../release/next.js";
import type { Plan, Release, Wishes } from "../../release/plan.js";
import { idlePlan, planOf, releasesFor } from "../../release/plan.js";
import type { GitChoices } from "../../release/steps.js";
import { gitStepsFor } from "../../release/steps.js";
import { isSameText } from "../../version/version.js";
import type { Context } from "../context.js";
import { repositoryOf } from "../context.js";
import type { Planned } from "../outcome.js";
import { ALREADY_MOVED } from "../outcome.js";
import { openProject } from "../project.js";

export interface ReleaseChoices extends GitChoices {
  /** Read and change only these files. */
  files?: readonly string[];
  /** Files that are to stay as they are. */
  without?: readonly string[];
  allowDirty?: boolean;
}

export interface Gathered extends Plan, Omit<Planned, "warnings"> {
  /** The first of the groups that were asked for. */
  group: DecidedGroup;
  /** Whether a release commit was asked for, even if it would be empty. */
  commits: boolean;
}

/** In a commit, a version that is new or already differs from HEAD's is left as it is. */
async function reasonToLeave(
  context: Context,
  group: DecidedGroup,
  files?: readonly string[],
): Promise<string | undefined> {
  const { pending } = context;
  const reason = await pending?.leftAlone();
  if (!pending?.head || reason) return reason;
  const changes = await pending.changes;
  if (!filesOf(group).some((path) => changes.has(path))) return undefined;
  const atHead = { ...context, tree: pending.head, pending: undefined, revision: "HEAD" };
  const before = await openProject(atHead, { files }).catch(ignoreFailure);
  return before && isSameText(before.group.version, group.version) ? undefined : ALREADY_MOVED;
}

async function changelogsOf(
  { tree, pending }: Context,
  groups: readonly DecidedGroup[],
): Promise<Wishes["changelogs"]> {
  const changelogs = new Map<DecidedGroup, TextFile>();
  for (const group of pending ? [] : groups) {
    const { settings, folder } = group.config;
    if (!settings.changelog) continue;
    const path = absolute(folder, settings.changelog);
    const [file] = await tree.read([path]);
    if (!file) {
      throw new Failure(`${path}: the changelog is missing`, "Create it, or correct `changelog` in .autoversion.toml.");
    }
    changelogs.set(group, file);
  }
  return changelogs;
}

/** The commits in a group's folder since its last release. */
export async function commitsSinceRelease(
  context: Context,
  { facts }: Decisions,
  groups: readonly DecidedGroup[],
): Promise<Wishes["commits"]> {
  const repository = repositoryOf(context, "auto");
  const commits = new Map<DecidedGroup, Commit[]>();
  for (const group of groups) {
    const [last] = knownTags(facts, group);
    const paths = group.folder === repository.top ? [] : [group.folder];
    commits.set(group, await commitsIn(repository, [last ? `refs/tags/${last.name}..HEAD` : "HEAD"], paths));
  }
  return commits;
}

async function pushTargetFor(context: Context): Promise<PushTarget> {
  return (await import("../../git/push-target.js")).pushTargetOf(repositoryOf(context, "--push"));
}

async function renderGenerated({ group, values }: Release): Promise<Replacement[]> {
  if (!group.configured?.generated.length) return [];
  return (await import("../generate/regenerate.js")).regenerate(group, values.version, values.date);
}

export async function gatherPlan(context: Context, target: Target, choices: ReleaseChoices): Promise<Gathered> {
  const settings = context.config.settings.git ?? {};
  const steps = context.pending ? [] : gitStepsFor(settings, choices);
  const { decisions, group, named } = await openProject(context, {
    files: choices.files,
    wantsTags: steps.includes("tag"),
  });
  const groups = [group];
  const gathered = (plan: Plan): Gathered => ({
    ...plan,
    group,
    named,
    commits: plan.skipped === undefined && steps.length > 0,
    bounds: [decisions.facts.root],
    warnings: [...decisions.facts.warnings, ...groups.flatMap(({ warnings }) => warnings), ...plan.warnings],
    sitesIn: (file) => sitesOfGroupIn(file, context, group),
  });
  const leftAlone = "step" in target ? await reasonToLeave(context, group, choices.files) : undefined;
  if (leftAlone) return gathered(idlePlan(leftAlone));

  const isAuto = "step" in target && target.step === "auto";
  const wishes: Wishes = {
    target,
    today: context.today,
    isShallow: decisions.facts.isShallow,
    commits: isAuto ? await commitsSinceRelease(context, decisions, groups) : new Map(),
    changelogs: await changelogsOf(context, groups),
    git: { steps, settings, sign: choices.sign ?? settings.sign ?? false },
    without: new Set(choices.without?.map((path) => absolute(context.cwd, path))),
  };
  const { releases, reason } = releasesFor(groups, wishes);
  if (releases.length === 0) return gathered(idlePlan(reason));
  const rendered = (await Promise.all(releases.map(renderGenerated))).flat();
  const upstream = steps.includes("push") ? await pushTargetFor(context) : undefined;
  return gathered(planOf(releases, { ...wishes, git: { ...wishes.git, upstream } }, rendered));
}
