// Reads what release notes are made from: changelogs, commits and the remote's address.

import { readdirSync } from "node:fs";
import type { Replacement } from "../../base/changes.js";
import { asFailure, Failure, ignoreFailure } from "../../base/failure.js";
import { statusOf } from "../../base/files.js";
import { groupBy } from "../../base/lists.js";
import { absolute } from "../../base/paths.js";
import { type TextFile, textFile } from "../../base/text.js";
import type { DecidedGroup, Decisions } from "../../detect/decide/decide.js";
import { ask } from "../../git/run.js";
import type { Since } from "../../release/auto.js";
import { dependentsFinder } from "../../release/dependents.js";
import { type Forge, forgeOf } from "../../release/notes/forge.js";
import { hasWrittenEntries, notesOf } from "../../release/notes/notes.js";
import { type Changelog, readChangelog, sectionOf } from "../../release/notes/read-changelog.js";
import type { Release } from "../../release/releases.js";
import { isPrerelease, sameVersion } from "../../version/compare.js";
import { formatVersion, type Version } from "../../version/version.js";
import type { Context } from "../context.js";
import { commitsFrom, lastReleases, type Start } from "./commits.js";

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

export async function changelogOf(context: Context, group: DecidedGroup): Promise<Changelog & { isMissing?: boolean }> {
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
  warnings: string[];
}

/** `writes` says whether a release's notes go into its changelog. Only if `needed` must the commits be readable. */
export async function notesFor(
  context: Context,
  decisions: Decisions,
  releases: readonly Release[],
  { writes, needed = false }: { writes(release: Release): boolean; needed?: boolean },
): Promise<WrittenNotes> {
  const changelogs = new Map<DecidedGroup, Awaited<ReturnType<typeof changelogOf>> | undefined>();
  for (const release of releases) {
    const reading = needed || writes(release) ? changelogOf(context, release.group) : topOfChangelog(context, release);
    changelogs.set(release.group, await reading);
  }
  const nextOf = new Map(releases.map(({ group, next }) => [group, next]));
  // A final release also speaks for the commits of its prereleases, unless those have sections that it can gather.
  const counts = (version: Version, group: DecidedGroup): boolean => {
    const next = nextOf.get(group) as Version;
    const isCovered =
      !isPrerelease(version) || isPrerelease(next) || sectionOf(changelogs.get(group), version) !== undefined;
    return isCovered && !sameVersion(version, next);
  };
  const open = context.repository ? releases.filter(({ group }) => !hasWrittenEntries(changelogs.get(group))) : [];
  const readCommits = async (): Promise<Map<DecidedGroup, Since>> => {
    const groups = open.map(({ group }) => group);
    const starts = await lastReleases(context, decisions, groups, counts);
    return commitsFrom(
      context,
      decisions,
      groups.map((group, index) => ({ group, start: starts[index] as Start })),
    );
  };
  const commits = open.length === 0 ? undefined : await readCommits().catch(asFailure);
  if (commits instanceof Failure && needed) throw commits;
  const forge = await forgeAround(context);
  const required = groupBy(
    releases.flatMap(dependentsFinder(releases.map(({ group }) => group))),
    ({ group }) => group,
  );

  const found: WrittenNotes = { texts: new Map(), edits: [], warnings: [] };
  for (const release of releases) {
    const { group } = release;
    const changelog = changelogs.get(group);
    const sources = {
      changelog,
      forge,
      since: commits instanceof Failure ? undefined : commits?.get(group),
      required: required.get(group)?.map(({ on }) => on) ?? [],
    };
    const { text, edits } = notesOf(release, sources);
    found.texts.set(release, text);
    if (!writes(release)) continue;
    found.edits.push(...edits.map((edit) => ({ ...edit, creates: changelog?.isMissing })));
    if (text === "" && edits.length > 0) {
      const cause =
        commits instanceof Failure ? `${commits.message}. ${commits.remedy}` : "no entry or commit speaks for it";
      found.warnings.push(
        `${changelog?.file.path}: the section for ${formatVersion(release.next)} is empty, since ${cause}`,
      );
    }
  }
  return found;
}
