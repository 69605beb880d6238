// How well the version at a site fits the project's last tag.

import { bestBy } from "../../base/lists.js";
import { holds, versionOf } from "../../formats/held.js";
import type { Site } from "../../formats/site.js";
import { compareVersions } from "../../version/compare.js";
import type { VersionTag } from "../timeline/series.js";
import { commonest } from "./agreement.js";
import type { SourceCase } from "./source-case.js";

export const AT_THE_TAG = 3;
/** Ahead of the tag, within its major version. */
export const AFTER_THE_TAG = 2;
export const NEXT_MAJOR = 1;
const UNLIKE_THE_TAG = 0;

function majorsAhead(site: Site, tag: VersionTag): number {
  return Number(versionOf(site)?.numbers[0]) - Number(tag.version.numbers[0]);
}

/** How well a site's version fits the last tag. Until its own tag is made, a version is a little ahead of that. */
export function fitOf(site: Site, { tag }: SourceCase): number {
  const version = versionOf(site);
  if (!tag || !version) return UNLIKE_THE_TAG;
  if (holds(site, tag.version)) return AT_THE_TAG;
  if (compareVersions(version, tag.version) < 0) return UNLIKE_THE_TAG;
  const ahead = majorsAhead(site, tag);
  if (ahead === 0) return AFTER_THE_TAG;
  return ahead === 1 ? NEXT_MAJOR : UNLIKE_THE_TAG;
}

export function fittingBest(subject: SourceCase, sites: Site[], least = NEXT_MAJOR): Site[] {
  const fitting = sites.filter((site) => fitOf(site, subject) >= least);
  return commonest(bestBy(fitting, (site) => fitOf(site, subject)));
}

export function isBehindTags(site: Site, { tag }: SourceCase): boolean {
  const version = versionOf(site);
  return (
    tag !== undefined && version !== undefined && compareVersions(version, tag.version) < 0 && !holds(site, tag.version)
  );
}

/** A constant may lag a release or two behind the tags. One that is a major version off is about something else. */
export function nearTags({ tag }: SourceCase, sites: Site[]): Site[] {
  return tag ? sites.filter((site) => [0, 1].includes(majorsAhead(site, tag))) : sites;
}
