// Refuses a release whose prerelease or build metadata the files would lose, or would give to another group.

import type { Replacement } from "../base/changes.js";
import { Failure } from "../base/failure.js";
import type { DecidedGroup } from "../detect/decide.js";
import type { Decision } from "../detect/sites/sites.js";
import { nameOfGroup } from "../detect/survey/names.js";
import { placeOfSite } from "../formats/site.js";
import { isWhole, spellsVersion } from "../version/spelling.js";
import { isSameText } from "../version/version.js";
import type { Release } from "./releases.js";

const KEEP_IT_WHOLE = "Keep the whole version somewhere too: in a VERSION file, or as `version` in .autoversion.toml.";

/** Where only numbers can stand, a prerelease would be lost, and the next run could not know of it. */
export function refuseLostSuffix({ group: { taken }, next }: Release): void {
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
export function refuseLostBuild({ group: { taken, version }, next }: Release): void {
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
