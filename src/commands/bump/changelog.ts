// Finds and reads a group's changelog.

import { Failure, ignoreFailure } from "../../base/failure.js";
import { namesIn, realPath, statusOf } from "../../base/files.js";
import { unique } from "../../base/lists.js";
import { absolute, folderOf, nameOf } from "../../base/paths.js";
import { type TextFile, textFile } from "../../base/text.js";
import type { DecidedGroup } from "../../detect/decide.js";
import { CHANGELOG_FOLDERS, rankAsChangelog } from "../../detect/paths.js";
import { fetchedFilesAt, leadSiteOf } from "../../detect/read/versions.js";
import { type Changelog, type Known, readChangelog } from "../../release/changelog/read.js";
import type { Release } from "../../release/releases.js";
import { compareVersions, sameVersion } from "../../version/compare.js";
import type { Version } from "../../version/version.js";
import type { Context } from "../context.js";

export type ChangelogFile = Changelog & { isMissing?: boolean };

const USUAL_NAME = "CHANGELOG.md";

/** The open section and the latest releases lie within this many characters of a changelog's start. */
const TOP_LENGTH = 20_000;

function knownOf({ version, tags, scheme }: DecidedGroup, wanted: Version): Known {
  return { current: version, wanted, tagged: tags.map((tag) => tag.version), scheme };
}

/** The folder's own list has the name as it is spelt, also where the system ignores letter case. */
function inAnyCase(path: string): string | undefined {
  const names = namesIn(folderOf(path));
  const name = [nameOf(path), ...names].find(
    (each) => names.includes(each) && each.toLowerCase() === nameOf(path).toLowerCase(),
  );
  return name && absolute(folderOf(path), name);
}

function topOf(file: TextFile, known: Known): Changelog {
  return readChangelog({ ...file, text: file.text.slice(0, TOP_LENGTH) }, known);
}

/** `HISTORY.md` may be an essay, and `ChangeLog` a list of commits beside the real `NEWS`. So the sections tell. */
async function underAnotherName(
  { tree }: Context,
  { folder }: DecidedGroup,
  known: Known,
): Promise<string | undefined> {
  const rankOf = (path: string): number => rankAsChangelog(folder, path) ?? -1;
  const paths = CHANGELOG_FOLDERS.flatMap((name) =>
    namesIn(absolute(folder, name)).map((each) => absolute(folder, name, each)),
  )
    .filter((path) => rankOf(path) >= 0 && statusOf(path)?.isFile())
    .sort((a, b) => rankOf(a) - rankOf(b));
  const tops = (await tree.read(paths)).map((file) => topOf(file, known));
  const kept = tops.filter(({ open, releases }) => open.length + releases.length > 0);
  const isUpToDate = ({ releases }: Changelog): boolean =>
    releases.some(({ version }) =>
      [known.current, ...known.tagged.slice(0, 1)].some((each) => sameVersion(each, version)),
    );
  return (kept.find(isUpToDate) ?? kept[0])?.file.path ?? paths.find((path) => rankOf(path) === 0);
}

function configuredPathOf({ config: { settings, folder }, terms }: DecidedGroup): string | undefined {
  return settings.changelog ? absolute(folder, settings.changelog) : terms.changelog;
}

/** The file that the config names, or else the one that the group's folder has. One that is missing is empty. */
async function fileOf(
  context: Context,
  group: DecidedGroup,
  known: Known,
): Promise<{ file: TextFile; isMissing: boolean }> {
  const configured = configuredPathOf(group);
  const usual = configured ?? absolute(group.folder, USUAL_NAME);
  const path = inAnyCase(usual) ?? (configured ? undefined : await underAnotherName(context, group, known)) ?? usual;
  const [file] = await context.tree.read([path]);
  if (!file && statusOf(path)) {
    throw new Failure(
      `${path}: the changelog is not a text file`,
      "Name another with `changelog` in .autoversion.toml.",
    );
  }
  return { file: file ?? textFile(path, ""), isMissing: !file };
}

/** `wanted` is the version whose section is to be read or written. */
export async function changelogOf(context: Context, group: DecidedGroup, wanted: Version): Promise<ChangelogFile> {
  const known = knownOf(group, wanted);
  const { file, isMissing } = await fileOf(context, group, known);
  return { ...readChangelog(file, known), isMissing };
}

/** By folder, for the group's other packages that move. A file without sections may only point to the main one. */
export async function memberChangelogs(context: Context, release: Release): Promise<Map<string, Changelog>> {
  const { group, next, staying } = release;
  const known = knownOf(group, next);
  const folders = unique(group.packages.map(({ folder }) => folder));
  const kept = new Map<string, Changelog>();
  for (const folder of folders.filter((each) => each !== group.folder && !staying?.has(each))) {
    const path = inAnyCase(absolute(folder, USUAL_NAME));
    // A link leads to a changelog that gets its section anyway.
    const isOwn =
      path && realPath(path) === absolute(realPath(folder), nameOf(path)) && path !== configuredPathOf(group);
    const [changelog] = (await context.tree.read(isOwn ? [path] : [])).map((file) => readChangelog(file, known));
    if (changelog && changelog.releases.length + changelog.open.length > 0) kept.set(folder, changelog);
  }
  return kept;
}

/** For notes that are only reported. The changelog may add to them, but must not stop the run or slow it. */
export async function topOfChangelog(context: Context, { group, next }: Release): Promise<Changelog | undefined> {
  const known = knownOf(group, next);
  return fileOf(context, group, known)
    .then(({ file }) => topOf(file, known))
    .catch(ignoreFailure);
}

/** Whether the step to the current version was never released: it is not committed, or has no tag and is now undercut. */
async function isWrongStep(
  { repository }: Context,
  { group, next }: Release,
  { file, releases }: Changelog,
): Promise<boolean> {
  const [latest] = releases;
  const isCurrent = (version: Version): boolean => sameVersion(version, group.version);
  if (
    !latest ||
    !isCurrent(latest.version) ||
    isCurrent(next) ||
    group.allTags.some(({ version }) => isCurrent(version))
  )
    return false;
  const isLower = compareVersions(next, group.version) < 0;
  if (isLower && (!repository || group.tags.length > 0)) return true;
  const lead = repository && leadSiteOf(group, repository);
  if (!repository || !lead) return false;
  const [source, committed] = await fetchedFilesAt(
    repository,
    [lead.file.path, file.path].map((path) => ({ revision: "HEAD", path })),
  );
  return source !== undefined && source.text !== lead.file.text && !committed?.text.includes(latest.heading.line.text);
}

/** The changelog for `set`, which takes over the section of a wrong step. */
export async function changelogForSet(context: Context, release: Release): Promise<ChangelogFile> {
  const changelog = await changelogOf(context, release.group, release.next);
  if (!(await isWrongStep(context, release, changelog))) return changelog;
  return readChangelog(changelog.file, { ...changelog.known, isCorrection: true });
}
