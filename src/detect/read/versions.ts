// The version that a group's file held at past commits.

import { ignoreFailure } from "../../base/failure.js";
import { folderOf, isInside } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { versionsOf } from "../../formats/held.js";
import { identityOf, type Site } from "../../formats/site.js";
import { type FileRevision, revisionsOf, type Stored, textsAt } from "../../git/history.js";
import type { Repository } from "../../git/repository.js";
import { sameVersion } from "../../version/compare.js";
import type { Version } from "../../version/version.js";
import type { Group } from "../groups/groups.js";
import { heldIn } from "../line-past.js";
import { changesVersion, type VersionCommit } from "../timeline/commit-kinds.js";
import { isEnough } from "../timeline/milestones.js";
import { sitesInRevision } from "./finders.js";
import type { Reading } from "./reading.js";
import { remembered } from "./remembered.js";

/** The site whose past is the past of the group's version. A tag or a command has none. */
export function leadSiteOf({ source }: Group, { top }: Repository): Site | undefined {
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
  if (lead.search) return heldIn({ get: () => file }, lead)[0];
  const known = { ...group, versions: [] };
  const sites = await sitesInRevision({ ...file, path: lead.file.path }, { ...reading, config: group.config }, known);
  return versionsOf(sites.filter((site) => identityOf(site) === identityOf(lead)))[0];
}

/** A timeline has to be right, so a partial clone fetches these few files if it can. */
export async function fetchedFilesAt(
  repository: Repository,
  wanted: readonly Stored[],
): Promise<(TextFile | undefined)[]> {
  const texts = (await textsAt(repository, wanted, {}).catch(ignoreFailure)) ?? (await textsAt(repository, wanted));
  return texts.map((text) => text?.());
}

/** Each group's version at a revision, read in one batch. The groups have a lead. */
export async function versionsAt(
  reading: Reading,
  repository: Repository,
  wanted: readonly { group: Group; revision: string }[],
): Promise<(Version | undefined)[]> {
  const places = wanted.map(({ group, revision }) => ({
    revision,
    path: leadSiteOf(group, repository)?.file.path ?? "",
  }));
  const files = await fetchedFilesAt(repository, places);
  return Promise.all(wanted.map(({ group }, index) => versionIn(reading, group, files[index])));
}

const MAX_COMMITS = 150;

async function versionCommitsAmong(
  reading: Reading,
  group: Group,
  revisions: readonly FileRevision[],
): Promise<VersionCommit[]> {
  const commits: VersionCommit[] = [];
  let to = await versionIn(reading, group, revisions[0]?.file);
  for (const [index, { commit, message }] of revisions.entries()) {
    if (!to || isEnough(commits.map((each) => each.to))) break;
    const from = await versionIn(reading, group, revisions[index + 1]?.file);
    if (changesVersion({ commit, message, from, to })) commits.push({ commit, message, from, to });
    to = from;
  }
  return commits;
}

/** Where many packages are at the tag, any of them may be a bystander, so only the tags tell the releases. */
function hasTellingLead({ source, tags, version }: Group): boolean {
  const isAtTag = tags.length > 1 && tags.some((tag) => sameVersion(tag.version, version));
  return !(source.isPickedByTags && isAtTag && new Set(source.sites.map(({ file }) => folderOf(file.path))).size > 1);
}

/** For each group, the last commits of the main line that changed its version, newest first. */
export function mainLineCommits(
  reading: Reading,
  repository: Repository,
  head: string,
  groups: readonly Group[],
): Promise<VersionCommit[][]> {
  const leads = groups.map((group) => (hasTellingLead(group) ? leadSiteOf(group, repository) : undefined));
  const places = leads.map((lead) => (lead ? [lead.file.path, identityOf(lead), lead.search].join("\0") : ""));
  return remembered(repository, ["version commits", head, ...places], async () => {
    const revisions = await revisionsOf(
      repository,
      head,
      leads.flatMap((lead) => lead?.file.path ?? []),
      MAX_COMMITS,
    );
    return Promise.all(
      groups.map((group, index) =>
        versionCommitsAmong(reading, group, revisions.get(leads[index]?.file.path ?? "") ?? []),
      ),
    );
  });
}
