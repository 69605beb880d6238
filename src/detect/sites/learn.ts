// Finds the lines that move with the version, from what they held at past releases. A bump and `init` both ask here.

import { lineTextAt } from "../../base/lines.js";
import { compareText, unique } from "../../base/lists.js";
import { extensionOf, folderOf, isInside, nameOf, relativeTo } from "../../base/paths.js";
import type { Range, TextFile } from "../../base/text.js";
import type { Config } from "../../config/config.js";
import { lastPartOf } from "../../formats/components.js";
import { holds } from "../../formats/held.js";
import { isPrerelease } from "../../version/compare.js";
import type { Version } from "../../version/version.js";
import type { PastRelease } from "../facts.js";
import { matchesHolding, matchesIn } from "../line-past.js";
import { filled, isComponent, nameBefore, type Occurrence, occurrencesIn, searchesFor } from "./occurrences.js";
import { provingRelease, type Subject, stepsOf } from "./proof.js";
import { isInRecord, isSnapshot } from "./records.js";

/** A search for lines of one file that moved with a past release. */
export interface Learned {
  file: TextFile;
  search: string;
  /** The version that its lines hold now. */
  version: Version;
  /** The release that it was learned from. */
  release: PastRelease;
  /** The releases at whose tags it held their version, newest first. */
  tags: PastRelease[];
  /** Its lines keep their version through prereleases. */
  isFinal: boolean;
}

export interface Learner {
  folder: string;
  names: readonly string[];
  /** The names of the packages that have other versions. */
  otherNames: ReadonlySet<string>;
  releases: readonly PastRelease[];
  /** The files whose past was read. */
  files: readonly TextFile[];
  /** Whether a range of a file is spoken for, so that there is nothing to learn about it. */
  isCovered(file: TextFile, range: Range): boolean;
}

/** A file with more is data, and the time that it would take grows with their square. */
const MAX_OCCURRENCES = 300;

/** Of the usable searches, the first that matches no line with another version. */
export function narrowest(
  searches: readonly string[],
  file: TextFile,
  version: Version,
  isUsable: (search: string) => boolean = () => true,
): string | undefined {
  const isClean = (search: string): boolean =>
    /\p{L}/u.test(filled(search, version)) && matchesIn(search, file, version).every((site) => holds(site, version));
  return searches.find((search) => isUsable(search) && isClean(search)) ?? searches.findLast(isUsable);
}

export function uncoveredIn(file: TextFile, version: Version, isCovered: Learner["isCovered"]): Occurrence[] {
  return occurrencesIn(file, version).filter(
    ({ line, start, end }) => !isCovered(file, { start: line.start + start, end: line.start + end }),
  );
}

/** Drops each search that reaches nothing but what the ones before it reach. */
function withoutNeedless(learned: readonly Learned[]): Learned[] {
  const reached = new Set<number>();
  return learned.filter(({ file, search, version }) => {
    const before = reached.size;
    for (const { start } of matchesHolding(search, version, file).flatMap(({ spans }) => spans)) reached.add(start);
    return reached.size > before;
  });
}

function learnIn(
  subject: Subject,
  occurrences: readonly Occurrence[],
  isCovered: Learner["isCovered"],
): Omit<Learned, "isFinal" | "tags">[] {
  const { file, version } = subject;
  const proofs = new Map<string, PastRelease | undefined>();
  // The project's own line has gone on to a development version, so its past would be taken for that of the others.
  const findsOwnLine = (search: string): boolean =>
    matchesIn(search, file).some((site) => !holds(site, version) && site.spans.some((span) => isCovered(file, span)));
  const proven = occurrences.map((occurrence) => {
    const isProven = (search: string): boolean => {
      if (!proofs.has(search))
        proofs.set(search, findsOwnLine(search) ? undefined : provingRelease(search, occurrence, subject));
      return proofs.get(search) !== undefined;
    };
    const search = narrowest(unique(searchesFor(occurrence, file)), file, version, isProven);
    return { occurrence, search, release: proofs.get(search ?? "") };
  });

  // MAJOR has rarely moved yet, but it belongs with the MINOR or PATCH beside it.
  const components = proven.filter(({ occurrence }) => isComponent(occurrence));
  const completed = components.flatMap(({ occurrence, search }) => {
    const beside = components.find(
      (other) => other.search && Math.abs(other.occurrence.line.number - occurrence.line.number) <= 3,
    );
    if (search || !beside) return [];
    const single = searchesFor(occurrence, file).filter(
      (candidate) => matchesHolding(candidate, version, file).length === 1,
    );
    return { search: narrowest(single, file, version), release: beside.release };
  });
  return [...proven, ...completed].flatMap(({ search, release }) =>
    search && release ? { file, version, search, release } : [],
  );
}

/** Whether the latest prerelease that met these lines passed them by. */
function skipsPrereleases(
  { file, search }: Pick<Learned, "file" | "search">,
  releases: readonly PastRelease[],
): boolean {
  const met = releases.find(({ version, last }) => isPrerelease(version) && last.get(file.path));
  const then = met?.last.get(file.path);
  if (!met || !then || matchesIn(search, then, met.version).length === 0) return false;
  return [then, met.first.get(file.path)].every((state) => matchesHolding(search, met.version, state).length === 0);
}

/** A new file counts if it has a line that was learned in a file beside it, or in one of the same name. */
function fromNeighbours(file: TextFile, learned: readonly Learned[]): Learned[] {
  const isNeighbour = ({ path }: TextFile): boolean =>
    nameOf(path) === nameOf(file.path) ||
    (folderOf(path) === folderOf(file.path) && extensionOf(path) === extensionOf(file.path));
  const linesOfSearch = (search: string, version: Version, inFile: TextFile): string[] =>
    matchesHolding(search, version, inFile).map((site) => lineTextAt(inFile, site.spans.at(-1)?.start ?? 0).trim());
  return learned.flatMap((entry) => {
    if (!isNeighbour(entry.file)) return [];
    const [theirs, own] = [entry.file, file].map((inFile) => linesOfSearch(entry.search, entry.version, inFile));
    return own?.length && own.every((line) => theirs?.includes(line)) ? { ...entry, file } : [];
  });
}

export function learn({ folder, names, otherNames, releases, files: unsorted, isCovered }: Learner): Learned[] {
  const [present, previous] = releases;
  if (!present || !previous) return [];
  // A line may pass prereleases by, or a tag that was made without a bump.
  const bumped = releases.filter((release) => release === present || release.commit);
  const choices = [
    releases,
    bumped,
    releases.filter(({ isFinal }) => isFinal),
    bumped.filter(({ isFinal }) => isFinal),
  ];
  const lines = [
    ...new Map(choices.map((chosen) => [chosen.map((release) => releases.indexOf(release)).join(), chosen])).values(),
  ].filter((chosen) => chosen.length > 1);
  const learnedIn = (file: TextFile): Learned[] =>
    lines.flatMap((chosen) => {
      const { version } = chosen[0] as PastRelease;
      const occurrences = uncoveredIn(file, version, isCovered).filter((occurrence) => {
        const name = nameBefore(occurrence);
        return !otherNames.has(name) || names.map(lastPartOf).includes(name);
      });
      if (occurrences.length > MAX_OCCURRENCES) return [];
      const subject = {
        file,
        version,
        names,
        steps: stepsOf(file.path, releases, chosen),
        isOutside: !isInside(folder, file.path),
      };
      return learnIn(subject, occurrences, isCovered).map((entry) => ({
        ...entry,
        tags: releases.filter(
          (release) => matchesHolding(entry.search, release.version, release.atTag?.get(file.path)).length > 0,
        ),
        isFinal: version !== present.version || skipsPrereleases(entry, releases),
      }));
    });

  const files = unsorted.toSorted((a, b) => compareText(a.path, b.path));
  const learned = files.flatMap((file) => withoutNeedless(learnedIn(file)));
  const known = new Set(learned.map(({ file }) => file));
  const isNew = (file: TextFile): boolean =>
    !known.has(file) && !previous.last.get(file.path) && !isSnapshot(relativeTo(folder, file.path));
  const isFree = ({ file, search, version }: Learned): boolean =>
    matchesHolding(search, version, file).every(
      (site) => !isInRecord(site) && !site.spans.some((span) => isCovered(file, span)),
    );
  return [
    ...learned,
    ...files.filter(isNew).flatMap((file) => withoutNeedless(fromNeighbours(file, learned).filter(isFree))),
  ];
}

/** Whether a group learns from its past. Rules that say where the version is take the place of learning. */
export function learnsLines({ settings }: Config): boolean {
  return (settings.file ?? []).every(({ template, ignore }) => template || ignore);
}
