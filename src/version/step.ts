import { Failure, UsageFailure } from "../base/failure.js";
import { calendarNumbers, inCalendarSpelling, isCalendarPattern } from "./calendar.js";
import { compareVersions, isPrerelease, isReleaseMark, wordsOf } from "./compare.js";
import { type Dialect, leavesSnapshot, objectionTo } from "./dialects.js";
import { addOne, incrementLastNumber } from "./increment.js";
import { isMavenPrerelease } from "./maven.js";
import { formatPep440Suffix, parsePep440Suffix, toPep440 } from "./pep440.js";
import { COMPONENTS } from "./placeholders.js";
import { formatVersion, padded, parseVersion, type Version } from "./version.js";

export const STEP_NAMES = ["major", "minor", "patch", "build", "pre", "release"] as const;

export type StepName = (typeof STEP_NAMES)[number];

export interface StepRequest {
  step: StepName;
  /** A prerelease label, such as `rc`. */
  pre?: string;
  metadata?: string;
}

/** `semver`, `pep440`, `maven`, `r` (a fourth number marks a development version), or a calendar pattern. */
export type Scheme = string;

/** The version as the scheme writes it, or undefined where the scheme has no such version. */
export function inScheme(version: Version, scheme: Scheme): Version | undefined {
  if (isCalendarPattern(scheme)) return { ...version, numbers: inCalendarSpelling(scheme, version.numbers) };
  return scheme === "pep440" ? toPep440(version) : version;
}

function firstSuffix(label: string | undefined, scheme: Scheme): string {
  if (scheme === "pep440") {
    const suffix = parsePep440Suffix(`${label ?? "rc"}1`);
    if (suffix) return formatPep440Suffix(suffix);
    throw new UsageFailure(`PEP 440 has no prerelease label "${label}"`, "Use alpha, beta, rc, dev or post.");
  }
  if (label === undefined) return "-0";
  // Maven knows M for a milestone only with the number directly after it.
  if (scheme === "maven" && /^m$/i.test(label)) return `-${label}1`;
  if (/^[\da-z-]+(\.[\da-z-]+)*$/i.test(label)) return /^snapshot$/i.test(label) ? "-SNAPSHOT" : `-${label}.0`;
  throw new UsageFailure(`"${label}" is not a prerelease label`, "Use letters, digits and hyphens, such as rc.");
}

function nextSuffix(current: Version, label: string | undefined, scheme: Scheme): string {
  const labelOf = (suffix: string): string => wordsOf(suffix.replace(/\d+$/, "")).join(".").toLowerCase();
  if (label && labelOf(firstSuffix(label, scheme)) !== labelOf(current.suffix)) return firstSuffix(label, scheme);
  if (scheme !== "maven" && /^-.*[a-z]9+$/i.test(current.suffix)) {
    const next = incrementLastNumber(current.suffix);
    throw new Failure(
      `SemVer sorts ${next} below ${current.suffix}, since it compares such a label as text`,
      `Use \`autoversion set ${formatVersion({ ...current, suffix: `${current.suffix}0`, metadata: "" })}\`, which it sorts above, or \`autoversion release\`.`,
    );
  }
  if (/\d$/.test(current.suffix)) return incrementLastNumber(current.suffix);
  return /snapshot$/i.test(current.suffix) ? current.suffix : `${current.suffix}.0`;
}

function raised(numbers: string[], index: number): string[] {
  return padded(numbers, index + 1).map((number, at) => (at < index ? number : at === index ? addOne(number) : "0"));
}

/** `raise` is false where a prerelease already has the numbers that the step leads to. */
function nextNumbers({ numbers }: Version, step: StepName, raise: boolean, scheme: Scheme, today: Date): string[] {
  if (isCalendarPattern(scheme)) return calendarNumbers(scheme, numbers, today, raise ? step : undefined);
  if (!raise) return numbers;
  const index = COMPONENTS.indexOf(step === "pre" || step === "release" ? "patch" : step);
  return raised(scheme === "r" && step !== "build" ? numbers.slice(0, 3) : numbers, index);
}

function stepped(current: Version, { step, pre }: StepRequest, scheme: Scheme, today: Date): Version {
  const next = (raise: boolean, suffix: string): Version => ({
    epoch: current.epoch,
    numbers: nextNumbers(current, step, raise, scheme, today),
    suffix,
    metadata: "",
  });
  const prerelease = isPrerelease(current);
  // To Maven, 1.2.3-jre and 1.2.3-1 come after 1.2.3, so they cannot lead to it.
  const isPastRelease = scheme === "maven" && !isMavenPrerelease(current.suffix);
  if (step === "release") {
    if (prerelease && isPastRelease) return next(false, /^(.*)-SNAPSHOT$/i.exec(current.suffix)?.[1] ?? "");
    if (prerelease) return next(false, /^\.post\d+/.exec(current.suffix)?.[0] ?? "");
    throw new Failure(`${formatVersion(current)} is not a prerelease`, "Step with major, minor or patch instead.");
  }
  if (step === "pre") {
    const continues = prerelease || (scheme === "pep440" && pre === "post");
    return next(!continues, continues ? nextSuffix(current, pre, scheme) : firstSuffix(pre, scheme));
  }
  if (step === "build" && current.numbers.length < 4 && !isCalendarPattern(scheme)) {
    const { metadata } = current;
    return {
      ...current,
      metadata: /\d$/.test(metadata) ? incrementLastNumber(metadata) : `${metadata && `${metadata}.`}1`,
    };
  }
  if (pre) return next(true, firstSuffix(pre, scheme));
  const lowerNumbers = isCalendarPattern(scheme) ? [] : current.numbers.slice(COMPONENTS.indexOf(step) + 1);
  const leadsHere = prerelease && !isPastRelease && lowerNumbers.every((number) => Number(number) === 0);
  return next(!leadsHere, isReleaseMark(current.suffix) ? current.suffix : "");
}

/** The version after a step, which is always higher: in the scheme, and in the dialects that the project's files use. */
export function nextVersion(
  current: Version,
  request: StepRequest,
  scheme: Scheme,
  today: Date,
  dialects: readonly Dialect[] = [],
): Version {
  const next = stepped(current, request, scheme, today);
  const isHigher = compareVersions(next, current, scheme) > 0 || leavesSnapshot(current, next);
  const objection =
    (isHigher || scheme === "maven") && dialects.map((dialect) => objectionTo(current, next, dialect)).find(Boolean);
  if (objection) throw new Failure(objection, "Choose another step or label, or use `autoversion set VERSION`.");
  if (!isHigher) {
    throw new Failure(
      `\`${request.step}\` would go from ${formatVersion(current)} to ${formatVersion(next)}, which is not higher`,
      "Choose a step that goes up, or use `autoversion set VERSION`.",
    );
  }
  if (request.metadata === undefined) return next;
  const withMetadata = parseVersion(formatVersion({ ...next, metadata: request.metadata }));
  if (withMetadata) return inScheme(withMetadata, scheme) ?? withMetadata;
  throw new UsageFailure(`"${request.metadata}" is not build metadata`, "Use letters, digits, hyphens and dots.");
}

/** A SNAPSHOT or dev version only opens the work on a release. */
export function isDevelopment({ suffix, numbers }: Version, scheme: Scheme): boolean {
  return /snapshot|(?<![a-z])dev(?![a-z])/i.test(suffix) || (scheme === "r" && Number(numbers[3]) >= 9000);
}
