import { Failure } from "../../base/failure.js";
import { isDefined, unique } from "../../base/lists.js";
import { absolute, folderOf } from "../../base/paths.js";
import { nameOfGroup } from "../../detect/decide/names.js";
import { isSparse } from "../../git/repository.js";
import type { Target } from "../../release/next.js";
import type { Workplace } from "../../release/perform.js";
import type { Plan } from "../../release/plan.js";
import type { Release } from "../../release/releases.js";
import { gitStepsFor, type Step } from "../../release/steps.js";
import { formatVersion } from "../../version/version.js";
import { type Context, type Options, openContext, repositoryOf } from "../context.js";
import { carryOut, type Outcome, outcomeOf } from "../outcome.js";
import { type Gathered, gatherPlan, type ReleaseChoices } from "./gather.js";
import { type MentionReport, otherMentions } from "./mentions.js";

export interface BumpOptions extends Options, ReleaseChoices {}

export interface ReleaseReport {
  name: string;
  old: string;
  new: string;
  /** The tag that it has, or would get with --tag. */
  tag: string;
  reason?: string;
  /** As Markdown. They are there with a changelog, or with the option `notes`. */
  notes?: string;
}

export interface BumpResult extends Outcome {
  /** One for each group that is released. `old`, `new` and `reason` repeat the first one's. */
  releases: ReleaseReport[];
  old: string;
  new: string;
  /** For `auto`: the commit that decided the step. */
  reason?: string;
  steps: Step[];
  /** Other lines that still hold the old version. They were left as they are. */
  mentions: MentionReport[];
}

function isBeforeWrite(step: Step): boolean {
  return step.type === "hook" && step.name === "before-write";
}

function workplaceOf(context: Context, { bounds, commits }: Gathered): Workplace {
  const repository = commits ? repositoryOf(context, "a release commit") : undefined;
  return { root: bounds[0] ?? context.cwd, repository, signal: context.signal };
}

async function checkGit(context: Context, plan: Gathered, { allowDirty, branch }: ReleaseChoices): Promise<void> {
  const { repository } = workplaceOf(context, plan);
  if (!repository) return;
  await (await import("../../git/readiness.js")).checkReadiness(repository, {
    allowDirty,
    pushesTo: branch,
    files: plan.files,
    branch: plan.releases.map(({ group }) => group.config.settings.git?.branch).find(isDefined),
    tags: plan.steps.flatMap((step) => (step.type === "tag" ? step.name : [])),
  });
}

/** Plans with the files that are tracked but not on the disk too, where there may be some. */
async function planWhole(context: Context, target: Target, choices: ReleaseChoices): Promise<Gathered> {
  const plan = (planning: Context): Promise<Gathered> => gatherPlan(planning, target, choices);
  const { repository, pending, config } = context;
  if (!repository || pending) return plan(context);
  const sparse = isSparse(repository);
  if (!sparse && gitStepsFor(config.settings.git ?? {}, choices).length === 0) return plan(context);
  return (await import("./sparse.js")).planWithAbsentFiles(context, repository, sparse, plan);
}

/** What comes before the write happens outside the lock, since a hook may run for long, or run autoversion. */
async function prepare(context: Context, target: Target, choices: ReleaseChoices): Promise<Gathered | undefined> {
  const { git = {}, hooks } = context.config.settings;
  // A package that is chosen from outside its folder may have hooks in a config of its own.
  const mayHaveHook = hooks?.["before-write"] || choices.all || choices.packages?.length;
  if (context.dryRun || (!mayHaveHook && gitStepsFor(git, choices).length === 0)) return undefined;
  const plan = await carryOut(context, [], async () => ({
    ...(await planWhole(context, target, choices)),
    changes: [],
  }));
  await checkGit(context, plan, choices);
  const { takeStep } = await import("../../release/perform.js");
  for (const step of plan.steps.filter(isBeforeWrite)) await takeStep(workplaceOf(context, plan), plan, step);
  return plan;
}

/** Takes the steps that come after the write, and says whether they made a commit. */
async function finish(context: Context, plan: Gathered): Promise<boolean> {
  const steps = plan.steps.filter((step) => !isBeforeWrite(step));
  if (steps.length === 0) return false;
  const { takeSteps } = await import("../../release/perform.js");
  return takeSteps(workplaceOf(context, plan), plan, steps);
}

function reportOfRelease({ group, values, tags: [tag = ""], reason }: Release): ReleaseReport {
  return {
    name: nameOfGroup(group),
    old: formatVersion(group.version),
    new: formatVersion(values.version),
    tag,
    reason,
  };
}

function nextVersionsOf({ releases }: Plan): string {
  return releases.map(({ values }) => formatVersion(values.version)).join(", ");
}

export async function bump(target: Target, options: BumpOptions = {}): Promise<BumpResult> {
  const first = await openContext(options);
  const prepared = await prepare(first, target, options);
  // A hook may have changed the files.
  const context = prepared ? await openContext(options) : first;
  const folders = options.files?.map((file) => folderOf(absolute(context.cwd, file))) ?? [];
  const plan = await carryOut(context, folders, async () => {
    const planned = await planWhole(context, target, options);
    if (context.dryRun) await checkGit(context, planned, options);
    if (context.signal?.aborted) throw new Failure("interrupted", "Nothing was changed.");
    if (!prepared || nextVersionsOf(prepared) === nextVersionsOf(planned)) return planned;
    throw new Failure(
      `the version moved to ${formatVersion(planned.group.version)} while the release was being prepared`,
      "Run again.",
    );
  });
  const committed = context.dryRun || (await finish(context, plan));

  const [release] = plan.releases;
  const { version } = release?.group ?? plan.group;
  return {
    old: formatVersion(version),
    new: formatVersion(release?.values.version ?? version),
    reason: release?.reason,
    releases: plan.skipped
      ? []
      : plan.releases.map((each) => ({ ...reportOfRelease(each), notes: plan.notes?.get(each) })),
    ...(await outcomeOf(context, { ...plan, warnings: unique([...(prepared?.warnings ?? []), ...plan.warnings]) })),
    steps: plan.steps.filter(({ type }) => type !== "commit" || committed).map(({ release: _, ...step }) => step),
    mentions: otherMentions(context, plan),
  };
}
