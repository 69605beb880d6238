import type { Replacement, Tidying } from "../base/changes.js";
import { lineNumberAt, placeOf } from "../base/lines.js";
import { folderOf } from "../base/paths.js";
import { overlap, type Range, type TextFile, textFile } from "../base/text.js";
import type { Spelling, Spelt } from "../version/spelling.js";
import type { Version } from "../version/version.js";
import type { Grammar } from "./grammars.js";

export interface Span extends Range, Spelt {}

/** What was seen at a site that says nothing about its package's version. */
export const IDLE = [
  /** It still holds what a project template wrote, while the app has its version in another file. */
  "template-value",
  /** Nothing that ships uses it. */
  "unshipped",
  /** A build number with no version beside it. */
  "lone-number",
] as const;

export type Idle = (typeof IDLE)[number];

/** What was seen at a site. Whose version it is, and what a bump does to it, is decided later. */
export type Seen =
  | Idle
  /** The field in which a manifest states its package's version. */
  | "field"
  /** A further field, which may repeat a package's version or hold something else. */
  | "extra"
  /** A lockfile's entry for a local package. */
  | "lock"
  /** It names one version of another package, as the parent of a Maven module does. */
  | "reference"
  | "requirement"
  /** A number that goes up with each version. */
  | "build-number"
  | "constant"
  /** An `AutoVersion` definition. */
  | "counter"
  | "marker"
  /** A version under an AUTOVERSION tag in Markdown. */
  | "docs-tag"
  /** A match of a rule's `search` or `regex`. */
  | "match"
  /** A place that another bumper's config lists. */
  | "listed"
  /** A place that a release tool's settings list. */
  | "extra-file"
  /** The config's `version`, what `[commands]` reads, or what a rule's `key` points to. */
  | "setting"
  | "generated"
  | "tag"
  /** The `version` beside a `name`, in a structured file that no reader knows. */
  | "named-field"
  /** A line that held a tag's version at that tag. */
  | "tagged-line"
  /** Any other text that spells the version. */
  | "text";

/** How the `kind` of a site starts that was learned from a past release. */
export const LEARNED_FROM = "learned from";

/** When a package needs another one. */
export type Need = "runtime" | "peer" | "dev";

export interface ConstantName {
  /** What stands before the word `version`: `APP` in `APP_VERSION`. */
  prefix: string;
  /** Python's `__version__`, or a version in several parts. */
  form?: "dunder" | "parts";
  /** It is set inside a block, as the fallback for a version that is looked up is. */
  isIndented?: boolean;
  /** The class that it is declared in. */
  inClass?: string;
  /** Only where a manifest names it: `Lynx::VERSION`. */
  fullName?: string;
}

/** A place in a file that holds a version. It carries no verdict, and never changes. */
export interface Site {
  readonly file: TextFile;
  readonly seen: Seen;
  /** A label for the user, in a word or two. No decision depends on it. */
  readonly kind: string;
  /** One span, or several where the version is split into components. */
  readonly spans: Span[];
  /** The id of the package whose version it holds, where that is not the file's own. */
  readonly about?: string;
  /**
   * For a requirement: the versions that it admits, as an npm range. One that is filled in at publishing, such as
   * `workspace:^`, has `{version}` in it.
   */
  readonly range?: string;
  /** In place of `range`, where versions have more numbers than npm's. */
  readonly admits?: (version: Version) => boolean;
  /** Its ecosystem admits every prerelease that lies within the range, which npm and Cargo do not. */
  readonly admitsPrereleases?: boolean;
  readonly need?: Need;
  /** In a lockfile: the folder whose manifest it repeats. It is about the same package as the original there. */
  readonly copiedFrom?: string;
  /** A warning for when it changes, such as the command that mends a lockfile which cannot be edited offline. */
  readonly caution?: string;
  /** What its ecosystem's tool accepts there. */
  readonly grammar?: Grammar;
  /** For a site of numbers: the prerelease that another file adds to them. */
  readonly inheritedSuffix?: string;
  readonly tidying?: Tidying;
  /** For a build number: the version that it stands beside. It only goes up where that one is the project's. */
  readonly goesWith?: Site;
  /** For a build number: it counts the builds of one version, so a new version does not raise it. */
  readonly countsWithinVersion?: boolean;
  readonly constant?: ConstantName;
  /** For a line that no reader knows: the search that finds it in any revision of its file. */
  readonly search?: string;
  /** For a named field: the name beside it. */
  readonly name?: string;
  /** It lies outside any file, in a git tag or behind `[commands]`, so there is nothing to edit. */
  readonly external?: boolean;
}

/** A leading `v` stays outside the span, and so stays in the file. */
export function spanOf(file: TextFile, { start, end }: Range, spelling: Spelling): Span {
  const from = /^v\d/i.test(file.text.slice(start, start + 2)) ? start + 1 : start;
  return { start: from, end, text: file.text.slice(from, end), spelling };
}

export function siteOf(file: TextFile, range: Range, spelling: Spelling, kind: string, seen: Seen): Site {
  return { file, kind, seen, spans: [spanOf(file, range, spelling)] };
}

/** The folder of the package that states it, also where a lockfile only repeats it. */
export function holderOf({ copiedFrom, file }: Site): string {
  return copiedFrom ?? folderOf(file.path);
}

export function startOf(site: Site): number {
  return site.spans[0]?.start ?? 0;
}

export function lineOf(site: Site): number {
  return lineNumberAt(site.file, startOf(site));
}

export function placeOfSite(site: Site): string {
  return placeOf(site.file, startOf(site));
}

/** What a site holds, as written. */
export function textOf({ spans }: Site): string {
  const shown = spans.filter(({ spelling, text }) => text && spelling !== "date");
  const [first, second] = shown.filter(({ text }) => /^\d+\./.test(text));
  const joints: Partial<Record<Spelling, string>> = { suffix: "-", tail: "" };
  return first && second
    ? first.text
    : shown.map(({ text, spelling }, index) => (index ? (joints[spelling] ?? ".") : "") + text).join("");
}

export function seenAs(seen: Seen): (site: Site) => Site {
  return (site) => ({ ...site, seen });
}

/** A prerelease whose numbers stand in another file. */
export function isLoneSuffix({ seen, spans }: Site): boolean {
  return seen === "reference" && spans[0]?.spelling === "suffix";
}

/** Whether it says nothing about a version by itself. */
export function isIdle(site: Site): boolean {
  return IDLE.some((idle) => idle === site.seen) || isLoneSuffix(site);
}

/** The same for a site in every revision of its file. */
export function identityOf({ kind, about = "" }: Site): string {
  return `${kind}\0${about}`;
}

/** A version that `path` only points to. */
export function externalSite(path: string, kind: string, seen: Seen, text: string): Site {
  return { ...siteOf(textFile(path, text), { start: 0, end: text.length }, "full", kind, seen), external: true };
}

export function replacementsFor(site: Site, textFor: (span: Span) => string): Replacement[] {
  const { file, kind, spans, tidying } = site;
  return spans.map((span) => ({ file, kind, start: span.start, end: span.end, new: textFor(span), tidying }));
}

/** Whether a part of the site that spells a version lies in the range. */
export function covers({ spans }: Site, range: Range): boolean {
  return spans.some((span) => span.spelling !== "text" && overlap(span, range));
}
