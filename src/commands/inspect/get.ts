import { Failure, UsageFailure } from "../../base/failure.js";
import { nearest } from "../../base/nearest.js";
import type { Opened } from "../../detect/open.js";
import { driftIn } from "../../detect/status.js";
import { knownTags } from "../../detect/timeline/series.js";
import type { Target } from "../../release/next.js";
import { sameVersion } from "../../version/compare.js";
import { DISPLAY_FORMATS, isDisplayFormat } from "../../version/display.js";
import { fillPlaceholders, type PlaceholderValues, placeholdersIn } from "../../version/placeholders.js";
import type { StepName } from "../../version/step.js";
import { formatVersion, type Version } from "../../version/version.js";
import { type Context, type Options, openContext } from "../context.js";
import { onePackageOf, openProject } from "../project.js";
import { type Report, reportOf, stampOf } from "./report.js";

export interface GetOptions extends Options {
  files?: readonly string[];
  /** At most one name or folder. */
  packages?: readonly string[];
  /** The name of a display format, or a template with placeholders. */
  format?: string;
  /** Report the version that this step would give. */
  next?: StepName | "auto";
  /** With `next`: a prerelease label. */
  pre?: string;
  /** Stop as soon as the version is known. `sites` and `warnings` may then lack what only a search of the tree finds. */
  versionOnly?: boolean;
  /** Also give the notes of the next release, or of this past version. */
  notes?: boolean | string;
}

export interface GetResult extends Report {
  /** The version in the format that was asked for. */
  formatted: string;
  /** As Markdown, where they were asked for. */
  notes?: string;
}

function releaseDate({ decisions, group }: Opened): Date {
  const date =
    stampOf(group)?.date ??
    knownTags(decisions.facts, { tags: group.allTags }).find(({ version }) => sameVersion(version, group.version))
      ?.date;
  if (date) return date;
  throw new Failure(
    `${formatVersion(group.version)} has no release date`,
    "The date comes from a generated file or the version's tag. Make one of them.",
  );
}

function formatted(format: string, name: string, values: PlaceholderValues): string {
  if (isDisplayFormat(format)) return DISPLAY_FORMATS[format]({ name, ...values });
  if (placeholdersIn(format).length > 0) return fillPlaceholders(format, values);
  const names = Object.keys(DISPLAY_FORMATS);
  throw new UsageFailure(
    `unknown format "${format}"`,
    `Did you mean ${nearest(format, names)}? Use ${names.join(", ")}, or a template such as "{major}.{minor}".`,
  );
}

/** The release that a step would make, if any. */
async function nextOf(
  context: Context,
  { decisions, group }: Opened,
  target: Target & { step: string },
): Promise<Version | undefined> {
  const { pastFinder, readHistory } = await import("../bump/history.js");
  const { releasesFor } = await import("../../release/due.js");
  const isAuto = target.step === "auto";
  const pastOf = pastFinder(await readHistory(context, decisions, [group], isAuto ? "all" : "tags"), isAuto);
  const wishes = { target, pastOf, today: context.today, withDependents: false, isCount: Boolean(context.pending) };
  return releasesFor([group], wishes).releases[0]?.values.version;
}

/** `version` is then that of the release that the notes are for. */
async function withNotes(
  context: Context,
  opened: Opened,
  report: Report,
  { notes, next: step, pre }: GetOptions,
): Promise<GetResult> {
  const { pastNotes, nextNotes } = await import("./notes.js");
  const found = await (typeof notes === "string"
    ? pastNotes(context, opened, notes)
    : nextNotes(context, opened, step, pre));
  const version = formatVersion(found.version);
  const warnings = [
    ...report.warnings,
    ...(found.notes ? [] : ["the notes are empty, since no entry or commit speaks for this release"]),
  ];
  return { ...report, version, formatted: version, notes: found.notes, warnings };
}

export async function get(options: GetOptions = {}): Promise<GetResult> {
  const { files, format = "dotted", next: step, pre, notes } = options;
  const context = await openContext({ ...options, dryRun: true });
  const wantsDate = format === "date" || format.includes("{date}");
  const wanted = {
    ...onePackageOf(options),
    files,
    wantsTags: wantsDate || step === "auto" || Boolean(notes),
  };
  const quick = options.versionOnly && !step ? await openProject(context, { ...wanted, needs: "version" }) : undefined;
  // Drift is reported with every place that has a part in it.
  const opened = quick && driftIn(quick.group).length === 0 ? quick : await openProject(context, wanted);
  const { group } = opened;
  const report = reportOf(context, opened);
  if (notes) return withNotes(context, opened, report, options);
  const next = step && (await nextOf(context, opened, { step, pre }));
  const values = next
    ? { version: next, previous: group.version, date: context.today }
    : { version: group.version, date: wantsDate ? releaseDate(opened) : context.today };
  return { ...report, version: formatVersion(values.version), formatted: formatted(format, report.name, values) };
}
