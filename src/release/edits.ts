import type { Replacement } from "../base/changes.js";
import { Failure } from "../base/failure.js";
import type { Decision } from "../detect/sites/sites.js";
import { holds, versionOf } from "../formats/held.js";
import { placeOfSite, replacementsFor, type Site } from "../formats/site.js";
import { compareVersions, isPrerelease, sameNumbers } from "../version/compare.js";
import { isWhole, spell, whyUnspellable } from "../version/spelling.js";
import { formatVersion, isSameText } from "../version/version.js";
import { isOutgrown, oldVersionOf } from "./dependents.js";
import { decisionsOf, type Release } from "./releases.js";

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

/** Where only numbers can stand, a prerelease would be lost, and the next run could not know of it. */
function refuseLostSuffix({ group: { taken }, next }: Release): void {
  const canHoldIt = ({ site, isFinal }: Decision): boolean =>
    !isFinal &&
    site.seen !== "text" &&
    site.spans.some(({ spelling }) => isWhole(spelling) || spelling === "suffix" || spelling === "tail");
  const [first] = taken;
  if (!next.suffix || !first || taken.some(canHoldIt)) return;
  throw new Failure(
    `${placeOfSite(first.site)}: only numbers can stand here, and no other place keeps the "${next.suffix}"`,
    "Keep the whole version somewhere too: in a VERSION file, or as `version` in .autoversion.toml.",
  );
}

/** The new text for every site that moves. */
export function editsFor(release: Release): Replacement[] {
  refuseLostSuffix(release);
  const { group, next } = release;
  const values = { ...release.values, version: next };
  const isMending = isSameText(next, group.version);
  return decisionsOf(release)
    .filter((decision) => hasToMove(decision, release))
    .flatMap(({ site }) =>
      replacementsFor(site, (span) => {
        const text = isMending && span.spelling === "date" ? span.text : spell(span, values);
        if (text !== undefined) return text;
        if (span.limit) {
          throw new Failure(`${placeOfSite(site)}: ${formatVersion(next)} cannot be written here`, span.limit.rule);
        }
        throw new Failure(
          `${placeOfSite(site)}: ${formatVersion(next)} ${whyUnspellable(span.spelling, next)}`,
          "Choose a version that every file can hold, such as 1.2.3 or 1.2.3-rc.1.",
        );
      }),
    );
}
