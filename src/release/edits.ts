import type { Replacement } from "../base/changes.js";
import { Failure } from "../base/failure.js";
import type { DecidedGroup } from "../detect/decide.js";
import type { Decision } from "../detect/sites/sites.js";
import { nameOfGroup } from "../detect/survey/names.js";
import { holds, versionOf } from "../formats/held.js";
import { placeOfSite, replacementsFor, type Site, type Span } from "../formats/site.js";
import { compareVersions, isPrerelease, sameNumbers } from "../version/compare.js";
import { isWhole, spellsVersion } from "../version/spelling.js";
import { isSameText } from "../version/version.js";
import { isOutgrown, oldVersionOf } from "./dependents.js";
import { respelt, withAdvice } from "./fit.js";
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

const KEEP_IT_WHOLE = "Keep the whole version somewhere too: in a VERSION file, or as `version` in .autoversion.toml.";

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
    KEEP_IT_WHOLE,
  );
}

/** Where only numbers can stand, and none of them counts builds, a further build would change nothing. */
function refuseLostBuild({ group: { taken, version }, next }: Release): void {
  const isRebuild = !isSameText(next, version) && isSameText({ ...next, metadata: version.metadata }, version);
  const keepsIt = ({ site }: Decision): boolean =>
    site.seen !== "requirement" &&
    site.spans.some(({ spelling }) => spelling === "serial" || (isWhole(spelling) && spelling !== "gem"));
  const [first] = taken;
  if (!isRebuild || !first || taken.some(keepsIt)) return;
  throw new Failure(
    `${placeOfSite(first.site)}: build metadata cannot stand here, and no other place keeps the "+${next.metadata}"`,
    `${KEEP_IT_WHOLE} Or step with \`patch\`.`,
  );
}

/** A prerelease that stands apart from the numbers may be that of several groups. It changes for all of them, or none. */
export function refuseSharedSuffix(
  edits: readonly Replacement[],
  releases: readonly Release[],
  groups: readonly DecidedGroup[],
): void {
  for (const group of groups) {
    const version = releases.find((release) => release.group.id === group.id)?.next ?? group.version;
    for (const { site } of group.taken) {
      const span = site.spans.find(({ spelling }) => spelling === "suffix");
      const isOnSpan = ({ file, start }: Replacement): boolean => file.path === site.file.path && start === span?.start;
      const changes = span ? edits.filter((edit) => isOnSpan(edit) && edit.new !== span.text) : [];
      if (changes.every((edit) => spellsVersion({ text: edit.new, spelling: "suffix" }, version))) continue;
      throw new Failure(
        `${placeOfSite(site)}: this prerelease is also that of ${nameOfGroup(group)}, whose version would change with it`,
        "Release them together, with --all or a --package for each. Or give each a suffix of its own.",
      );
    }
  }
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
