// Reads what release notes are made from: changelogs, commits and the remote's address.

import type { Replacement } from "../../base/changes.js";
import { attempt, Failure, ignoreFailure } from "../../base/failure.js";
import { groupBy } from "../../base/lists.js";
import { ask } from "../../git/run.js";
import { type Changelog, sectionOf } from "../../release/changelog/read.js";
import type { ParsedCommit } from "../../release/conventional.js";
import { dependentsFinder } from "../../release/dependents.js";
import { type Forge, forgeOf } from "../../release/notes/forge.js";
import { notesOf, writtenParts } from "../../release/notes/notes.js";
import type { Release } from "../../release/releases.js";
import { compareVersions, isPrerelease, sameVersion } from "../../version/compare.js";
import { formatVersion, type Version } from "../../version/version.js";
import type { Context } from "../context.js";
import { type ChangelogFile, changelogForSet, changelogOf, topOfChangelog } from "./changelog.js";
import type { History } from "./history.js";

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
  const { releases } = history.timelineOf(group);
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

export async function notesFor(
  context: Context,
  history: History,
  releases: readonly Release[],
  wanted: Wanted,
): Promise<WrittenNotes> {
  const { writes, needed } = wanted;
  const forge = await forgeAround(context);
  const required = groupBy(
    releases.flatMap(dependentsFinder(releases.map(({ group }) => group))),
    ({ group }) => group,
  );
  const found: WrittenNotes = { texts: new Map(), edits: [], files: [], warnings: [] };
  for (const release of releases) {
    const { group, next } = release;
    const changelog = await changelogFor(context, release, wanted);
    const isOpen = context.repository && (release.begun || writtenParts(changelog).length === 0);
    const commits = isOpen ? attempt(() => commitsFor(release, changelog, history)) : [];
    if (commits instanceof Failure && needed) throw commits;
    const { text, edits, unlisted, warnings } = notesOf(release, {
      changelog,
      writes: writes(release),
      forge,
      commits: commits instanceof Failure ? [] : commits,
      required: required.get(group)?.map(({ on }) => on) ?? [],
    });
    found.texts.set(release, text);
    found.warnings.push(...warnings);
    const section = `${changelog?.file.path}: the section for ${formatVersion(next)}`;
    if (unlisted.length > 0) {
      const list = unlisted.map(({ hash, subject }) => `\n  ${hash.slice(0, 7)} ${subject}`).join("");
      found.warnings.push(
        `${section} was written without these commits, which the release holds. Add them by hand:${list}`,
      );
    }
    if (!changelog || !writes(release)) continue;
    found.edits.push(...edits.map((edit) => ({ ...edit, creates: changelog.isMissing })));
    if (edits.length === 0) found.files.push(changelog.file.path);
    if (text === "" && edits.length > 0) {
      const cause =
        commits instanceof Failure ? `${commits.message}. ${commits.remedy}` : "no entry or commit speaks for it";
      found.warnings.push(`${section} is empty, since ${cause}`);
    }
  }
  return found;
}
