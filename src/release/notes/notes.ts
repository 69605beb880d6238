// What a release's notes say, and the edits that put them into its changelog. Pure.

import type { Replacement } from "../../base/changes.js";
import { Failure } from "../../base/failure.js";
import { compareVersions, isPrerelease } from "../../version/compare.js";
import { fillPlaceholders } from "../../version/placeholders.js";
import type { Version } from "../../version/version.js";
import { levelOfType } from "../auto.js";
import { definitionsIn } from "../changelog/links.js";
import { asReference, MARKDOWN } from "../changelog/markup.js";
import { openingOf } from "../changelog/open.js";
import { mergedParts, type Part, textOfParts } from "../changelog/parts.js";
import { type Changelog, sectionOf } from "../changelog/read.js";
import type { Section } from "../changelog/sections.js";
import { type Style, USUAL_STYLE } from "../changelog/style.js";
import { changelogEdits } from "../changelog/write.js";
import type { ParsedCommit } from "../conventional.js";
import type { Release } from "../releases.js";
import { partsFromChanges, partsFromCommits, partsFromRequirements, rankOf, writingOf } from "./entries.js";
import type { Forge } from "./forge.js";
import { asText, type Writing } from "./text.js";

export interface NoteSources {
  /** The group's changelog, if it has one or is to get one. */
  changelog?: Changelog;
  /** The notes go into that changelog, and are not only reported. */
  writes: boolean;
  /** The commits that no entry speaks for yet. */
  commits: readonly ParsedCommit[];
  forge?: Forge;
  /** The releases of the same run that a requirement of this one has moved to. */
  required: readonly Release[];
  /** The entry for a section that would have none. */
  ifEmpty?: string;
}

export interface Notes {
  text: string;
  /** Empty where the changelog has the section already. */
  edits: Replacement[];
  /** The features and fixes that such a section lacks. */
  unlisted: ParsedCommit[];
  warnings: string[];
}

/** In brackets at the end of an entry, alone or as the words of a link. */
const SHORT_HASH = /(?<=\([[`]?|\S\[)[\da-f]{7}(?=[)\]]| <)/g;

/** The entries that people have written for the release. */
export function writtenParts(changelog: Changelog | undefined): Part[] {
  return changelog ? openingOf(changelog).taken.flatMap(({ parts }) => parts) : [];
}

/** Notes that are printed are Markdown, whatever the changelog is. */
export function styleOfNotes(changelog: Changelog | undefined): Style {
  return changelog?.style.markup === MARKDOWN ? changelog.style : USUAL_STYLE;
}

/** The sections of the prereleases since the last final release, oldest first. */
function prereleaseSections(changelog: Changelog | undefined, next: Version): Section[] {
  if (!changelog || isPrerelease(next)) return [];
  const below = changelog.releases.filter(({ version }) => compareVersions(version, next) < 0);
  const newestFirst = below.toSorted((a, b) => compareVersions(b.version, a.version));
  const lastFinal = newestFirst.findIndex(({ version }) => !isPrerelease(version));
  return newestFirst.slice(0, lastFinal < 0 ? undefined : lastFinal).reverse();
}

/** Notes that stand alone need the link definitions that they use. */
export function standalone(parts: readonly Part[], changelog: Changelog | undefined): string {
  const text = textOfParts(parts);
  const definitions = /\](?!\()/.test(text) ? [...definitionsIn(changelog?.file.text ?? "")] : [];
  const used = definitions.filter(({ label }) => text.includes(`[${label}]`) && !text.includes(`[${label}](`));
  return [text, used.map((definition) => definition.text).join("\n")].filter(Boolean).join("\n\n");
}

/** A final release is compared with the last final one. Without tags, the changelog's own sections say which that was. */
function previousTagOf({ group, next, values }: Release, changelog: Changelog): string | undefined {
  const isPrevious = (version: Version): boolean =>
    compareVersions(version, next) < 0 && (isPrerelease(next) || !isPrerelease(version));
  const tag = group.tags.find(({ version }) => isPrevious(version));
  const [written] = changelog.releases
    .map(({ version }) => version)
    .filter(isPrevious)
    .sort((a, b) => compareVersions(b, a));
  if (!written || (tag && compareVersions(tag.version, written) >= 0)) return tag?.name;
  return fillPlaceholders(group.tagPatterns[0] ?? "", { ...values, version: written });
}

/** A release that got no tag leaves its commits in the next one's range, and its section lists them already. */
function unlisted(commits: readonly ParsedCommit[], changelog: Changelog | undefined): ParsedCommit[] {
  const listed = new Set(changelog?.file.text.slice(0, changelog.read.end).match(SHORT_HASH));
  return commits.filter(({ hash }) => !listed.has(hash.slice(0, 7)));
}

/** Only a section that was made from commits can be held against them. A rebase changes a commit's hash, but not its text. */
function missingFrom(
  text: string,
  commits: readonly ParsedCommit[],
  { group }: Release,
  writing: Writing,
): ParsedCommit[] {
  if (!text.match(SHORT_HASH)) return [];
  const callsForRelease = ({ type, breaking }: ParsedCommit): boolean =>
    breaking.length > 0 || levelOfType(type, group.config.settings) !== undefined;
  return commits.filter((commit) => callsForRelease(commit) && !text.includes(asText(commit.description, writing)));
}

/** The code page of a file that is not Unicode is not known, so only ASCII may be added to it. */
function inEncodingOf({ file, style: { markup } }: Changelog, part: Part): Part {
  const escaped = (character: string): string => {
    if (markup.hasReferences) return asReference(character);
    throw new Failure(
      `${file.path}: the release's notes hold "${character}", and the file is not in UTF-8`,
      "Convert the file to UTF-8, or write the entries under Unreleased yourself.",
    );
  };
  const lines =
    file.encoding === "latin1" ? part.lines.map((line) => line.replace(/\P{ASCII}/gu, escaped)) : part.lines;
  return { ...part, lines };
}

export function notesOf(release: Release, sources: NoteSources): Notes {
  const { changelog, writes, commits: all, forge, required, ifEmpty } = sources;
  const { group, values, tags, changes = [] } = release;
  const { settings } = group.config;
  // Under an earlier name, the project may have had this version already.
  const ownName = changelog?.releases[0]?.heading.title.name;
  const own = changelog?.releases.filter(({ heading: { title } }) => !title.name || title.name === ownName);
  const existing = sectionOf(own, values.version);
  if (changelog && existing) {
    const text = standalone(existing.parts, changelog);
    const missing = missingFrom(text, unlisted(all, changelog), release, writingOf(changelog.style, settings, forge));
    return { text, edits: [], unlisted: missing, warnings: [] };
  }

  const written = release.begun ? [] : writtenParts(changelog);
  const commits = written.length > 0 ? [] : unlisted(all, changelog);
  const fresh = (style: Style): Part[] => {
    const parts = [
      ...partsFromCommits(commits, settings, style, forge),
      ...partsFromChanges(changes, settings, style),
      ...partsFromRequirements(required, style),
    ];
    return parts.length + written.length === 0 && ifEmpty ? [{ lines: [style.bullet + ifEmpty] }] : parts;
  };
  const withPrereleases = (parts: readonly Part[]): Part[] => {
    // The change files that prereleases have used say all that their sections do.
    const sections = changes.some(({ isUsed }) => isUsed) ? [] : prereleaseSections(changelog, values.version);
    const earlier = sections.flatMap((section) => section.parts);
    return mergedParts([...earlier, ...parts]).sort((a, b) => rankOf(a) - rankOf(b));
  };
  const text = standalone(mergedParts([...written, ...withPrereleases(fresh(styleOfNotes(changelog)))]), changelog);
  if (!changelog || !writes) return { text, edits: [], unlisted: [], warnings: [] };
  const section = {
    version: values.version,
    date: values.date,
    tag: tags[0] ?? "",
    previousTag: previousTagOf(release, changelog),
    compare: forge?.compare,
    parts: withPrereleases(fresh(changelog.style).map((part) => inEncodingOf(changelog, part))),
  };
  return { text, unlisted: [], ...changelogEdits(changelog, section) };
}
