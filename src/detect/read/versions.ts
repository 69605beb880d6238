// The version that a group's file held at past commits.

import { ignoreFailure } from "../../base/failure.js";
import { isInside } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { versionsOf } from "../../formats/held.js";
import { identityOf, type Site } from "../../formats/site.js";
import { filesAt, type Stored } from "../../git/history.js";
import type { Repository } from "../../git/repository.js";
import type { Version } from "../../version/version.js";
import type { Group } from "../decide/groups.js";
import { sitesInRevision } from "./finders.js";
import type { Reading } from "./reading.js";

/** The site whose past is the past of the group's version. A tag or a command has none. */
export function leadOf({ source }: Group, { top }: Repository): Site | undefined {
  const [lead] = source.sites as [Site];
  return lead.external || !isInside(top, lead.file.path) ? undefined : lead;
}

/** What the lead site held in another revision of its file. */
export async function versionIn(
  reading: Reading,
  group: Group,
  file: TextFile | undefined,
): Promise<Version | undefined> {
  const [lead] = group.source.sites as [Site];
  if (!file) return undefined;
  const known = { names: group.names, constants: group.constants, versions: [] };
  const sites = await sitesInRevision({ ...file, path: lead.file.path }, { ...reading, config: group.config }, known);
  return versionsOf(sites.filter((site) => identityOf(site) === identityOf(lead)))[0];
}

/** A timeline has to be right, so a partial clone fetches these few files if it can. */
export async function fetchedFilesAt(repository: Repository, wanted: readonly Stored[]): ReturnType<typeof filesAt> {
  return (await filesAt(repository, wanted, {}).catch(ignoreFailure)) ?? filesAt(repository, wanted);
}

/** Each group's version at a revision, read in one batch. The groups have a lead. */
export async function versionsAt(
  reading: Reading,
  repository: Repository,
  wanted: readonly { group: Group; revision: string }[],
): Promise<(Version | undefined)[]> {
  const places = wanted.map(({ group, revision }) => ({ revision, path: leadOf(group, repository)?.file.path ?? "" }));
  const files = await fetchedFilesAt(repository, places);
  return Promise.all(wanted.map(({ group }, index) => versionIn(reading, group, files[index])));
}
