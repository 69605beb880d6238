import type { Step } from "../../base/changes.js";
import { Failure, ignoreFailure } from "../../base/failure.js";
import { unique } from "../../base/lists.js";
import { absolute, folderOf, relativeTo } from "../../base/paths.js";
import { isSparse } from "../../git/repository.js";
import { excerptAt, mentionsOf } from "../../jobs/release/mentions.js";
import { gitStepsFor } from "../../release/steps.js";
import { formatVersion, isSameText } from "../../version/version.js";
import { type Context, type Options, openContext, repositoryOf } from "../context.js";
import { carryOut, type Outcome, outcomeOf } from "../outcome.js";
import type { Target } from "./choose.js";
import { planRelease, type Release, type ReleaseChoices } from "./prepare.js";

export interface BumpOptions extends Options, ReleaseChoices {}

export interface BumpResult extends Outcome {
  old: string;
  new: string;
  /** For `auto`: the commit that decided the step. */
  reason?: string;
  steps: Step[];
  /** Other lines that still hold the old version. They were left as they are. */
  mentions: { path: string; line: number; text: string }[];
}

function isBeforeWrite(step: Step): boolean {
  return step.type === "hook" && step.name === "before-write";
}

async function checkGit(
  context: Context,
  { commits, steps, project, files }: Release,
  { allowDirty }: ReleaseChoices,
): Promise<void> {
  if (!commits) return;
  const requirements = {
    allowDirty,
    files,
    branch: project.config.settings.git?.branch,
    tag: steps.find((step) => step.type === "tag")?.name,
  };
  await (await import("../../git/readiness.js")).checkReadiness(
    repositoryOf(context, "a release commit"),
    requirements,
  );
}

/** Plans with the files that are tracked but not on the disk too, where there may be some. */
async function planWhole(context: Context, target: Target, choices: ReleaseChoices): Promise<Release> {
  const plan = (planning: Context): Promise<Release> => planRelease(planning, target, choices);
  const { repository, pending, config } = context;
  if (!repository || pending) return plan(context);
  const sparse = isSparse(repository);
  if (!sparse && gitStepsFor(config.settings.git ?? {}, choices).length === 0) return plan(context);
  return (await import("./sparse.js")).planWithAbsentFiles(context, repository, sparse, plan);
}

/** What comes before the write happens outside the lock, since a hook may run for long, or run autoversion. */
async function prepare(context: Context, target: Target, choices: ReleaseChoices): Promise<Release | undefined> {
  const { git = {}, hooks } = context.config.settings;
  if (context.dryRun || (!hooks?.["before-write"] && gitStepsFor(git, choices).length === 0)) return undefined;
  const release = await carryOut(context, [], async () => ({
    ...(await planWhole(context, target, choices)),
    changes: [],
  }));
  await checkGit(context, release, choices);
  const { takeStep } = await import("../../release/perform.js");
  for (const step of release.steps.filter(isBeforeWrite)) await takeStep(context, release, step);
  return release;
}

async function otherMentions(
  context: Context,
  { project, next, changes, named }: Release,
): Promise<BumpResult["mentions"]> {
  if (named || context.pending || isSameText(next, project.version)) return [];
  const known = new Set(changes.flatMap(({ file, edits }) => edits.map(({ line }) => `${file.path}:${line}`)));
  const found = (await mentionsOf(context, project).catch(ignoreFailure)) ?? [];
  const byLine = new Map(found.map((mention) => [`${mention.file.path}:${mention.line}`, mention]));
  return [...byLine]
    .filter(([place, { file }]) => !known.has(place) && !project.generated.some(({ path }) => path === file.path))
    .map(([, mention]) => ({
      path: relativeTo(context.cwd, mention.file.path),
      line: mention.line,
      text: excerptAt(mention),
    }));
}

export async function bump(target: Target, options: BumpOptions = {}): Promise<BumpResult> {
  const first = await openContext(options);
  const prepared = await prepare(first, target, options);
  // A hook may have changed the files.
  const context = prepared ? await openContext(options) : first;
  const folders = options.files?.map((file) => folderOf(absolute(context.cwd, file))) ?? [];
  const release = await carryOut(context, folders, async () => {
    const planned = await planWhole(context, target, options);
    if (context.dryRun) await checkGit(context, planned, options);
    if (context.signal?.aborted) throw new Failure("interrupted", "Nothing was changed.");
    if (!prepared || isSameText(prepared.next, planned.next)) return planned;
    throw new Failure(
      `the version moved to ${formatVersion(planned.project.version)} while the release was being prepared`,
      "Run again.",
    );
  });
  const after = release.steps.filter((step) => !isBeforeWrite(step));
  const committed =
    context.dryRun ||
    (after.length > 0 && (await (await import("../../release/perform.js")).takeSteps(context, release, after)));
  const steps = release.steps.filter(({ type }) => type !== "commit" || committed);

  const outcome = await outcomeOf(context, {
    ...release,
    warnings: unique([...(prepared?.warnings ?? []), ...(release.warnings ?? [])]),
  });
  const [old, next] = [release.project.version, release.next].map(formatVersion) as [string, string];
  return {
    old,
    new: next,
    reason: release.reason,
    ...outcome,
    steps,
    mentions: await otherMentions(context, release),
  };
}
