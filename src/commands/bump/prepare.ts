import { changesFrom, type FileChange, type Replacement, type Step } from "../../base/changes.js";
import { Failure, ignoreFailure } from "../../base/failure.js";
import { unique } from "../../base/lists.js";
import { absolute } from "../../base/paths.js";
import { complaintFailure } from "../../formats/markdown/versions.js";
import { openProject } from "../../jobs/project/open.js";
import { sitesInFile } from "../../jobs/project/sites-in-file.js";
import { filesOf, type Project } from "../../project/project.js";
import { brokenRanges, planBump } from "../../release/edits.js";
import { type GitChoices, gitStepsFor, planSteps, tagNameFor } from "../../release/steps.js";
import type { Level } from "../../version/conventional.js";
import { isoDate, type PlaceholderValues } from "../../version/placeholders.js";
import { formatVersion, isSameText, type Version } from "../../version/version.js";
import { type Context, repositoryOf } from "../context.js";
import { ALREADY_MOVED, type Planned } from "../outcome.js";
import { chooseVersion, refuseDrift, reported, type Target } from "./choose.js";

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
  const isSame = before && isSameText(before.version, project.version);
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
  if (!file) {
    throw new Failure(`${path}: the changelog is missing`, "Create it, or correct `changelog` in .autoversion.toml.");
  }
  const release = {
    version: formatVersion(values.version),
    tag: tagNameFor(config.settings, values),
    date: isoDate(values.date),
  };
  return (await import("../../release/changelog.js")).planChangelog(file, release);
}

async function stepsFor(
  context: Context,
  project: Project,
  values: PlaceholderValues,
  choices: ReleaseChoices,
  level: Level | undefined,
): Promise<Step[]> {
  const { settings } = project.config;
  if (settings.commands && !settings.commands.write) {
    throw new Failure("[commands] has `read` but no `write`", "Add the command that stores AUTOVERSION_NEW.");
  }
  const gitSteps = context.pending ? [] : gitStepsFor(settings.git ?? {}, choices);
  const upstream = gitSteps.includes("push")
    ? await (await import("../../git/push-target.js")).pushTargetOf(repositoryOf(context, "--push"))
    : undefined;
  return planSteps(settings, values, { gitSteps, sign: choices.sign ?? settings.git?.sign ?? false, level, upstream });
}

async function changesFor(
  context: Context,
  project: Project,
  chosen: Version,
  values: PlaceholderValues,
): Promise<FileChange[]> {
  const moves = !isSameText(values.version, project.version);
  if (moves && project.complaints.length > 0) throw complaintFailure(project.complaints);
  const regenerate = project.generated.length > 0 ? (await import("../generate/regenerate.js")).regenerate : undefined;
  return changesFrom([
    ...planBump(project, chosen, values.date),
    ...(moves ? await changelogEdits(context, project, values) : []),
    ...((await regenerate?.(project, values.version, values.date)) ?? []),
  ]);
}

export async function planRelease(context: Context, target: Target, choices: ReleaseChoices): Promise<Release> {
  const project = await openProject(context, choices.files);
  const { bounds, named, config, version: previous, warnings } = project;
  const idle = { project, bounds, named, warnings, next: previous, changes: [], steps: [], commits: false, files: [] };
  if ("step" in target) {
    const leftAlone = await reasonToLeave(context, project, choices.files);
    if (leftAlone) return { ...idle, skipped: leftAlone };
    refuseDrift(project);
  }
  const { next: chosen, reason, level } = await chooseVersion(context, project, target);
  if (!chosen) return { ...idle, skipped: reason };

  const next = reported(project, chosen, context.today);
  const values = { version: next, previous, date: context.today };
  const moves = !isSameText(next, previous);
  const without = new Set(choices.without?.map((path) => absolute(context.cwd, path)));
  const changes = (await changesFor(context, project, chosen, values)).filter(({ file }) => !without.has(file.path));
  const steps = await stepsFor(context, project, values, choices, level);
  const takes = (wanted: Step["type"]): boolean => steps.some(({ type }) => type === wanted);
  if (changes.length === 0 && !takes("tag")) {
    if (!moves) return { ...idle, reason, skipped: `the version is already ${formatVersion(next)}` };
    if (!takes("command") && without.size === 0) {
      throw new Failure(
        `no file holds the version, only git's tags, so ${formatVersion(next)} needs a tag`,
        "Add --tag, or --push.",
      );
    }
  }

  // Where the version stays, an earlier run has written it, and its files may still wait for their commit.
  const files = unique([...changes.map(({ file }) => file.path), ...(moves ? [] : filesOf(project))]);
  return {
    ...idle,
    next,
    reason,
    changes,
    files,
    steps: steps.filter(({ type }) => type !== "commit" || files.length > 0 || config.settings.git?.add),
    commits: takes("commit"),
    warnings: [...warnings, ...brokenRanges(project, next)],
    sitesIn: (file) => sitesInFile(file, context, project),
  };
}
