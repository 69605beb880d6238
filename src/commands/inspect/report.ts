// The jobs that only read.
import { Failure, UsageFailure } from "../../base/failure.js";
import { lineNumberAt } from "../../base/lines.js";
import { nearest } from "../../base/nearest.js";
import { relativeTo } from "../../base/paths.js";
import { GENERATED_KIND, readStamp } from "../../formats/generated.js";
import { startOf, textOf } from "../../formats/site.js";
import { NoVersion, openProject } from "../../jobs/project/open.js";
import { driftIn, type Project } from "../../project/project.js";
import type { Status } from "../../project/settle.js";
import { compareVersions, sameVersion } from "../../version/compare.js";
import { DISPLAY_FORMATS, isDisplayFormat } from "../../version/display.js";
import { fillPlaceholders, isoDate, placeholdersIn } from "../../version/placeholders.js";
import type { StepName } from "../../version/step.js";
import { formatVersion, type Version } from "../../version/version.js";
import { chooseVersion, reported } from "../bump/choose.js";
import { type Context, type Options, openContext, repositoryOf } from "../context.js";

export interface SiteReport {
  path: string;
  line: number;
  kind: string;
  version: string;
  status: Status;
}

export interface Report {
  name: string;
  /** The version that most sites hold. */
  version: string;
  drift: boolean;
  sites: SiteReport[];
  warnings: string[];
}

export interface GetOptions extends Options {
  files?: readonly string[];
  /** The name of a display format, or a template with placeholders. */
  format?: string;
  /** Report the version that this step would give. */
  next?: StepName | "auto";
  /** With `next`: a prerelease label. */
  pre?: string;
}

export interface GetResult extends Report {
  /** The version in the format that was asked for. */
  formatted: string;
}

export interface CheckResult extends Report {
  ok: boolean;
  since?: { ref: string; version?: string; higher: boolean };
}

function stampOf({ sites }: Project): ReturnType<typeof readStamp> {
  return sites.filter(({ site }) => site.kind === GENERATED_KIND).map(({ site }) => readStamp(site.file))[0];
}

function reportOf({ cwd }: Context, project: Project): Report {
  const sites = project.sites.map(({ site, status }) => ({
    path: relativeTo(cwd, site.file.path) || ".",
    line: lineNumberAt(site.file, startOf(site)),
    kind: site.kind,
    version: textOf(site),
    status,
  }));
  const name = stampOf(project)?.name ?? project.family.names[0] ?? "";
  return {
    name,
    version: formatVersion(project.version),
    drift: driftIn(project).length > 0,
    sites,
    warnings: project.warnings,
  };
}

async function releaseDate({ repository }: Context, project: Project): Promise<Date> {
  const stamp = stampOf(project);
  if (stamp) return stamp.date;
  const tags = repository
    ? await (await import("../../git/tags.js")).versionTags(repository, project.config.settings)
    : [];
  const tag = tags.find(({ version }) => sameVersion(version, project.version));
  if (tag) return tag.date;
  throw new Failure(
    `${formatVersion(project.version)} has no release date`,
    "The date comes from a generated file or the version's tag. Make one of them.",
  );
}

async function formatted(
  context: Context,
  project: Project,
  name: string,
  version: Version,
  format: string,
): Promise<string> {
  const isNext = version !== project.version;
  const date =
    (format === "date" || format.includes("{date}")) && !isNext ? await releaseDate(context, project) : context.today;
  if (isDisplayFormat(format)) return DISPLAY_FORMATS[format]({ name, version, date });
  if (placeholdersIn(format).length > 0) {
    return fillPlaceholders(format, { version, previous: isNext ? project.version : undefined, date });
  }
  const names = Object.keys(DISPLAY_FORMATS);
  throw new UsageFailure(
    `unknown format "${format}"`,
    `Did you mean ${nearest(format, names)}? Use ${names.join(", ")}, or a template such as "{major}.{minor}".`,
  );
}

export async function get(options: GetOptions = {}): Promise<GetResult> {
  const context = await openContext({ ...options, dryRun: true });
  const project = await openProject(context, options.files);
  const report = reportOf(context, project);
  const next = options.next && (await chooseVersion(context, project, { step: options.next, pre: options.pre })).next;
  const version = next ? reported(project, next, context.today) : project.version;
  return {
    ...report,
    version: formatVersion(version),
    formatted: await formatted(context, project, report.name, version, options.format ?? "dotted"),
  };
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
    return (await openProject({ ...context, tree, pending: undefined, revision: commit })).version;
  } catch (error) {
    if (error instanceof NoVersion) return undefined;
    throw error;
  }
}

export async function check(options: Options & { since?: string } = {}): Promise<CheckResult> {
  const context = await openContext({ ...options, dryRun: true });
  const project = await openProject(context);
  const report = reportOf(context, project);
  if (options.since === undefined) return { ok: !report.drift, ...report };
  const before = await versionAt(context, options.since);
  const higher = !before || compareVersions(project.version, before) > 0;
  return {
    ok: !report.drift && higher,
    ...report,
    since: { ref: options.since, version: before && formatVersion(before), higher },
  };
}

export interface TagReport {
  name: string;
  version: string;
  date: string;
}

export async function tags(options: Options & { limit?: number } = {}): Promise<TagReport[]> {
  const context = await openContext({ ...options, staged: false });
  const found = await (await import("../../git/tags.js")).versionTags(
    repositoryOf(context, "tags"),
    context.config.settings,
  );
  return found.slice(0, options.limit).map(({ name, text, date }) => ({ name, version: text, date: isoDate(date) }));
}
