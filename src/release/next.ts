// Decides the next version.

import { UsageFailure } from "../base/failure.js";
import { bestBy } from "../base/lists.js";
import type { DecidedGroup } from "../detect/decide.js";
import type { Span } from "../formats/site.js";
import { isPrerelease } from "../version/compare.js";
import type { Dialect } from "../version/dialects.js";
import { addOne } from "../version/increment.js";
import { LEVELS, type Level, levelBetween } from "../version/level.js";
import { isWhole, spell } from "../version/spelling.js";
import { inScheme, nextVersion, STEP_NAMES, type StepName, type StepRequest } from "../version/step.js";
import { formatVersion, isSameText, padded, parseVersion, type Version } from "../version/version.js";
import { chooseByPast, type Past } from "./auto.js";
import { canHold } from "./fit.js";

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
  /** Undefined where nothing calls for a release. */
  next?: Version;
  level?: Level;
  /** For `auto`: what decided. */
  reason?: string;
  /** What speaks against the version, though not enough to refuse it. */
  warnings?: string[];
}

function spansOf({ taken }: DecidedGroup): Span[] {
  return taken.flatMap(({ site }) => (site.seen === "requirement" ? [] : site.spans));
}

function dialectsOf(group: DecidedGroup): Dialect[] {
  const spellings = new Set(spansOf(group).map(({ spelling }) => spelling));
  const dialects: Dialect[] = [];
  if (spellings.has("pep440") || spellings.has("python")) dialects.push("pep440");
  if (group.packages.some(({ manifest }) => manifest.scheme === "maven")) dialects.push("maven");
  return dialects;
}

/** A bare `pre` gives SemVer's `-0`, which many ecosystems reject, and which is no prerelease to Maven. */
function withLabel(group: DecidedGroup, version: Version, request: StepRequest): StepRequest {
  if (request.step !== "pre" || request.pre !== undefined || isPrerelease(version)) return request;
  const withSuffix = (suffix: string): Version => ({ ...version, suffix, metadata: "" });
  const needsLabel =
    dialectsOf(group).includes("maven") || (!canHold(group, withSuffix("-0")) && canHold(group, withSuffix("-rc.0")));
  return needsLabel ? { ...request, pre: "rc" } : request;
}

function versionToSet(text: string, group: DecidedGroup): Version {
  const { scheme, version: current } = group;
  const parsed = parseVersion(text.trim());
  // `set 2` is a slip, unless the project counts with one number.
  if (parsed && parsed.numbers.length < Math.min(current.numbers.length, 2)) {
    throw new UsageFailure(
      `"${text}" is not a version of this project, which has more numbers`,
      "Write it like 1.2.3.",
    );
  }
  const version = parsed && inScheme(parsed, scheme);
  if (!version) {
    throw new UsageFailure(
      `"${text}" is not a ${scheme === "pep440" ? "PEP 440 " : ""}version`,
      "Write it like 1.2.3 or 1.2.3-rc.1.",
    );
  }
  // Where one place needs three numbers, all get three.
  const needsThree = spansOf(group).some(({ spelling }) => ["semver", "flutter", "patch"].includes(spelling));
  return needsThree ? { ...version, numbers: padded(version.numbers, 3) } : version;
}

function flutterSpanOf(group: DecidedGroup): Span | undefined {
  return spansOf(group).find(({ spelling, text }) => spelling === "flutter" && text === formatVersion(group.version));
}

/** Where no place can hold a `+N`, `build` raises only the build numbers, and the release is named for the highest. */
function namedForBuildNumber(group: DecidedGroup, next: Version): Version {
  const spans = spansOf(group);
  const serials = spans.filter(({ spelling }) => spelling === "serial");
  if (!next.metadata || serials.length === 0 || spans.some(({ spelling }) => isWhole(spelling))) return next;
  const [highest] = bestBy(serials, ({ text }) => Number(text)) as [Span];
  return { ...next, metadata: addOne(highest.text) };
}

export function chooseVersion(group: DecidedGroup, target: Target, today: Date, past: Past): Choice {
  if ("version" in target) {
    const given = versionToSet(target.version, group);
    const keepsBuildNumber = flutterSpanOf(group) && isSameText(given, { ...group.version, metadata: "" });
    const next = keepsBuildNumber ? group.version : given;
    return { next, level: levelBetween(group.version, next) };
  }
  const { step } = target;
  const take = (version: Version, request: StepRequest): Version =>
    nextVersion(version, withLabel(group, version, request), group.scheme, today, dialectsOf(group));
  if (step === "auto") return chooseByPast(group, past, target, take);
  if (!STEP_NAMES.includes(step)) {
    throw new UsageFailure(`"${step}" is not a step`, `Use ${STEP_NAMES.join(", ")} or auto.`);
  }
  const next = take(group.version, { ...target, step });
  const raisesBuild = step === "build" && target.metadata === undefined;
  return { next: raisesBuild ? namedForBuildNumber(group, next) : next, level: LEVELS.find((level) => level === step) };
}

/** As the project will report it: a Flutter build number goes up by itself. */
export function reported(group: DecidedGroup, next: Version, date: Date): Version {
  const span = flutterSpanOf(group);
  return (span && parseVersion(spell(span, { version: next, previous: group.version, date }) ?? "")) ?? next;
}
