// Facts about a project that exists only in memory, gathered by the real readers and finders.
import { absolute, isInside, relativeTo } from "../../src/base/paths.js";
import { textFile } from "../../src/base/text.js";
import { CONFIG_NAME } from "../../src/config/config.js";
import { parseConfig } from "../../src/config/parse.js";
import { scopeOf } from "../../src/config/scope.js";
import { readNamedFacts } from "../../src/detect/read/named.js";
import { readFacts, selectedIn } from "../../src/detect/read/read.js";
import { groupAround } from "../../src/detect/select.js";
import { taggedLinesIn } from "../../src/detect/sites/tagged-lines.js";
import { timelineOf } from "../../src/detect/timeline/timeline.js";
import { placeOfSite } from "../../src/formats/site.js";
import { LanguageSet } from "../../src/languages/language-set.js";
import { releasesFor } from "../../src/release/due.js";
import { formatVersion, parseVersion } from "../../src/version/version.js";

export const ROOT = absolute("/in-memory/clone");

export const pathOf = (name) => absolute(ROOT, name);

/** Such as `src/version.js:1`. */
export const placeIn = (site) => relativeTo(ROOT, placeOfSite(site));

/** The text of a package.json. */
export const npm = (name, version, more = {}) => JSON.stringify({ name, version, ...more });

const filesByPath = (files) =>
  new Map(Object.entries(files).map(([name, text]) => [pathOf(name), textFile(pathOf(name), text)]));

/** Its search finds every file. */
function treeOf(files) {
  const below = (folder) => [...files.keys()].filter((path) => isInside(folder, path)).sort();
  return {
    find: async (folder, isWanted) => below(folder).filter(isWanted),
    search: async (folder) => below(folder),
    read: async (paths) => paths.flatMap((path) => files.get(path) ?? []),
  };
}

/** What it takes to read a folder. `treeFor` is given the scope of the folder's config. */
export async function readingOf(folder, configFile, treeFor) {
  const config = configFile ? await parseConfig(configFile) : { settings: {}, folder };
  const scope = await scopeOf(config);
  return { cwd: folder, config, scope, languages: new LanguageSet(config.settings.language), tree: treeFor(scope) };
}

export const rootGroup = (selectable) => [groupAround(selectable, selectable.facts.root)];

/** Each is a name, or a name with any other fields of a tag. They are given oldest first, and come back newest first. */
export function tagsOf(tags) {
  const defaults = (index) => ({ commit: `commit-${index}`, date: new Date(index * 1000), reachable: true });
  return tags
    .map((tag, index) => ({ ...defaults(index), ...(typeof tag === "string" ? { name: tag } : tag) }))
    .reverse();
}

/** States are given oldest first, and releases come back newest first. Neighbours with one version are one release. */
export function releasesOf(states) {
  const releases = [];
  for (const { version, files, subject = "", isTagged } of states) {
    const then = filesByPath(files);
    if (releases[0] && formatVersion(releases[0].version) === version) releases[0].last = then;
    else
      releases.unshift({
        version: parseVersion(version),
        isFinal: !version.includes("-"),
        commit: version,
        subject,
        ...(isTagged && { tag: `v${version}`, atTag: then }),
        first: then,
        last: then,
      });
  }
  return releases;
}

/** What the root's tags are found to hold, where they are asked. */
async function tagEvidenceOf(atTags, now) {
  if (!atTags) return new Map();
  const releases = releasesOf(atTags.map((state) => ({ ...state, isTagged: true })));
  const lines = await Promise.all([...now.values()].map((file) => taggedLinesIn(file, releases)));
  return new Map([[ROOT, { releases, lines: lines.flat() }]]);
}

/**
 * - `files`: the text of each file, by its path.
 * - `tags`: oldest first, as for `tagsOf`.
 * - `history`: the root project's earlier states, oldest first. Each is `{ version, files }`, with the files that matter.
 * - `atTags`: the files at each of the root project's tags, oldest first. Each is `{ version, files }`.
 * - `named`: the files that are named on the command line, if any are.
 */
export async function factsOf({ files, tags = [], history = [], atTags, named }) {
  const now = filesByPath(files);
  const reading = await readingOf(ROOT, now.get(pathOf(CONFIG_NAME)), () => treeOf(now));
  const read = named
    ? await readNamedFacts(reading, named.map(pathOf))
    : await readFacts(reading, { root: ROOT, start: ROOT, configured: ROOT }, rootGroup);
  const facts = { ...read, tags: tagsOf(tags), tagEvidence: await tagEvidenceOf(atTags, now) };
  const past = selectedIn(facts, rootGroup).map(({ id, version }) => {
    const releases = releasesOf([...history, { version: formatVersion(version), files }]);
    return [id, { releases, files: [...releases[0].last.values()] }];
  });
  return { ...facts, groupPasts: new Map(past) };
}

/** The release that a target gives a group with no past. */
export function releaseBy(group, target) {
  const pastOf = () => ({ timeline: timelineOf({ ...group, onceHeld: [], commits: [] }), commits: [] });
  return releasesFor([group], { target, today: new Date(0), pastOf }).releases[0];
}
