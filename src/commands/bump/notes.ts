// Reads what release notes are made from: changelogs, commits and the remote's address.

import type { Replacement } from "../../base/changes.js";
import { attempt, Failure, ignoreFailure } from "../../base/failure.js";
import { groupBy } from "../../base/lists.js";
import { ask } from "../../git/run.js";
import { type Changelog, sectionOf } from "../../release/changelog/read.js";
import type { ParsedCommit } from "../../release/conventional.js";
import { dependentsFinder } from "../../release/dependents.js";
import { type Forge, forgeOf } from "../../release/notes/forge.js";
import { type Notes, notesOf, writtenParts } from "../../release/notes/notes.js";
import type { Release } from "../../release/releases.js";
import { compareVersions, isPrerelease, sameVersion } from "../../version/compare.js";
import { formatVersion, type Version } from "../../version/version.js";
import type { Context } from "../context.js";
import { type ChangelogFile, changelogForSet, changelogOf, memberChangelogs, topOfChangelog } from "./changelog.js";
import { type History, packageFolderOf } from "./history.js";

export async function forgeAround({ repository }: Context): Promise<Forge | undefined> {
  const lines =
    repository && (await ask(repository, "config", "--get-regexp", String.raw`^remote\..*\.url$`).catch(ignoreFailure));
  const remotes = lines?.split("\n").map((line) => line.split(" ")) ?? [];
  const [, url] = remotes.find(([key]) => key === "remote.origin.url") ?? remotes[0] ?? [];
  return url ? forgeOf(url) : undefined;
}

export interface WrittenNotes {
  texts: Map<Release, string>;
  edits: Replacement[];
  /** The changelogs that had their sections already. */
  files: string[];
  warnings: string[];
}

/** A final release also speaks for the commits of its prereleases, unless those have sections that it can gather. */
function commitsFor(
  { group, next, begun }: Release,
  changelog: Changelog | undefined,
  history: History,
): ParsedCommit[] {
  const isCovered = (version: Version): boolean =>
    !isPrerelease(version) || isPrerelease(next) || sectionOf(changelog?.releases, version) !== undefined;
  const releases = history.isNew(group) ? [] : history.timelineOf(group).releases;
  const earlier = releases.filter(
    ({ version }) => !sameVersion(version, next) && !(begun && compareVersions(version, next) > 0),
  );
  return history.commitsOf(group, earlier.find(({ version }) => isCovered(version))?.commit, begun?.commit);
}

interface Wanted {
  /** Whether a release's notes go into its changelog. */
  writes(release: Release): boolean;
  /** The changelog and the commits must be readable. */
  needed?: boolean;
  /** The version was named, and not stepped to. */
  isSet?: boolean;
}

function changelogFor(context: Context, release: Release, wanted: Wanted): Promise<ChangelogFile | undefined> {
  if (wanted.writes(release) && wanted.isSet) return changelogForSet(context, release);
  const isWhole = wanted.needed || wanted.writes(release);
  return isWhole ? changelogOf(context, release.group, release.next) : topOfChangelog(context, release);
}

/** What goes into one changelog. */
interface Section {
  release: Release;
  changelog?: ChangelogFile;
  commits: ParsedCommit[] | Failure;
  ifEmpty?: string;
}

/** A section, with only what concerns some of the group's packages. */
function narrowed({ release, commits }: Section, isMeant: (folder: string) => boolean): Section {
  const isOwn = ({ paths }: ParsedCommit): boolean =>
    paths.some((path) => isMeant(packageFolderOf(release.group, path)));
  return {
    release: { ...release, changes: release.changes?.filter(({ folder }) => isMeant(folder)) },
    commits: commits instanceof Failure ? commits : commits.filter(isOwn),
    ifEmpty: "No changes but the version",
  };
}

/** The sections for a release's changelogs. A member's is about that member. The one above the members is about them all. */
async function sectionsFor(context: Context, whole: Section): Promise<Section[]> {
  const kept = await memberChangelogs(context, whole.release);
  const ofMembers = [...kept].map(([folder, changelog]) => ({
    ...narrowed(whole, (each) => each === folder),
    changelog,
  }));
  const isAmongMembers = kept.size > 0 && whole.release.group.isMember;
  const own = isAmongMembers
    ? { ...narrowed(whole, (folder) => !kept.has(folder)), changelog: whole.changelog }
    : whole;
  return [own, ...ofMembers];
}

function warningsAbout({ release, changelog, commits }: Section, { text, edits, unlisted }: Notes): string[] {
  const section = `${changelog?.file.path}: the section for ${formatVersion(release.next)}`;
  if (unlisted.length > 0) {
    const list = unlisted.map(({ hash, subject }) => `\n  ${hash.slice(0, 7)} ${subject}`).join("");
    return [`${section} was written without these commits, which the release holds. Add them by hand:${list}`];
  }
  const cause =
    commits instanceof Failure ? `${commits.message}. ${commits.remedy}` : "no entry or commit speaks for it";
  return text === "" && edits.length > 0 ? [`${section} is empty, since ${cause}`] : [];
}

export async function notesFor(
  context: Context,
  history: History,
  releases: readonly Release[],
  wanted: Wanted,
): Promise<WrittenNotes> {
  const forge = await forgeAround(context);
  const groups = releases.map(({ group }) => group);
  const required = groupBy(releases.flatMap(dependentsFinder(groups, true)), ({ group }) => group);
  const found: WrittenNotes = { texts: new Map(), edits: [], files: [], warnings: [] };
  for (const release of releases) {
    const writes = wanted.writes(release);
    const changelog = await changelogFor(context, release, wanted);
    const isOpen = context.repository && !release.changes && (release.begun || writtenParts(changelog).length === 0);
    const commits = isOpen ? attempt(() => commitsFor(release, changelog, history)) : [];
    if (commits instanceof Failure && wanted.needed) throw commits;
    const notesIn = (section: Section): Notes =>
      notesOf(section.release, {
        ...section,
        writes,
        forge,
        commits: section.commits instanceof Failure ? [] : section.commits,
        required: required.get(release.group)?.map(({ on }) => on) ?? [],
      });
    const whole = { release, changelog, commits };
    const notes = notesIn(whole);
    found.texts.set(release, notes.text);
    for (const section of writes ? await sectionsFor(context, whole) : [whole]) {
      const own = section === whole ? notes : notesIn(section);
      found.warnings.push(...own.warnings, ...warningsAbout(section, own));
      if (!section.changelog || !writes) continue;
      found.edits.push(...own.edits.map((edit) => ({ ...edit, creates: section.changelog?.isMissing })));
      if (own.edits.length === 0) found.files.push(section.changelog.file.path);
    }
  }
  return found;
}
