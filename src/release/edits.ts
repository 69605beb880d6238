import type { Replacement } from "../base/changes.js";
import { Failure } from "../base/failure.js";
import type { Decision } from "../detect/sites/sites.js";
import { holds, versionOf } from "../formats/held.js";
import { placeOfSite, replacementsFor, type Site, type Span } from "../formats/site.js";
import { compareVersions, isPrerelease, sameNumbers } from "../version/compare.js";
import { isSameText } from "../version/version.js";
import { isOutgrown, oldVersionOf } from "./dependents.js";
import { respelt, withAdvice } from "./fit.js";
import { decisionsOf, type Release } from "./releases.js";
import { refuseLostBuild, refuseLostSuffix } from "./suffixes.js";

/** A build number stays where the version beside it does, as in an example app or on an ignored line. */
function raisesBuildNumber(
  { goesWith, countsWithinVersion }: Site,
  { group, next }: Pick<Release, "group" | "next">,
): boolean {
  if (countsWithinVersion && !sameNumbers(next, group.version)) return false;
  return !goesWith || group.taken.some(({ site }) => placeOfSite(site) === placeOfSite(goesWith));
}

function hasToMove(decision: Decision, release: Release): boolean {
  const { site, verdict, isFinal } = decision;
  const { group, next } = release;
  if (isFinal && isPrerelease(next)) return false;
  if (site.external || group.configured?.generated.some(({ path }) => path === site.file.path)) return false;
  if (site.seen === "generated") {
    throw new Failure(
      `${placeOfSite(site)}: a generated file that no rule renders`,
      "Delete it, and make it anew with `autoversion generate FILE`.",
    );
  }
  // A counter never moves backwards, unless it is what states the version.
  if (site.seen === "counter") return verdict === "must-match" || compareVersions(next, versionOf(site) ?? next) > 0;
  if (site.seen === "build-number") return raisesBuildNumber(site, { group, next });
  if (site.seen !== "requirement") return true;
  // A loose requirement or a peer range is the maintainer's choice, and stays for as long as it admits the new version.
  const namesVersion =
    holds(site, oldVersionOf(decision, release)) && site.spans[0]?.spelling !== "short" && site.need !== "peer";
  return (namesVersion && !release.spared?.has(site)) || isOutgrown(decision, release);
}

/** The new text for every site that moves. */
export function editsFor(release: Release): Replacement[] {
  refuseLostSuffix(release);
  refuseLostBuild(release);
  const { group, next } = release;
  const isMending = isSameText(next, group.version);
  return decisionsOf(release)
    .filter((decision) => hasToMove(decision, release))
    .flatMap(({ site }) => {
      const spans = respelt(site, { ...release.values, version: next });
      if (spans instanceof Failure) throw withAdvice(spans, group, next);
      return replacementsFor(site, (span) =>
        isMending && span.spelling === "date" ? span.text : (spans[site.spans.indexOf(span)] as Span).text,
      );
    });
}
