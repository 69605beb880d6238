// Reads what release notes are made from: changelogs, commits and the remote's address.

import { readdirSync } from "node:fs";
import type { Replacement } from "../../base/changes.js";
import { attempt, Failure, ignoreFailure } from "../../base/failure.js";
import { statusOf } from "../../base/files.js";
import { groupBy } from "../../base/lists.js";
import { absolute } from "../../base/paths.js";
import { type TextFile, textFile } from "../../base/text.js";
import type { DecidedGroup } from "../../detect/decide.js";
import { ask } from "../../git/run.js";
import type { ParsedCommit } from "../../release/conventional.js";
import { dependentsFinder } from "../../release/dependents.js";
import { type Forge, forgeOf } from "../../release/notes/forge.js";
import { hasWrittenEntries, notesOf } from "../../release/notes/notes.js";
import { type Changelog, readChangelog, sectionOf } from "../../release/notes/read-changelog.js";
import type { Release } from "../../release/releases.js";
import { compareVersions, isPrerelease, sameVersion } from "../../version/compare.js";
import { formatVersion, type Version } from "../../version/version.js";
import type { Context } from "../context.js";
import type { History } from "./history.js";

const USUAL_CHANGELOGS = ["CHANGELOG.md", "Changelog.md", "changelog.md"];

/** Unreleased and the latest sections lie within this many characters of a changelog's start. */
const TOP_LENGTH = 20_000;

/** The file that the config names, or else the usual one in the group's folder. One that is missing is empty. */
async function changelogFileOf(
  { tree }: Context,
  { config, folder }: DecidedGroup,
): Promise<{ file: TextFile; isMissing: boolean }> {
  const { changelog } = config.settings;
  // The folder's own list has the name as it is spelt, also where the system ignores letter case.
  const names = changelog || !statusOf(folder) ? [] : readdirSync(folder);
  const path = changelog
    ? absolute(config.folder, changelog)
    : absolute(folder, USUAL_CHANGELOGS.find((name) => names.includes(name)) ?? "CHANGELOG.md");
  const [file] = await tree.read([path]);
  if (!file && statusOf(path))
    throw new Failure(
      `${path}: the changelog is not a text file`,
      "Name another with `changelog` in .autoversion.toml.",
    );
  return { file: file ?? textFile(path, ""), isMissing: !file };
}

type ChangelogFile = Changelog & { isMissing?: boolean };

export async function changelogOf(context: Context, group: DecidedGroup): Promise<ChangelogFile> {
  const { file, isMissing } = await changelogFileOf(context, group);
  return { ...readChangelog(file), isMissing };
}

/** For notes that are only reported. The changelog may add to them, but must not stop the run or slow it. */
async function topOfChangelog(context: Context, { group, next }: Release): Promise<Changelog | undefined> {
  const { file } = (await changelogFileOf(context, group).catch(ignoreFailure)) ?? {};
  const text = file?.text.slice(0, TOP_LENGTH) ?? "";
  const mayTell = /unreleased/i.test(text) || text.includes(next.numbers.join("."));
  return file && mayTell ? readChangelog({ ...file, text }) : undefined;
}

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
    !isPrerelease(version) || isPrerelease(next) || sectionOf(changelog, version) !== undefined;
  const { releases } = history.timelineOf(group);
  const earlier = releases.filter(
    ({ version }) => !sameVersion(version, next) && !(begun && compareVersions(version, next) > 0),
  );
  return history.commitsOf(group, earlier.find(({ version }) => isCovered(version))?.commit, begun?.commit);
}

/** `writes` says whether a release's notes go into its changelog. Only if `needed` must the commits be readable. */
export async function notesFor(
  context: Context,
  history: History,
  releases: readonly Release[],
  { writes, needed = false }: { writes(release: Release): boolean; needed?: boolean },
): Promise<WrittenNotes> {
  const forge = await forgeAround(context);
  const required = groupBy(
    releases.flatMap(dependentsFinder(releases.map(({ group }) => group))),
    ({ group }) => group,
  );
  const found: WrittenNotes = { texts: new Map(), edits: [], files: [], warnings: [] };
  for (const release of releases) {
    const { group, next } = release;
    const changelog: ChangelogFile | undefined = await (needed || writes(release)
      ? changelogOf(context, group)
      : topOfChangelog(context, release));
    const isOpen = context.repository && (release.begun || !hasWrittenEntries(changelog));
    const commits = isOpen ? attempt(() => commitsFor(release, changelog, history)) : [];
    if (commits instanceof Failure && needed) throw commits;
    const { text, edits, unlisted } = notesOf(release, {
      changelog,
      forge,
      commits: commits instanceof Failure ? [] : commits,
      required: required.get(group)?.map(({ on }) => on) ?? [],
    });
    found.texts.set(release, text);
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
