// What a line held at past releases. Every question about a line's past is asked here.

import type { TextFile } from "../base/text.js";
import { holds, versionOf, versionsOf } from "../formats/held.js";
import { searchMatches } from "../formats/rules.js";
import { type Site, startOf } from "../formats/site.js";
import { sameNumbers } from "../version/compare.js";
import { formatVersion, type Version } from "../version/version.js";
import type { FilesByPath, PastRelease } from "./facts.js";

/** A proof asks the same of a file many times. */
function cachedIn(
  answers: WeakMap<TextFile, Map<string, Site[]>>,
  file: TextFile,
  key: string,
  find: () => Site[],
): Site[] {
  const known = answers.get(file) ?? new Map<string, Site[]>();
  const sites = known.get(key) ?? find();
  answers.set(file, known.set(key, sites));
  return sites;
}

const allMatches = new WeakMap<TextFile, Map<string, Site[]>>();
const holdingMatches = new WeakMap<TextFile, Map<string, Site[]>>();

/** What a search finds in one revision of a file. An unusual suffix is found only in the `known` version. */
export function matchesIn(search: string, file: TextFile | undefined, known?: Version): Site[] {
  const unusual = known && (known.suffix || known.metadata || known.numbers.length < 2) ? [known] : [];
  const key = `${unusual.map(formatVersion).join()} ${search}`;
  return file ? cachedIn(allMatches, file, key, () => searchMatches(file, search, unusual)) : [];
}

export function matchesHolding(search: string, version: Version, file: TextFile | undefined): Site[] {
  const find = (): Site[] => matchesIn(search, file, version).filter((site) => holds(site, version));
  return file ? cachedIn(holdingMatches, file, `${formatVersion(version)} ${search}`, find) : [];
}

/** The text before a site on its line, less the indentation. */
function textBefore(site: Site): string {
  const start = startOf(site);
  return /.*$/.exec(site.file.text.slice(Math.max(start - 200, 0), start))?.[0].trimStart() ?? "";
}

/** What stood at a site's place in another revision of its file: where its search matches, or else after the same text. */
export function heldIn(files: FilesByPath | undefined, site: Site): Version[] {
  const file = files?.get(site.file.path);
  if (site.search) return versionsOf(matchesIn(site.search, file));
  const before = textBefore(site);
  const matches = site.spans.length === 1 ? matchesIn(`${before}{version}`, file) : [];
  return versionsOf(matches.filter((match) => textBefore(match) === before));
}

function has(versions: readonly Version[], wanted: Version): boolean {
  return versions.some((version) => sameNumbers(version, wanted));
}

/** Whether a site held the project's version at some time during a release. */
export function sharedDuring({ version, atTag, first, last }: PastRelease, site: Site): boolean {
  return [atTag, first, last].some((files) => has(heldIn(files, site), version));
}

/** The tags at which a site held the tag's version, and those at which it held another. Newest first. */
export function tagsOfSite(
  site: Site,
  releases: readonly PastRelease[],
): { held: PastRelease[]; missed: PastRelease[] } {
  const there = releases.filter(({ atTag }) => heldIn(atTag, site).length > 0);
  const held = there.filter(({ atTag, version }) => has(heldIn(atTag, site), version));
  return { held, missed: there.filter((release) => !held.includes(release)) };
}

export type Track =
  /** It went from one version to the next with the latest release that tells anything. */
  | "moved"
  /** It held its present value already while the project was at another version. */
  | "apart";

export function trackOf(site: Site, releases: readonly PastRelease[]): Track | undefined {
  const present = versionOf(site);
  for (const [index, later] of releases.entries()) {
    const earlier = releases[index + 1];
    if (!earlier || !present || sameNumbers(earlier.version, later.version)) continue;
    if (!sharedDuring(earlier, site))
      return has(
        [earlier.atTag, earlier.last].flatMap((files) => heldIn(files, site)),
        present,
      )
        ? "apart"
        : undefined;
    if (sharedDuring(later, site)) return "moved";
  }
  return undefined;
}

/** Whether a site held the project's version in the earliest release in which it is found. */
export function startedLevel(site: Site, releases: readonly PastRelease[]): boolean {
  const earliest = releases.findLast(({ last }) => heldIn(last, site).length > 0);
  return earliest !== undefined && sharedDuring(earliest, site);
}

/** Such as "the tags v1.1.0 and v1.2.0". */
export function namesOfTags(releases: readonly PastRelease[]): string {
  const [last, ...earlier] = releases.map(({ tag }) => tag);
  return earlier.length > 0 ? `the tags ${earlier.toReversed().join(", ")} and ${last}` : `the tag ${last}`;
}
