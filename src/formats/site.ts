import { placeOf } from "../base/lines.js";
import { type Range, type TextFile, textFile } from "../base/text.js";
import type { Spelling, Spelt } from "../version/spelling.js";

export interface Span extends Range, Spelt {}

/** How a site relates to the version of the package that it is about. */
export type Role =
  /** It states the version. Another value there is drift. */
  | "source"
  /** It must repeat the version, as a lockfile does. Another value there is drift. */
  | "copy"
  /** It moves along where it holds the version. With another value it is about something else. */
  | "echo"
  /** It moves along whatever it holds. */
  | "follower"
  /** A dependency on the package. */
  | "requirement"
  /** An `AutoVersion` definition. */
  | "counter";

/** A place in a file that holds a version. */
export interface Site {
  file: TextFile;
  /** What found it, in a word or two for the user. */
  kind: string;
  role: Role;
  /** One span, or several where the version is split into components. */
  spans: Span[];
  /** The id of the package whose version it holds, where that is not the file's own. */
  about?: string;
  /** A requirement as a SemVer range. */
  range?: string;
  /** It lies outside any file, in a git tag or behind `[commands]`, so there is nothing to edit. */
  external?: boolean;
}

/** A leading `v` stays outside the span, and so stays in the file. */
export function spanOf(file: TextFile, { start, end }: Range, spelling: Spelling): Span {
  const from = /^v\d/i.test(file.text.slice(start, start + 2)) ? start + 1 : start;
  return { start: from, end, text: file.text.slice(from, end), spelling };
}

export function siteOf(file: TextFile, range: Range, spelling: Spelling, kind: string, role: Role = "source"): Site {
  return { file, kind, role, spans: [spanOf(file, range, spelling)] };
}

export function startOf(site: Site): number {
  return site.spans[0]?.start ?? 0;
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

export function withRole(role: Role): (site: Site) => Site {
  return (site) => ({ ...site, role });
}

/** The same for a site in every revision of its file. */
export function identityOf({ kind, about = "" }: Site): string {
  return `${kind}\0${about}`;
}

/** A version that `path` only points to. */
export function externalSite(path: string, kind: string, text: string): Site {
  return { ...siteOf(textFile(path, text), { start: 0, end: text.length }, "full", kind), external: true };
}
