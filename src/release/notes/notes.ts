// What a release's notes say, and the edits that put them into its changelog. Pure.

import type { Replacement } from "../../base/changes.js";
import { compareVersions, isPrerelease } from "../../version/compare.js";
import { fillPlaceholders, isoDate } from "../../version/placeholders.js";
import type { Version } from "../../version/version.js";
import { levelOfType } from "../auto.js";
import type { ParsedCommit } from "../conventional.js";
import type { Release } from "../releases.js";
import {
  asText,
  inAscii,
  mergedParts,
  type Part,
  partsFromCommits,
  partsFromRequirements,
  rankOf,
  textOfParts,
  USUAL_STYLE,
} from "./entries.js";
import type { Forge } from "./forge.js";
import { type Changelog, type Section, sectionOf } from "./read-changelog.js";
import { changelogEdits } from "./write-changelog.js";

export interface NoteSources {
  /** The group's changelog, if it has one or is to get one. */
  changelog?: Changelog;
  /** The commits that no entry speaks for yet. */
  commits: readonly ParsedCommit[];
  forge?: Forge;
  /** The releases of the same run that a requirement of this one has moved to. */
  required: readonly Release[];
}

export interface Notes {
  text: string;
  /** Empty where the changelog has the section already. */
  edits: Replacement[];
  /** The features and fixes that such a section lacks. */
  unlisted: ParsedCommit[];
}

const SHORT_HASH = /(?<=\(\[?)[\da-f]{7}(?=[)\]])/g;

export function hasWrittenEntries(changelog: Changelog | undefined): boolean {
  return Boolean(changelog?.unreleased?.parts.length);
}

/** The sections of the prereleases since the last final release, oldest first. */
function prereleaseSections(changelog: Changelog | undefined, next: Version): Section[] {
  if (!changelog || isPrerelease(next)) return [];
  const below = changelog.releases.filter(({ version }) => version && compareVersions(version, next) < 0);
  const newestFirst = below.toSorted((a, b) => compareVersions(b.version as Version, a.version as Version));
  const lastFinal = newestFirst.findIndex(({ version }) => version && !isPrerelease(version));
  return newestFirst.slice(0, lastFinal < 0 ? undefined : lastFinal).reverse();
}

/** Notes that stand alone need the link definitions that they use. */
export function standalone(parts: readonly Part[], changelog: Changelog | undefined): string {
  const text = textOfParts(parts);
  const used =
    changelog?.definitions.filter(({ label }) => text.includes(`[${label}]`) && !text.includes(`[${label}](`)) ?? [];
  return [text, used.map(({ start, end }) => changelog?.file.text.slice(start, end)).join("\n")]
    .filter(Boolean)
    .join("\n\n");
}

/** A final release is compared with the last final one. Without tags, the changelog's own sections say which that was. */
function previousTagOf({ group, next, values }: Release, changelog: Changelog): string | undefined {
  const isPrevious = (version: Version): boolean =>
    compareVersions(version, next) < 0 && (isPrerelease(next) || !isPrerelease(version));
  const tag = group.tags.find(({ version }) => isPrevious(version));
  const [written] = changelog.releases
    .flatMap(({ version }) => (version && isPrevious(version) ? version : []))
    .sort((a, b) => compareVersions(b, a));
  if (!written || (tag && compareVersions(tag.version, written) >= 0)) return tag?.name;
  return fillPlaceholders(group.tagPatterns[0] ?? "", { ...values, version: written });
}

/** A release that got no tag leaves its commits in the next one's range, and its section lists them already. */
function unlisted(commits: readonly ParsedCommit[], changelog: Changelog | undefined): ParsedCommit[] {
  const listed = new Set(changelog?.file.text.match(SHORT_HASH));
  return commits.filter(({ hash }) => !listed.has(hash.slice(0, 7)));
}

/** Only a section that was made from commits can be held against them. A rebase changes a commit's hash, but not its text. */
function missingFrom(text: string, commits: readonly ParsedCommit[], { group }: Release): ParsedCommit[] {
  if (!text.match(SHORT_HASH)) return [];
  const callsForRelease = ({ type, breaking }: ParsedCommit): boolean =>
    breaking.length > 0 || levelOfType(type, group.config.settings) !== undefined;
  return commits.filter((commit) => callsForRelease(commit) && !text.includes(asText(commit.description)));
}

export function notesOf(release: Release, { changelog, commits: all, forge, required }: NoteSources): Notes {
  const {
    group,
    values,
    tags: [tag = ""],
  } = release;
  const existing = sectionOf(changelog, values.version);
  if (existing) {
    const text = standalone(existing.parts, changelog);
    return { text, edits: [], unlisted: missingFrom(text, unlisted(all, changelog), release) };
  }

  const style = changelog?.style ?? USUAL_STYLE;
  const written = release.begun ? [] : (changelog?.unreleased?.parts ?? []);
  const commits = written.length > 0 ? [] : unlisted(all, changelog);
  const fresh = [
    ...partsFromCommits(commits, group.config.settings, style, forge),
    ...partsFromRequirements(required, style),
  ];
  const parts = mergedParts([
    ...prereleaseSections(changelog, values.version).flatMap((section) => section.parts),
    ...(changelog?.file.encoding === "latin1" ? fresh.map(inAscii) : fresh),
  ]).sort((a, b) => rankOf(a) - rankOf(b));
  const text = standalone(mergedParts([...written, ...parts]), changelog);
  if (!changelog) return { text, edits: [], unlisted: [] };
  const section = {
    version: values.version,
    date: isoDate(values.date),
    tag,
    previousTag: previousTagOf(release, changelog),
    forge,
    parts,
  };
  return { text, edits: changelogEdits(changelog, section), unlisted: [] };
}
