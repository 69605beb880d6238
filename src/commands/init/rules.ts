// Rules for the lines that detection does not cover.

import { ignoreFailure } from "../../base/failure.js";
import { globTest } from "../../base/globs.js";
import { compareText, groupBy, unique } from "../../base/lists.js";
import { extensionOf, folderOf, foldersBetween, isInside, nameOf, relativeTo, upwardFrom } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import type { Rule } from "../../config/config.js";
import type { DecidedGroup } from "../../detect/decide/decide.js";
import type { PastRelease } from "../../detect/facts.js";
import { type FileAtRelease, learnSearches, narrowest } from "../../detect/history/learn.js";
import { type Occurrence, occurrencesIn, searchesFor } from "../../detect/history/occurrences.js";
import { doubtfulIn } from "../../detect/status.js";
import { searchMatches } from "../../formats/rules.js";
import { placeOfSite } from "../../formats/site.js";
import type { Context } from "../context.js";

const FILES_FOR_A_GLOB = 3;
const MAX_OFFERS = 20;

function uncoveredIn(file: TextFile, { taken, version }: DecidedGroup): Occurrence[] {
  const spans = taken.filter(({ site }) => site.file.path === file.path).flatMap(({ site }) => site.spans);
  return occurrencesIn(file, version).filter(
    ({ line, start, end }) => !spans.some((span) => span.start < line.start + end && line.start + start < span.end),
  );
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
  group: DecidedGroup,
  found: { path: string; search: string }[],
): Promise<Rule[]> {
  const rules: Rule[] = [];
  for (const same of groupBy(found, ({ path, search }) => `${extensionOf(path)} ${search}`).values()) {
    const [paths, search = ""] = [same.map(({ path }) => path), same[0]?.search];
    rules.push(...(await globsFor(context, group.folder, paths, search)).map((path) => ({ path, search })));
  }
  return rules;
}

export async function learnRules(context: Context, group: DecidedGroup): Promise<Rule[]> {
  const { releases, version, names } = group;
  const found = [...(releases[0]?.last.values() ?? [])].flatMap((file) => {
    const history = releases.slice(1).map((earlier, index): FileAtRelease => {
      const later = releases[index] as PastRelease;
      return {
        from: earlier.version,
        to: later.version,
        before: earlier.last.get(file.path),
        after: later.first.get(file.path),
      };
    });
    const searches = learnSearches(uncoveredIn(file, group), { file, version, names, releases: history });
    return searches.map((search) => ({ path: file.path, search }));
  });
  return rulesFrom(
    context,
    group,
    found.sort((a, b) => compareText(a.path, b.path)),
  );
}

/** Rules for the whole copies of the version that nothing covers, on the lines that `isWanted` picks. */
async function rulesForMentions(
  context: Context,
  group: DecidedGroup,
  isWanted: (place: string) => boolean,
): Promise<Rule[]> {
  const found = unique(doubtfulIn(group).map(({ file }) => file)).flatMap((file) => {
    const wholes = uncoveredIn(file, group).filter(
      ({ form, line }) => form === "{version}" && isWanted(`${file.path}:${line.number}`),
    );
    const searches = wholes
      .slice(0, MAX_OFFERS)
      .flatMap((occurrence) => narrowest(searchesFor(occurrence, file), file, group.version) ?? []);
    return unique(searches).map((search) => ({ path: file.path, search }));
  });
  return rulesFrom(context, group, found);
}

export async function offerRules(context: Context, group: DecidedGroup): Promise<Rule[]> {
  return (await rulesForMentions(context, group, () => true)).slice(0, MAX_OFFERS);
}

/** Rules for the further copies on lines that a rule reaches. */
export function offerRestOfLines(context: Context, group: DecidedGroup): Promise<Rule[]> {
  const ruled = group.taken.filter(({ site }) => site.seen === "match").map(({ site }) => placeOfSite(site));
  return rulesForMentions(context, group, (place) => ruled.includes(place));
}
