// Rules for the lines that detection does not cover.

import { ignoreFailure } from "../../base/failure.js";
import { globTest } from "../../base/globs.js";
import { groupBy, unique } from "../../base/lists.js";
import { extensionOf, folderOf, foldersBetween, isInside, nameOf, relativeTo, upwardFrom } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import type { Rule } from "../../config/config.js";
import { isRecord } from "../../detect/decide/paths.js";
import { type FileAtRelease, learnSearches, narrowest } from "../../detect/history/learn.js";
import { type Occurrence, occurrencesIn, searchesFor } from "../../detect/history/occurrences.js";
import { searchMatches } from "../../formats/rules.js";
import { placeOfSite } from "../../formats/site.js";
import type { Repository } from "../../git/repository.js";
import { changedBetween, readStored } from "../../git/snapshot.js";
import type { PastRelease } from "../../jobs/init/history.js";
import { mentionsOf } from "../../jobs/release/mentions.js";
import type { Project } from "../../project/project.js";
import { readWhatCanBeRead } from "../../scan/tree.js";
import type { Context } from "../context.js";

const FILES_FOR_A_GLOB = 3;
const MAX_OFFERS = 20;

function uncoveredIn(file: TextFile, { sites, version }: Project): Occurrence[] {
  const spans = sites.filter(({ site }) => site.file.path === file.path).flatMap(({ site }) => site.spans);
  return occurrencesIn(file, version).filter(
    ({ line, start, end }) => !spans.some((span) => span.start < line.start + end && line.start + start < span.end),
  );
}

async function mentioningFiles(context: Context, project: Project): Promise<TextFile[]> {
  return unique((await mentionsOf(context, project)).map(({ file }) => file));
}

/** The fewest paths and globs that name these files and reach no other line. */
async function globsFor(context: Context, root: string, paths: string[], search: string): Promise<string[]> {
  const [first = ""] = paths;
  const plain = paths.map((path) => relativeTo(root, path));
  if (paths.length < FILES_FOR_A_GLOB) return plain;
  const folder =
    upwardFrom(folderOf(first), root).find((candidate) => paths.every((path) => isInside(candidate, path))) ?? root;
  const isFlat = paths.every((path) => folderOf(path) === folder);
  const name = paths.every((path) => nameOf(path) === nameOf(first)) ? nameOf(first) : `*.${extensionOf(first)}`;
  const glob = [relativeTo(root, folder), isFlat ? "" : "**", name].filter(Boolean).join("/");
  const files = await context.tree.read(await context.tree.find(folder, globTest(root, [glob]))).catch(ignoreFailure);
  const reached = files?.filter((file) => searchMatches(file, search, []).length > 0).map(({ path }) => path);
  if (reached?.length === paths.length && reached.every((path) => paths.includes(path))) return [glob];
  if (isFlat) return plain;
  const bySubfolder = groupBy(paths, (path) => foldersBetween(folder, path)[0]).values();
  return (await Promise.all([...bySubfolder].map((group) => globsFor(context, root, group, search)))).flat();
}

async function rulesFrom(
  context: Context,
  project: Project,
  found: { path: string; search: string }[],
): Promise<Rule[]> {
  const rules: Rule[] = [];
  for (const group of groupBy(found, ({ path, search }) => `${extensionOf(path)} ${search}`).values()) {
    const [paths, search = ""] = [group.map(({ path }) => path), group[0]?.search];
    rules.push(...(await globsFor(context, project.root, paths, search)).map((path) => ({ path, search })));
  }
  return rules;
}

export async function learnRules(
  context: Context,
  repository: Repository,
  project: Project,
  releases: PastRelease[],
): Promise<Rule[]> {
  const { root, version, family } = project;
  const changed = new Set(
    (await Promise.all(releases.map(({ parent, commit }) => changedBetween(repository, parent, commit)))).flat(),
  );
  for (const { path } of await mentioningFiles(context, project)) changed.add(path);
  const paths = await context.tree.find(root, (path) => changed.has(path) && !isRecord(root, path));
  const files = await readWhatCanBeRead(context.tree, paths);
  const candidates = files
    .map((file) => ({ file, occurrences: uncoveredIn(file, project) }))
    .filter(({ occurrences }) => occurrences.length > 0);

  const candidatePaths = candidates.map(({ file }) => file.path);
  const filesAt = async (commit: string): Promise<Map<string, TextFile>> => {
    const stored = await readStored(repository, { commit }, candidatePaths);
    return new Map(stored.map(({ path, file }) => [path, file]));
  };
  const snapshots = await Promise.all(
    releases.map(async (release) => ({
      ...release,
      before: await filesAt(release.parent),
      after: await filesAt(release.commit),
    })),
  );
  const found = candidates.flatMap(({ file, occurrences }) => {
    const history = snapshots.map(
      ({ from, to, before, after }): FileAtRelease => ({
        from,
        to,
        before: before.get(file.path),
        after: after.get(file.path),
      }),
    );
    return learnSearches(occurrences, { file, version, names: family.names, releases: history }).map((search) => ({
      path: file.path,
      search,
    }));
  });
  return rulesFrom(context, project, found);
}

/** Rules for the whole copies of the version that nothing covers, on the lines that `isWanted` picks. */
async function rulesForMentions(
  context: Context,
  project: Project,
  isWanted: (place: string) => boolean,
): Promise<Rule[]> {
  const found = (await mentioningFiles(context, project)).flatMap((file) => {
    const wholes = uncoveredIn(file, project).filter(
      ({ form, line }) => form === "{version}" && isWanted(`${file.path}:${line.number}`),
    );
    const searches = wholes
      .slice(0, MAX_OFFERS)
      .flatMap((occurrence) => narrowest(searchesFor(occurrence, file), file, project.version) ?? []);
    return unique(searches).map((search) => ({ path: file.path, search }));
  });
  return rulesFrom(context, project, found);
}

export async function offerRules(context: Context, project: Project): Promise<Rule[]> {
  return (await rulesForMentions(context, project, () => true)).slice(0, MAX_OFFERS);
}

/** Rules for the further copies on lines that a rule reaches. */
export function offerRestOfLines(context: Context, project: Project): Promise<Rule[]> {
  const ruled = project.sites
    .filter(({ site }) => ["search", "regex"].includes(site.kind))
    .map(({ site }) => placeOfSite(site));
  return rulesForMentions(context, project, (place) => ruled.includes(place));
}
