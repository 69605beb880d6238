// How each site of a group stands to the version.

import { Failure } from "../base/failure.js";
import { unique } from "../base/lists.js";
import { hasCountedOn, holds } from "../formats/held.js";
import { isIdle, placeOfSite, type Site, textOf } from "../formats/site.js";
import { formatVersion } from "../version/version.js";
import type { DecidedGroup } from "./decide.js";
import { isRecord } from "./paths.js";
import { type Decision, isCopyOf } from "./sites/sites.js";
import { selectorOf } from "./survey/names.js";

export type Status =
  | "ok"
  | "drift"
  /** A counter that has counted on from the version. */
  | "ahead"
  /** It holds something else and is not bound to the version, but a bump may move it. */
  | "follows";

export function statusOfSite({ site, verdict, part }: Decision, { version, versions }: DecidedGroup): Status {
  // Where one package writes 2.3.0 and another 2.3, either may be repeated.
  const isCopy = [version, ...versions].some((stated) => isCopyOf(site, stated));
  if (holds(site, version) && (verdict !== "moves-if-equal" || isCopy)) return "ok";
  if (part && holds(site, part.version)) return "follows";
  if (verdict === "stays-in-range" || verdict === "stand-in" || (verdict === "follows" && site.seen !== "lock"))
    return "follows";
  return verdict === "moves-if-equal" && versions.some((stated) => hasCountedOn(site, stated)) ? "ahead" : "drift";
}

export function driftIn(group: DecidedGroup): Decision[] {
  return group.taken.filter((decision) => statusOfSite(decision, group) === "drift");
}

/** A stale lockfile is no reason to stop, since nobody can doubt what it should hold. */
function stoppingDriftIn(group: DecidedGroup): Decision[] {
  return driftIn(group).filter(({ verdict }) => verdict !== "follows");
}

export function hasDrifted(group: DecidedGroup): boolean {
  return stoppingDriftIn(group).length > 0;
}

export function refuseDrift(group: DecidedGroup): void {
  const drifted = stoppingDriftIn(group);
  if (drifted.length === 0) return;
  const level = group.taken.filter(({ verdict, site }) => verdict === "must-match" && holds(site, group.version));
  const list = [...drifted, ...level.slice(0, 5)].map(
    ({ site, reason }) => `\n  ${placeOfSite(site)}  ${textOf(site)}  ${reason}`,
  );
  throw new Failure(
    `the version has drifted: these places disagree${list.join("")}`,
    `Give them one version with \`autoversion set VERSION${selectorOf(group)}\`.\n${NOT_THE_VERSION}`,
  );
}

/** The files in which sites can be edited. */
export function filesOf({ taken }: DecidedGroup): string[] {
  return unique(taken.filter(({ site }) => !site.external).map(({ site }) => site.file.path));
}

export const NOT_THE_VERSION =
  "If a line is not the project's version, mark it `autoversion:ignore`, or list its file under `exclude` in .autoversion.toml.";

/** The lines that spell the version in full and are left, though a person may think that they should move. */
export function doubtfulIn({ left, folder, version }: DecidedGroup): Site[] {
  return left
    .filter(({ site, isIgnored }) => !isIgnored && site.spans.length === 1 && !isRecord(folder, site.file.path))
    .map(({ site }) => site)
    .filter((site) => !isIdle(site) || textOf(site) === formatVersion(version));
}
