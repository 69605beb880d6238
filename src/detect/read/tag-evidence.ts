// Asks a folder's last tags where its version is, if no file plainly states the version that they name.

import { ignoreFailure } from "../../base/failure.js";
import { unique } from "../../base/lists.js";
import { extensionOf, foldersBetween, withSlash } from "../../base/paths.js";
import { holds } from "../../formats/held.js";
import { STRUCTURED_EXTENSIONS } from "../../formats/named-field.js";
import type { Site } from "../../formats/site.js";
import { filesGaining, filesHolding } from "../../git/history.js";
import type { Repository } from "../../git/repository.js";
import { commitOf, pathIn } from "../../git/run.js";
import { readWhatCanBeRead } from "../../scan/tree.js";
import { isPrerelease, sameNumbers } from "../../version/compare.js";
import { numbersInText } from "../../version/version.js";
import type { Facts, PastRelease, TagEvidence } from "../facts.js";
import type { Group } from "../groups/groups.js";
import { isForeign, isRecord } from "../paths.js";
import { taggedLinesIn } from "../sites/tagged-lines.js";
import type { VersionTag } from "../timeline/series.js";
import { type Outline, uniqueFiles } from "./outline.js";
import { pastFiles } from "./past-files.js";
import type { Reading } from "./reading.js";
import { remembered } from "./remembered.js";
import { leadSiteOf, versionsAt } from "./versions.js";

/** A folder whose version is in doubt, with its tags, highest first. */
export interface Doubtful {
  folder: string;
  tags: readonly VersionTag[];
}

const TAGS_ASKED = 4;
const MAX_FILES = 60;
/** Each takes a few calls to git. */
const MAX_FOLDERS = 20;
/** Prose repeats a version, and is never where it is kept. */
const PROSE = /^(?:md|mdx|markdown|rst|adoc|html?|svg)$/;

/** The groups whose version is not in a file that holds their last tag's, or held it at that tag. */
export async function doubtfulAmong(
  reading: Reading,
  repository: Repository,
  groups: readonly Group[],
): Promise<Doubtful[]> {
  const open = groups.filter(({ source, tags: [last], config: { settings } }) => {
    const [lead] = source.sites as [Site];
    const asks = settings.history !== false && settings.detect !== false && !source.isUsersChoice;
    return last && asks && (lead.external || !holds(lead, last.version));
  });
  const withLead = open.filter((group) => leadSiteOf(group, repository));
  const then = await versionsAt(
    reading,
    repository,
    withLead.map((group) => ({ group, revision: group.tags[0]?.commit ?? "" })),
  );
  const proven = withLead.filter(
    ({ tags: [last] }, index) => last && then[index] && sameNumbers(then[index], last.version),
  );
  return open.filter((group) => !proven.includes(group));
}

/** The last tags that differ in their numbers. */
function recentAmong(tags: readonly VersionTag[]): VersionTag[] {
  const finals = tags.filter((tag, index) => index === 0 || !isPrerelease(tag.version));
  const distinct = finals.filter(
    ({ version }, index) => !finals[index - 1] || !sameNumbers((finals[index - 1] as VersionTag).version, version),
  );
  return distinct.slice(0, TAGS_ASKED);
}

/** The files that gained a tag's version since the tag before, and the structured ones that hold the last tag's. */
function candidateNames(repository: Repository, folder: string, tags: readonly VersionTag[]): Promise<string[][]> {
  const textOf = ({ version }: VersionTag): string => numbersInText(version)[0] ?? "";
  const [last] = tags as [VersionTag];
  const globs = ["", "*/", "*/*/"].flatMap((depth) =>
    STRUCTURED_EXTENSIONS.map((extension) => `${withSlash(folder)}${depth}*.${extension}`),
  );
  const question = ["tagged files", folder, ...tags.flatMap(({ name, commit }) => [name, commit])];
  return remembered(repository, question, () =>
    Promise.all([
      filesHolding(repository, textOf(last), last.commit, globs),
      // The last tag may have been made without a bump.
      ...tags.slice(1, 3).map((older, index) => {
        const newer = tags[index] as VersionTag;
        return filesGaining(repository, textOf(newer), [older.commit, newer.commit], folder);
      }),
    ]),
  );
}

async function taggedPastOf(
  reading: Reading,
  repository: Repository,
  { facts, isSearched }: Outline,
  { folder, tags: all }: Doubtful,
): Promise<TagEvidence> {
  const tags = recentAmong(all);
  const names = unique((await candidateNames(repository, folder, tags)).flat());
  const isOwn = (path: string): boolean =>
    isSearched(path) && !isRecord(folder, path) && !isForeign(folder, path, []) && !PROSE.test(extensionOf(path));
  const candidates = new Set(names.map((name) => pathIn(repository, name)).filter(isOwn));
  const paths = candidates.size > 0 ? await reading.tree.find(facts.root, (path) => candidates.has(path)) : [];
  const depthOf = (path: string): number => foldersBetween(folder, path).length;
  const files = await readWhatCanBeRead(
    reading.tree,
    paths.sort((a, b) => depthOf(a) - depthOf(b)).slice(0, MAX_FILES),
  );
  // What the files with a known site held tells whether one of them is the project's.
  const known = [...facts.manifests.flatMap(({ sites }) => sites), ...facts.sites]
    .filter(
      ({ seen, file }) => ["field", "constant", "counter"].includes(seen) && file.path.startsWith(withSlash(folder)),
    )
    .map(({ file }) => file);
  const wanted = uniqueFiles([...files, ...known]);
  const head = (await commitOf(repository, reading.revision ?? "HEAD")) ?? "HEAD";
  const filesOf = await pastFiles(
    repository,
    head,
    tags.flatMap(({ commit }) => wanted.map(({ path }) => ({ revision: commit, path }))),
  );
  const releases = tags.map(({ name, version, commit }): PastRelease => {
    const atTag = filesOf(commit);
    return { version, isFinal: !isPrerelease(version), subject: "", tag: name, atTag, first: atTag, last: atTag };
  });
  return { releases, lines: (await Promise.all(files.map((file) => taggedLinesIn(file, releases)))).flat() };
}

/** Where git cannot give the old files, the other evidence has to do. */
export async function readTagEvidence(
  reading: Reading,
  repository: Repository,
  outline: Outline,
  doubtful: readonly Doubtful[],
): Promise<Facts["tagEvidence"]> {
  const tagEvidence = new Map<string, TagEvidence>();
  for (const each of doubtful.slice(0, MAX_FOLDERS)) {
    const past = await taggedPastOf(reading, repository, outline, each).catch(ignoreFailure);
    if (past) tagEvidence.set(each.folder, past);
  }
  return tagEvidence;
}
