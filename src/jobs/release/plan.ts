import { Failure, ignoreFailure } from "../../base/failure.js";
import { unique } from "../../base/lists.js";
import { absolute } from "../../base/paths.js";
import { complaintFailure } from "../../formats/markdown/versions.js";
import { brokenRanges, planBump } from "../../plan/bump.js";
import { changesFrom, type Replacement, type Step } from "../../plan/plan.js";
import { type GitChoices, gitStepsFor, planSteps, tagNameFor } from "../../plan/steps.js";
import type { Project } from "../../project/project.js";
import { isoDate, type PlaceholderValues } from "../../version/placeholders.js";
import { formatVersion, type Version } from "../../version/version.js";
import { type Context, repositoryOf } from "../context.js";
import { ALREADY_MOVED, type Planned } from "../outcome.js";
import { openProject } from "../project/open.js";
import { sitesInFile } from "../project/sites-in-file.js";
import { type Choice, chooseVersion, refuseDrift, reported, type Target } from "./choose.js";

export interface ReleaseChoices extends GitChoices {
  /** Read and change only these files. */
  files?: readonly string[];
  /** Files that are to stay as they are. */
  without?: readonly string[];
  allowDirty?: boolean;
}

export interface Release extends Planned {
  project: Project;
  next: Version;
  reason?: string;
  steps: Step[];
  commits: boolean;
  /** The files for the release commit. */
  files: string[];
}

/** In a commit, a version that is new or already differs from HEAD's is left as it is. */
async function reasonToLeave(
  context: Context,
  project: Project,
  files?: readonly string[],
): Promise<string | undefined> {
  const { pending } = context;
  const reason = await pending?.leftAlone();
  if (!pending?.head || reason) return reason;
  const changes = await pending.changes;
  if (!project.sites.some(({ site }) => changes.has(site.file.path))) return undefined;
  const before = await openProject(
    { ...context, tree: pending.head, pending: undefined, revision: "HEAD" },
    files,
  ).catch(ignoreFailure);
  const isSame = before && formatVersion(before.version) === formatVersion(project.version);
  return isSame ? undefined : ALREADY_MOVED;
}

async function changelogEdits(
  context: Context,
  { config }: Project,
  values: PlaceholderValues,
): Promise<Replacement[]> {
  const { changelog } = config.settings;
  if (!changelog || context.pending) return [];
  const path = absolute(config.folder, changelog);
  const [file] = await context.tree.read([path]);
  if (!file)
    throw new Failure(`${path}: the changelog is missing`, "Create it, or correct `changelog` in .autoversion.toml.");
  const release = {
    version: formatVersion(values.version),
    tag: tagNameFor(config.settings, values),
    date: isoDate(values.date),
  };
  return (await import("../../plan/changelog.js")).planChangelog(file, release);
}

async function stepsFor(
  context: Context,
  project: Project,
  values: PlaceholderValues,
  choices: ReleaseChoices,
  { level }: Choice,
): Promise<Step[]> {
  const { settings } = project.config;
  if (settings.commands && !settings.commands.write)
    throw new Failure("[commands] has `read` but no `write`", "Add the command that stores AUTOVERSION_NEW.");
  const gitSteps = context.pending ? [] : gitStepsFor(settings.git ?? {}, choices);
  const upstream = gitSteps.includes("push")
    ? await (await import("../../git/readiness.js")).upstreamOf(repositoryOf(context, "--push"))
    : undefined;
  return planSteps(settings, values, { gitSteps, sign: choices.sign ?? settings.git?.sign ?? false, level, upstream });
}

export async function planRelease(context: Context, target: Target, choices: ReleaseChoices): Promise<Release> {
  const project = await openProject(context, choices.files);
  const { bounds, named, version: previous, warnings } = project;
  const idle = { project, bounds, named, warnings, next: previous, changes: [], steps: [], commits: false, files: [] };
  const leftAlone = "step" in target ? await reasonToLeave(context, project, choices.files) : undefined;
  if (leftAlone) return { ...idle, skipped: leftAlone };
  if ("step" in target) refuseDrift(project);
  const choice = await chooseVersion(context, project, target);
  if (!choice.next) return { ...idle, skipped: choice.reason };

  const next = reported(project, choice.next, context.today);
  const values = { version: next, previous, date: context.today };
  const moves = formatVersion(next) !== formatVersion(previous);
  if (moves && project.complaints.length > 0) throw complaintFailure(project.complaints);
  const replacements = [
    ...planBump(project, choice.next, context.today),
    ...(moves ? await changelogEdits(context, project, values) : []),
    ...(project.generated.length > 0
      ? await (await import("../regenerate.js")).regenerate(project, next, context.today)
      : []),
  ];
  const without = new Set(choices.without?.map((path) => absolute(context.cwd, path)));
  const changes = changesFrom(replacements.filter(({ file }) => !without.has(file.path)));
  const files = unique(
    [...changes, ...(moves ? [] : project.sites.map(({ site }) => site).filter(({ external }) => !external))].map(
      ({ file }) => file.path,
    ),
  );
  const allSteps = await stepsFor(context, project, values, choices, choice);
  const commits = allSteps.some(({ type }) => type === "commit");
  if (changes.length === 0 && !allSteps.some(({ type }) => type === "tag" || (moves && type === "command"))) {
    if (!moves) return { ...idle, reason: choice.reason, skipped: `the version is already ${formatVersion(next)}` };
    if (without.size === 0)
      throw new Failure(
        `no file holds the version, only git's tags, so ${formatVersion(next)} needs a tag`,
        "Add --tag, or --push.",
      );
  }
  const hasContent = files.length > 0 || project.config.settings.git?.add;
  const steps = allSteps.filter(({ type }) => type !== "commit" || hasContent);
  return {
    ...idle,
    warnings: [...warnings, ...brokenRanges(project, next)],
    next,
    reason: choice.reason,
    changes,
    steps,
    commits,
    files,
    sitesIn: (file) => sitesInFile(file, context, project),
  };
}
