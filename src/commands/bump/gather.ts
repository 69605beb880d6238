// Reads what a plan needs besides the decisions, and makes the plan.

import type { Replacement } from "../../base/changes.js";
import { Failure, ignoreFailure } from "../../base/failure.js";
import { absolute } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import type { DecidedGroup } from "../../detect/decide/decide.js";
import { sitesOfGroupIn } from "../../detect/open.js";
import type { Selection } from "../../detect/select.js";
import { releasableIn } from "../../detect/select.js";
import { filesOf } from "../../detect/status.js";
import type { PushTarget } from "../../git/push.js";
import type { Target } from "../../release/next.js";
import type { Plan, Wishes } from "../../release/plan.js";
import { idlePlan, planOf } from "../../release/plan.js";
import type { Release } from "../../release/releases.js";
import { releasesFor } from "../../release/releases.js";
import type { GitChoices } from "../../release/steps.js";
import { gitStepsFor } from "../../release/steps.js";
import { formatVersion } from "../../version/version.js";
import type { Context } from "../context.js";
import { repositoryOf } from "../context.js";
import type { Planned } from "../outcome.js";
import { ALREADY_MOVED } from "../outcome.js";
import { openProject } from "../project.js";
import { commitsSinceRelease } from "./commits.js";
import { brokenByNamed } from "./left-behind.js";

export interface ReleaseChoices extends GitChoices, Selection {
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
  groups: readonly DecidedGroup[],
  choices: ReleaseChoices,
): Promise<string | undefined> {
  const { pending } = context;
  const reason = await pending?.leftAlone();
  if (!pending?.head || reason) return reason;
  const changes = await pending.changes;
  if (!groups.flatMap(filesOf).some((path) => changes.has(path))) return undefined;
  const atHead = { ...context, tree: pending.head, pending: undefined, revision: "HEAD" };
  const before = await openProject(atHead, choices).catch(ignoreFailure);
  const versionsOf = (some: readonly DecidedGroup[]): string =>
    some.map(({ version }) => formatVersion(version)).join();
  return before && versionsOf(before.groups) === versionsOf(groups) ? undefined : ALREADY_MOVED;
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

async function pushTargetFor(context: Context): Promise<PushTarget> {
  return (await import("../../git/push-target.js")).pushTargetOf(repositoryOf(context, "--push"));
}

async function renderGenerated({ group, values }: Release): Promise<Replacement[]> {
  if (!group.configured?.generated.length) return [];
  return (await import("../generate/regenerate.js")).regenerate(group, values.version, values.date);
}

export async function gatherPlan(context: Context, target: Target, choices: ReleaseChoices): Promise<Gathered> {
  const settings = context.config.settings.git ?? {};
  const isAuto = "step" in target && target.step === "auto";
  const steps = context.pending ? [] : gitStepsFor(settings, choices);
  const { decisions, groups, group, named } = await openProject(context, {
    ...choices,
    wantsTags: steps.includes("tag") || isAuto,
  });
  const gathered = (plan: Plan): Gathered => ({
    ...plan,
    group,
    named,
    commits: plan.skipped === undefined && steps.length > 0,
    bounds: [decisions.facts.root],
    warnings: [...decisions.facts.warnings, ...groups.flatMap(({ warnings }) => warnings), ...plan.warnings],
    sitesIn: (file) => sitesOfGroupIn(file, context, group),
  });
  const leftAlone = "step" in target ? await reasonToLeave(context, groups, choices) : undefined;
  if (leftAlone) return gathered(idlePlan(leftAlone));

  const wishes: Wishes = {
    target,
    groups: releasableIn(decisions),
    withDependents: choices.all ?? false,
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
  const plan = planOf(releases, { ...wishes, git: { ...wishes.git, upstream } }, rendered);
  const broken =
    named && !context.pending ? await brokenByNamed(context, releases[0] as Release).catch(ignoreFailure) : [];
  return gathered({ ...plan, warnings: [...plan.warnings, ...(broken ?? [])] });
}
