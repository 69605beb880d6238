// Decides the next version.

import { Failure, UsageFailure } from "../../base/failure.js";
import { firstLineOf } from "../../base/lines.js";
import { placeOfSite, type Span, textOf } from "../../formats/site.js";
import { driftIn, type Project } from "../../project/project.js";
import { compareVersions, isPrerelease, sameNumbers } from "../../version/compare.js";
import { LEVELS, type Level, levelBetween, levelOfCommit } from "../../version/conventional.js";
import { spell } from "../../version/spelling.js";
import { inScheme, nextVersion, STEP_NAMES, type StepName, type StepRequest } from "../../version/step.js";
import { formatVersion, isSameText, parseVersion, type Version } from "../../version/version.js";
import { type Context, repositoryOf } from "../context.js";

/** A step, or else a version to set. */
export type Target =
  | {
      step: StepName | "auto";
      /** A prerelease label, such as `rc`. */
      pre?: string;
      metadata?: string;
    }
  | { version: string };

export interface Choice {
  /** Undefined where no commit calls for a release. */
  next?: Version;
  level?: Level;
  /** For `auto`: what decided. */
  reason?: string;
}

export function refuseDrift(project: Project): void {
  const drifted = driftIn(project);
  if (drifted.length === 0) return;
  const level = project.sites
    .filter(({ status, site }) => status === "ok" && site.role !== "requirement")
    .map(({ site }) => site);
  const list = [...drifted, ...level.slice(0, 5)].map((site) => `\n  ${placeOfSite(site)}  ${textOf(site)}`);
  throw new Failure(
    `the version has drifted: these places disagree${list.join("")}`,
    "Bring them level with `autoversion set VERSION`.",
  );
}

function versionToSet(text: string, { scheme, version: current }: Project): Version {
  const parsed = parseVersion(text.trim());
  // `set 2` is a slip, unless the project counts with one number.
  const version =
    parsed && parsed.numbers.length >= Math.min(current.numbers.length, 2) ? inScheme(parsed, scheme) : undefined;
  if (version) return version;
  throw new UsageFailure(
    `"${text}" is not a ${scheme === "pep440" ? "PEP 440 " : ""}version`,
    "Write it like 1.2.3 or 1.2.3-rc.1.",
  );
}

async function chooseByCommits(
  context: Context,
  project: Project,
  extras: { pre?: string; metadata?: string },
): Promise<Choice> {
  const repository = repositoryOf(context, "auto");
  const [{ versionTags }, { commitsIn }] = await Promise.all([
    import("../../git/tags.js"),
    import("../../git/history.js"),
  ]);
  const [last] = await versionTags(repository, project.config.settings);
  const commits = await commitsIn(
    repository,
    [last ? `refs/tags/${last.name}..HEAD` : "HEAD"],
    project.root === repository.top ? [] : [project.root],
  );
  const released = last?.version ?? project.version;
  const level = LEVELS.find((wanted) => commits.some(({ message }) => levelOfCommit(message, released) === wanted));
  const decider = commits.findLast(({ message }) => level && levelOfCommit(message, released) === level);
  if (!level || !decider) return { reason: `no commit${last ? ` since ${last.name}` : ""} calls for a release` };

  const stepFrom = (version: Version): Version => {
    const take = (request: StepRequest): Version => nextVersion(version, request, project.scheme, context.today);
    // The prerelease of a version that is high enough already is only advanced.
    const advances = extras.pre && isPrerelease(version) && sameNumbers(take({ step: level }), version);
    return take({ ...extras, step: advances ? "pre" : level });
  };
  // The files may have taken the step already, in a run that made no tag.
  const isTaken = compareVersions(project.version, stepFrom(released)) >= 0;
  const reason = `${level}, because of ${decider.hash.slice(0, 7)} ${firstLineOf(decider.message)}`;
  return { next: isTaken ? project.version : stepFrom(project.version), level, reason };
}

function flutterSpanOf({ sites, version }: Project): Span | undefined {
  return sites
    .flatMap(({ site }) => site.spans)
    .find(({ spelling, text }) => spelling === "flutter" && text === formatVersion(version));
}

export async function chooseVersion(context: Context, project: Project, target: Target): Promise<Choice> {
  if ("version" in target) {
    const given = versionToSet(target.version, project);
    const keepsBuildNumber = flutterSpanOf(project) && isSameText(given, { ...project.version, metadata: "" });
    const next = keepsBuildNumber ? project.version : given;
    return { next, level: levelBetween(project.version, next) };
  }
  const { step } = target;
  if (step === "auto") return chooseByCommits(context, project, target);
  if (!STEP_NAMES.includes(step)) {
    throw new UsageFailure(`"${step}" is not a step`, `Use ${STEP_NAMES.join(", ")} or auto.`);
  }
  const next = nextVersion(project.version, { ...target, step }, project.scheme, context.today);
  return { next, level: LEVELS.find((level) => level === step) };
}

/** As the project will report it: a Flutter build number goes up by itself. */
export function reported(project: Project, next: Version, date: Date): Version {
  const span = flutterSpanOf(project);
  return (span && parseVersion(spell(span, { version: next, previous: project.version, date }) ?? "")) ?? next;
}
