// The version that a group's commits or change files call for.

import { Failure } from "../base/failure.js";
import { nameOf } from "../base/paths.js";
import type { Settings } from "../config/config.js";
import type { DecidedGroup } from "../detect/decide.js";
import { isKeptInCounter } from "../detect/source/sources.js";
import { isAnnounced, type Released, type Timeline } from "../detect/timeline/timeline.js";
import type { PreMode } from "../formats/change-file.js";
import { compareVersions, isPrerelease, sameNumbers } from "../version/compare.js";
import { isBeforeOne, LEVELS, type Level, levelBetween } from "../version/level.js";
import { inScheme, type StepRequest } from "../version/step.js";
import { formatVersion, padded, parseVersion, type Version } from "../version/version.js";
import type { Changes } from "./change-files.js";
import type { ParsedCommit } from "./conventional.js";
import type { Choice } from "./next.js";

/** One reason for a step. */
export interface Call {
  level: Level;
  /** Such as `because of 1a2b3c4 fix: a leak`. */
  because: string;
  /** The version to step from, where that is not the group's own. */
  from?: Version;
}

/** What has happened to a group. */
export interface Past {
  timeline: Timeline;
  /** For `auto`: its own commits since its last release that still stand, newest first. */
  commits: readonly ParsedCommit[];
  /** For `auto`, where change files decide and the commits do not. */
  changes?: Changes;
  /** It has come since the last release of its siblings. */
  isNew?: boolean;
  /** The folders of those of its parts that have changed. */
  changedParts?: ReadonlySet<string>;
  /** What the release of another group calls for. */
  caused?: Call;
}

type Take = (version: Version, request: StepRequest) => Version;
type Request = Omit<StepRequest, "step">;

const USUAL_LEVELS: Record<string, Level> = { feat: "minor", fix: "patch", perf: "patch" };

function configuredFor(type: string | undefined, { commits = {} }: Settings): Level | "none" | undefined {
  return Object.entries(commits).find(([name]) => name.toLowerCase() === type)?.[1];
}

/** The step for a type of commit, by the config's `[commits]` or else by custom. */
export function levelOfType(type: string | undefined, settings: Settings): Level | undefined {
  const level = configuredFor(type, settings) ?? Object.entries(USUAL_LEVELS).find(([name]) => name === type)?.[1];
  return level === "none" ? undefined : level;
}

/** The config comes first, then another release tool's rule, then custom. */
export function levelOf(commit: ParsedCommit, released: Version, { config, terms }: DecidedGroup): Level | undefined {
  const { type, subject, breaking, parents } = commit;
  const isBreaking = breaking.length > 0;
  // A merge only repeats its commits, unless it says otherwise.
  const isToolsWord = (type || parents.length < 2) && (isBreaking || !configuredFor(type, config.settings));
  if (terms.levelFor && isToolsWord) return terms.levelFor({ type, subject, isBreaking }, released);
  if (!isBreaking) return levelOfType(type, config.settings);
  return isBeforeOne(released) ? "minor" : "major";
}

/** The first of those with the highest level. */
export function strongestOf(calls: readonly Call[]): Call | undefined {
  return LEVELS.map((wanted) => calls.find(({ level }) => level === wanted)).find((call) => call);
}

function stepped(version: Version, level: Level, { pre, metadata }: Request, take: Take): Version {
  // The prerelease of a version that is high enough already is only advanced.
  const advances = pre && isPrerelease(version) && sameNumbers(take(version, { step: level }), version);
  return take(version, { pre, metadata, step: advances ? "pre" : level });
}

const labelOf = ({ suffix }: Version): string => suffix.replace(/[\W\d]/g, "").toLowerCase();

/** The version in the files, if it is high enough and yet to be released: set by hand, counted, or written by an earlier run. */
function asItStands(
  { version, scheme, source }: DecidedGroup,
  wanted: Version,
  timeline: Timeline,
): Version | undefined {
  if (!isAnnounced(version, scheme, timeline) || compareVersions(version, wanted) < 0) return undefined;
  if (labelOf(version) === labelOf(wanted) || (!isPrerelease(version) && !isPrerelease(wanted))) return version;
  // An announced version may get prereleases first, but a counter cannot go back for them.
  return isPrerelease(version) || isKeptInCounter(source) ? undefined : { ...version, suffix: wanted.suffix };
}

const nameOfCommit = ({ hash, subject }: ParsedCommit): string => `${hash.slice(0, 7)} ${subject}`;

/** The version that the newest `Release-As` footer names, or else the settings. One that is not ahead gets a warning. */
function namedVersion({ terms, scheme }: DecidedGroup, commits: readonly ParsedCommit[], released: Version): Choice {
  const commit = commits.find(({ releaseAs }) => releaseAs);
  const text = commit?.releaseAs ?? terms.releaseAs;
  if (!text) return {};
  const where = commit ? `the Release-As footer of ${nameOfCommit(commit)}` : "`release-as` in the settings";
  const parsed = parseVersion(text.replace(/^v/, ""));
  const next = parsed && inScheme({ ...parsed, numbers: padded(parsed.numbers, released.numbers.length) }, scheme);
  if (next && compareVersions(next, released) > 0) {
    return { next, level: levelBetween(released, next), reason: `named by ${where}` };
  }
  return { warnings: [`${where} is passed over, since ${text} is no version above ${formatVersion(released)}`] };
}

/** With the label of the last prerelease, where another release tool would go on with those. */
function withToolsLabel({ terms, version, scheme }: DecidedGroup, last: Released | undefined, asked: Request): Request {
  const goesOn = terms.staysInPrereleases && last?.tag && isPrerelease(last.version) && isPrerelease(version);
  const label = /[a-z].*?(?=\.?\d*$)/i.exec(version.suffix)?.[0];
  return goesOn && scheme !== "maven" ? { ...asked, pre: asked.pre ?? label } : asked;
}

function chooseByCommits(group: DecidedGroup, past: Past, asked: Request, take: Take): Choice {
  const { timeline, commits, caused, isNew } = past;
  const [last] = timeline.releases;
  const request = withToolsLabel(group, last, asked);
  const released = last?.version ?? group.version;
  const asAsked = (version: Version): Version =>
    asked.pre && !isPrerelease(version)
      ? { ...version, suffix: stepped(released, "major", asked, take).suffix }
      : version;
  const { warnings, next: named, ...naming } = namedVersion(group, commits, released);
  if (named) return { ...naming, next: asAsked(named) };
  if (isNew && !group.terms.stepsToFirstRelease) return { next: asAsked(group.version), reason: "its first release" };

  const calls = commits.toReversed().flatMap((commit) => {
    const level = levelOf(commit, released, group);
    return level ? { level, because: `because of ${nameOfCommit(commit)}` } : [];
  });
  const call = strongestOf([caused ?? [], calls].flat());
  if (!call)
    return { warnings, reason: `no commit since ${last?.tag?.name ?? formatVersion(released)} calls for a release` };
  const { level, because, from } = call;
  const stepFrom = (version: Version): Version => stepped(from ?? version, level, request, take);
  const next = asItStands(group, stepFrom(released), timeline) ?? stepFrom(group.version);
  return { next, level, warnings, reason: `${level}, ${because}` };
}

/** The count goes on when the numbers rise, as it does in changesets. */
function inPreMode({ scheme }: DecidedGroup, from: Version, final: Version, { label, file }: PreMode): Version {
  const count = isPrerelease(from) ? Number(/\d+$/.exec(from.suffix)?.[0] ?? -1) + 1 : 0;
  const parsed = parseVersion(`${formatVersion({ ...final, metadata: "" })}-${label}.${count}`);
  const next = parsed && inScheme(parsed, scheme);
  if (next) return { ...next, metadata: final.metadata };
  throw new Failure(`${file.path}: "${label}" cannot be the label of a prerelease here`, "Use one such as beta or rc.");
}

function chooseByChanges(group: DecidedGroup, past: Past, changes: Changes, request: Request, take: Take): Choice {
  const { version, scheme } = group;
  const { entries, preMode } = changes;
  const call = strongestOf([
    ...(past.caused ? [past.caused] : []),
    ...entries.flatMap(({ level, source }) =>
      level ? { level, because: `because of ${nameOf(source.file.path)}` } : [],
    ),
    ...(preMode?.isEnding && isPrerelease(version)
      ? [{ level: "patch", because: "because pre mode ends" } as const]
      : []),
  ]);
  if (!call) {
    // The run that wrote the version has deleted its files.
    const isWritten = isAnnounced(version, scheme, past.timeline);
    return isWritten
      ? { next: version, reason: "written, and not yet released" }
      : { reason: "no change file calls for a release" };
  }
  const { level, because, from = version } = call;
  const next =
    preMode && !preMode.isEnding
      ? inPreMode(group, from, take(from, { step: level, metadata: request.metadata }), preMode)
      : stepped(from, level, request, take);
  return { next, level, reason: `${level}, ${because}` };
}

export function chooseByPast(group: DecidedGroup, past: Past, request: Request, take: Take): Choice {
  const { changes } = past;
  const choice = changes
    ? chooseByChanges(group, past, changes, request, take)
    : chooseByCommits(group, past, request, take);
  return { ...choice, warnings: [...(choice.warnings ?? []), ...(group.terms.doubts ?? [])] };
}
