// Reads what a plan needs besides the decisions, and makes the plan.

import type { Replacement } from "../../base/changes.js";
import { ignoreFailure, UsageFailure } from "../../base/failure.js";
import { absolute } from "../../base/paths.js";
import type { DecidedGroup, Decisions } from "../../detect/decide/decide.js";
import { sitesOfGroupIn } from "../../detect/open.js";
import { releasableIn, type Selection } from "../../detect/select.js";
import { filesOf, refuseDrift } from "../../detect/status.js";
import type { PushTarget } from "../../git/push.js";
import type { Target } from "../../release/next.js";
import { idlePlan, type Plan, planOf, type Wishes } from "../../release/plan.js";
import { moves, type Release, releasesFor } from "../../release/releases.js";
import { type GitChoices, gitStepsFor } from "../../release/steps.js";
import { isDevelopment } from "../../version/step.js";
import { formatVersion } from "../../version/version.js";
import { type Context, repositoryOf } from "../context.js";
import { ALREADY_MOVED, type Planned } from "../outcome.js";
import { openProject } from "../project.js";
import { brokenByNamed } from "./left-behind.js";
import type { WrittenNotes } from "./notes.js";

export interface ReleaseChoices extends GitChoices, Selection {
  /** Read and change only these files. */
  files?: readonly string[];
  /** Files that are to stay as they are. */
  without?: readonly string[];
  allowDirty?: boolean;
  /** Write each release's section of the changelog, or do not. By default, the config's `changelog` decides. */
  changelog?: boolean;
  /** Put each release's notes into the result, even where no changelog is kept. */
  notes?: boolean;
  /** The remote's branch to push to, as from a detached HEAD. */
  branch?: string;
}

export interface Gathered extends Plan, Omit<Planned, "warnings"> {
  /** The first of the groups that were asked for. */
  group: DecidedGroup;
  notes?: ReadonlyMap<Release, string>;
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

/** Empty unless a changelog is kept or the notes are asked for, since they take a walk through the history. */
async function notesOfReleases(
  context: Context,
  decisions: Decisions,
  releases: Release[],
  choices: ReleaseChoices,
  tags: boolean,
): Promise<WrittenNotes> {
  const keepsChangelog = ({ group }: Release): boolean =>
    choices.changelog ?? group.config.settings.changelog !== undefined;
  const real = releases.filter(({ next, group }) => !context.pending && !isDevelopment(next, group.scheme));
  // Where the version stays, an earlier run has written it, and only a tag or the flag makes this run its release.
  const writes = (release: Release): boolean =>
    keepsChangelog(release) && (moves(release) || tags || choices.changelog === true);
  if (!real.some((release) => choices.notes || writes(release))) return { texts: new Map(), edits: [], warnings: [] };
  return (await import("./notes.js")).notesFor(context, decisions, real, { writes, needed: choices.changelog });
}

async function pushTargetFor(context: Context, branch: string | undefined): Promise<PushTarget> {
  return (await import("../../git/push-target.js")).pushTargetOf(repositoryOf(context, "--push"), branch);
}

async function renderGenerated({ group, values }: Release): Promise<Replacement[]> {
  if (!group.configured?.generated.length) return [];
  return (await import("../generate/regenerate.js")).regenerate(group, values.version, values.date);
}

export async function gatherPlan(context: Context, target: Target, choices: ReleaseChoices): Promise<Gathered> {
  const settings = context.config.settings.git ?? {};
  const isAuto = "step" in target && target.step === "auto";
  const steps = context.pending ? [] : gitStepsFor(settings, choices);
  if (choices.branch !== undefined && !steps.includes("push") && choices.push !== false && !context.pending) {
    throw new UsageFailure("--branch says where to push, and this run does not push", "Add --push, or leave it out.");
  }
  const { decisions, groups, group, named } = await openProject(context, {
    ...choices,
    wantsTags: steps.includes("tag") || isAuto || choices.changelog,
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
  // With --all, drift stops only a package that is due.
  if ("step" in target && !choices.all) groups.forEach(refuseDrift);

  const wishes: Wishes = {
    target,
    groups: releasableIn(decisions),
    withDependents: choices.all ?? false,
    today: context.today,
    isShallow: decisions.facts.isShallow,
    commits: isAuto ? await (await import("./commits.js")).commitsSinceRelease(context, decisions, groups) : new Map(),
    git: { steps, settings, sign: choices.sign ?? settings.sign ?? false },
    without: new Set(choices.without?.map((path) => absolute(context.cwd, path))),
  };
  const { releases, reason } = releasesFor(groups, wishes);
  const others = !choices.all && wishes.groups.length > groups.length ? "; --all looks at the other packages too" : "";
  if (releases.length === 0) return gathered(idlePlan(`${reason}${others}`));
  const rendered = (await Promise.all(releases.map(renderGenerated))).flat();
  const notes = await notesOfReleases(context, decisions, releases, choices, steps.includes("tag"));
  const upstream = steps.includes("push") ? await pushTargetFor(context, choices.branch) : undefined;
  const plan = planOf(releases, { ...wishes, git: { ...wishes.git, upstream } }, [...rendered, ...notes.edits]);
  const broken =
    named && !context.pending ? await brokenByNamed(context, releases[0] as Release).catch(ignoreFailure) : [];
  return {
    ...gathered({ ...plan, warnings: [...plan.warnings, ...notes.warnings, ...(broken ?? [])] }),
    notes: notes.texts,
  };
}
