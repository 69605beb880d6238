// Finds the version that most sites hold, and how each site stands to it.

import { Failure } from "../base/failure.js";
import { bestBy, compareText, groupBy } from "../base/lists.js";
import { holds, versionOf, versionsOf } from "../formats/held.js";
import { placeOfSite, type Site, startOf, textOf } from "../formats/site.js";
import { compareVersions } from "../version/compare.js";
import { formatVersion, type Version } from "../version/version.js";

export type Status =
  | "ok"
  | "drift"
  /** A counter that has counted on from the version. */
  | "ahead"
  /** It holds something else and is not bound to the version, but a bump may move it. */
  | "follows";

export interface HeldSite {
  site: Site;
  status: Status;
}

function isBinding({ role }: Site): boolean {
  return role === "source" || role === "copy";
}

function hasCountedOn(site: Site, version: Version): boolean {
  const counted = versionOf(site);
  const stem = (text: string): string => text.replace(/\d+$/, "");
  return (
    counted !== undefined &&
    stem(textOf(site)) === stem(formatVersion({ ...version, metadata: "" })) &&
    compareVersions(counted, version) > 0
  );
}

/** In running text, `1.2` is no copy of 1.2.0. */
function isCopyOf(site: Site, version: Version): boolean {
  const length = versionOf(site)?.numbers.length ?? Infinity;
  return holds(site, version) && length >= Math.min(version.numbers.length, 3);
}

function statusOf(site: Site, version: Version, rivals: readonly Version[]): Status | undefined {
  if (isBinding(site)) return holds(site, version) ? "ok" : "drift";
  if (site.role === "follower" || site.role === "requirement") return holds(site, version) ? "ok" : "follows";
  if (isCopyOf(site, version)) return "ok";
  if (site.role === "counter" && rivals.some((rival) => hasCountedOn(site, rival))) return "ahead";
  return rivals.some((rival) => isCopyOf(site, rival)) ? "drift" : undefined;
}

/** Several finders may meet in one place. The first that binds it speaks for it. */
function distinct(sites: readonly Site[]): Site[] {
  const groups = groupBy(
    sites,
    (site) => `${site.file.path}\0${site.spans.map(({ start }) => start)}\0${site.external}`,
  );
  return [...groups.values()].map((group) => group.find(isBinding) ?? (group[0] as Site));
}

export function refuseNonVersions(sites: readonly Site[]): void {
  const wrong = sites.find((site) => site.role === "source" && !versionOf(site));
  if (wrong) {
    throw new Failure(
      `${placeOfSite(wrong)}: "${textOf(wrong)}" is not a version`,
      "Correct it by hand, to something like 1.2.3.",
    );
  }
}

/** The anchors come first among the sites, and win a tie. */
export function settle(claimed: readonly Site[]): { version: Version; sites: HeldSite[] } | undefined {
  const sites = distinct(claimed);
  refuseNonVersions(sites);
  const stated = versionsOf(sites.filter(isBinding));
  const rivals = [...new Map(stated.map((version) => [formatVersion(version), version])).values()];
  const voters = sites.filter((site) => isBinding(site) || site.role === "echo");
  const [version] = bestBy(rivals, (rival) => voters.filter((site) => holds(site, rival)).length);
  if (!version) return undefined;
  const held = sites.flatMap((site) => {
    const status = statusOf(site, version, rivals);
    return status ? [{ site, status }] : [];
  });
  return {
    version,
    sites: held.sort((a, b) => compareText(a.site.file.path, b.site.file.path) || startOf(a.site) - startOf(b.site)),
  };
}

/**
 * Which of a pattern's matches in one file are sites: those that hold the version. Where none does and all agree,
 * the file has been left behind, and they are drift.
 */
export function boundMatches(matches: readonly Site[], versions: readonly Version[]): Site[] {
  const current = matches.filter((site) => site.role === "source" || versions.some((version) => holds(site, version)));
  return current.length > 0 || groupBy(matches, textOf).size > 1 ? current : [...matches];
}
