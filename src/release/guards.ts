// Holds a new version against the timeline. A step that does not fit is refused. `set` is the way out, so it only warns.

import { Failure, unlessFailure } from "../base/failure.js";
import type { DecidedGroup } from "../detect/decide.js";
import { namesOfTags } from "../detect/line-past.js";
import { stoodStill, tagsAgainst } from "../detect/source/proven.js";
import { selectorOf } from "../detect/survey/names.js";
import { releaseAbove, type Timeline, tagTaking } from "../detect/timeline/timeline.js";
import { placeOfSite, type Site } from "../formats/site.js";
import { compareVersions, sameVersion } from "../version/compare.js";
import { isDevelopment } from "../version/step.js";
import { formatVersion, type Version } from "../version/version.js";

interface Objection {
  message: string;
  remedy: string;
  /** The step gives a sound version all the same. */
  isHarmless: boolean;
}

function behindLastRelease(
  group: DecidedGroup,
  next: Version,
  timeline: Timeline,
  stepFrom?: (version: Version) => Version | undefined,
): Objection[] {
  const last = releaseAbove(group.version, timeline);
  if (!last) return [];
  const fromLast = unlessFailure(() => stepFrom?.(last.version));
  const [own, released] = [group.version, last.version].map(formatVersion);
  const place = placeOfSite(group.source.sites[0] as Site);
  return [
    {
      message: `${place} holds ${own}, but the last release is ${released}${last.tag ? ` (the tag ${last.tag.name})` : ""}`,
      remedy:
        `To go on from there, run \`autoversion set ${formatVersion(fromLast ?? last.version)}${selectorOf(group)}\`. ` +
        "If the version is in another file, name that in a [[file]] rule. If those tags are not this package's, set `tag-name` under [git].",
      isHarmless: fromLast !== undefined && sameVersion(fromLast, next),
    },
  ];
}

/** The version stood still while tags came and went, so it may well be a tool's or a template's. */
function neverReleased(group: DecidedGroup): Objection[] {
  const [lead] = group.source.sites as [Site];
  const against = tagsAgainst(lead, group.askedTags);
  if (against.length < 2 || !stoodStill(lead, against)) return [];
  return [
    {
      message: `${placeOfSite(lead)} holds ${formatVersion(group.version)}, as it did at ${namesOfTags(against)}, so it may not be the project's version`,
      remedy:
        "If it is, name its file in a [[file]] rule, or give it the version with `autoversion set VERSION`. " +
        "If it is not, list the file under `exclude`, and mark any line that does hold the version `autoversion:sync`.",
      isHarmless: false,
    },
  ];
}

function releasedAlready(group: DecidedGroup, next: Version, timeline: Timeline): Objection[] {
  // Another build of the present version is no other release.
  const tag = sameVersion({ ...next, metadata: "" }, group.version) ? undefined : tagTaking(next, timeline);
  if (!tag) return [];
  const where = tag.reachable ? "" : ", on another branch";
  return [
    {
      message: `${formatVersion(next)} is taken: the tag ${tag.name} already exists${where}`,
      remedy: `Choose a free version with \`autoversion set VERSION${selectorOf(group)}\`${where && ", or merge that release first"}.`,
      isHarmless: isDevelopment(next, group.scheme),
    },
  ];
}

function belowWithdrawn({ version }: DecidedGroup, next: Version, { withdrawn }: Timeline): Objection[] {
  if (!withdrawn || compareVersions(next, withdrawn.version) >= 0) return [];
  return [
    {
      message: `the version went back to ${formatVersion(version)} after the tag ${withdrawn.name}, so that release counts as withdrawn. If it is not, set a version above it`,
      remedy: "",
      isHarmless: true,
    },
  ];
}

/** Gives the warnings for a version that may go ahead. `stepFrom` is for a step: what it would give from another version. */
export function checkAgainstTimeline(
  group: DecidedGroup,
  next: Version,
  timeline: Timeline,
  stepFrom?: (version: Version) => Version | undefined,
): string[] {
  // To catch up with the last release is the way out of a stale version.
  if (!stepFrom && timeline.releases.slice(0, 1).some(({ version }) => sameVersion(version, next))) return [];
  const objections = [
    ...behindLastRelease(group, next, timeline, stepFrom),
    ...neverReleased(group),
    ...releasedAlready(group, next, timeline),
    ...belowWithdrawn(group, next, timeline),
  ];
  const refusal = stepFrom && objections.find(({ isHarmless }) => !isHarmless);
  if (refusal) throw new Failure(refusal.message, refusal.remedy);
  return objections.map(({ message }) => message);
}
