// What the tags prove about where a folder's version is.

import { bestBy } from "../../base/lists.js";
import { versionOf } from "../../formats/held.js";
import { covers, type Site } from "../../formats/site.js";
import { sameNumbers } from "../../version/compare.js";
import type { PastRelease } from "../facts.js";
import { heldIn, tagsOfSite } from "../line-past.js";
import type { Survey } from "../survey/survey.js";
import { commonest } from "./agreement.js";

/** One tag is enough for a named field. Any other line has to have followed two. One of the last tags may have been made without it. */
function isProven(site: Site, releases: readonly PastRelease[]): boolean {
  const { held, missed } = tagsOfSite(site, releases);
  const isRecent = held.some((release) => releases.indexOf(release) < 2);
  const isField = site.seen === "named-field" || site.seen === "field";
  return isRecent && (held.length > 1 ? missed.length < 2 : isField && missed.length === 0);
}

/** A reader or a finder may know the line better. */
function knownSiteAt(line: Site, { facts }: Survey): Site {
  const known = [...facts.manifests.flatMap(({ sites }) => sites), ...facts.sites].filter(
    ({ file }) => file.path === line.file.path,
  );
  const isSame = (site: Site): boolean =>
    ["field", "constant", "counter"].includes(site.seen) && line.spans.some((span) => covers(site, span));
  return known.find(isSame) ?? line;
}

const RANKS: readonly Site["seen"][] = ["tagged-line", "constant", "counter", "named-field", "field"];

/** The likeliest of the lines that held the last tags' versions. They all hold the same now. */
export function provenSites(survey: Survey, folder: string): Site[] {
  const { releases = [], lines = [] } = survey.facts.tagEvidence.get(folder) ?? {};
  const isOwn = ({ file }: Site): boolean => {
    const home = survey.homeOf(file.path);
    return home === folder || (survey.configFor(home) === survey.configFor(folder) && !survey.ownSeries.has(home));
  };
  const proven = lines.filter((line) => isOwn(line) && !survey.isIgnored(line) && isProven(line, releases));
  const sites = proven.map((line) => knownSiteAt(line, survey));
  return commonest(bestBy(sites, ({ seen }) => RANKS.indexOf(seen)));
}

/** The tags that speak against a site: it was there, and held another version at each. */
export function tagsAgainst(site: Site, releases: readonly PastRelease[]): PastRelease[] {
  const { held, missed } = tagsOfSite(site, releases);
  return held.length === 0 ? missed : [];
}

/** Whether a site has kept its present value through these tags, so that no release has touched it. */
export function stoodStill(site: Site, releases: readonly PastRelease[]): boolean {
  const present = versionOf(site);
  return releases.every(({ atTag }) => heldIn(atTag, site).some((version) => present && sameNumbers(version, present)));
}

/** Whether a site missed the last tag at which it was there, and held no more of the tags' versions than it missed. */
export function isAtOddsWithTags(site: Site, releases: readonly PastRelease[]): boolean {
  const { held, missed } = tagsOfSite(site, releases);
  const last = releases.find((release) => held.includes(release) || missed.includes(release));
  return last !== undefined && missed.includes(last) && held.length <= missed.length;
}
