// What an ecosystem's reader returns, and the pieces that readers share.

import { Failure } from "../base/failure.js";
import { placeOf } from "../base/lines.js";
import { folderOf } from "../base/paths.js";
import type { Range, TextFile } from "../base/text.js";
import { Node } from "../documents/node.js";
import type { Spelling } from "../version/spelling.js";
import type { Scheme } from "../version/step.js";
import { looksLikeVersion, type Version } from "../version/version.js";
import type { ChangeFile, PreMode } from "./change-file.js";
import type { Grammar } from "./grammars.js";
import type { ToolMaker } from "./release-tools/tool.js";
import { type Idle, type Seen, type Site, seenAs, siteOf } from "./site.js";

/** A manifest or a lockfile, read by itself. Whose version its sites hold is decided later. */
export interface Manifest {
  file: TextFile;
  ecosystem: string;
  sites: Site[];
  /** Further sites, which say nothing about any package's version. Each still gets a verdict. */
  idle?: Site[];
  /** The package's name, as its ecosystem compares names. */
  name?: string;
  /** It describes no package, and at most repeats the versions of others, as a lockfile does. */
  accessory?: boolean;
  /** Why it gives no version, though its name promises one. That matters only where nothing else does. */
  noVersion?: Failure;
  /** Why it could not be read, where that stops no command. */
  unread?: Failure;
  /** It is not published, or not as the project itself. */
  unpublished?: boolean;
  /** It says so itself, where `unpublished` may also be a guess. */
  isPrivate?: boolean;
  /** Many projects carry such a file on the side, so from a subfolder it speaks for one only where nothing else does. */
  isLastResort?: boolean;
  /** It has no code of its own, and only lists tools or the members of a workspace. */
  tooling?: boolean;
  /** It is a part of the build around it, and belongs to the project wherever it holds the project's version. */
  part?: boolean;
  /** It takes its version from a parent: the one at this site, or with `true` the workspace's `shares`. */
  inherits?: Site | boolean;
  /** The version that it hands down to its members. */
  shares?: Site;
  /** Globs for the folders of its workspace members. A leading `!` leaves folders out. */
  members?: string[];
  /** Files that it says hold its version, as globs relative to its folder. */
  versionFiles?: string[];
  /** The constant that it takes its version from, with globs for the files to look in first. */
  versionConstant?: { fullName: string; likelyFiles: string[] };
  scheme?: Scheme;
  /** It only keeps a list of versions for a release tool, so it says nothing about their scheme. */
  isLedger?: boolean;
  /** For a release tool's settings. */
  tool?: ToolMaker;
  changeFile?: ChangeFile | Failure;
  preMode?: PreMode | Failure;
  /** How its ecosystem tags one package of several, with `{name}` or `{folder}`. A fixed pattern is the only one that works. */
  tagHabit?: { pattern: string; isFixed?: boolean };
  /** What is wrong with releasing the package at a version, as a warning. */
  cautionAt?: (version: Version) => string | undefined;
  /** For what can only be told from several files. It runs once, however many manifests name it. */
  connect?: Connect | Connect[];
  /** For a lockfile: the command that renews it. */
  install?: string;
  /** For a lockfile that is not edited: whether it holds a copy of a site in that manifest, or a digest of one. */
  repeats?: (site: Site, holder: Manifest) => boolean;
  /** For a lockfile: requirements that it takes from a registry, though a sibling has that name. */
  fromRegistry?: { folder: string; about: string }[];
}

/** Given all manifests of a tree, it returns them all, with its own ecosystem's completed. */
export type Connect = (manifests: readonly Manifest[]) => Manifest[];

export type Reader = (file: TextFile) => Manifest;

/** For a site about whichever project holds its file, even where the file's own package is independent. */
export const THE_PROJECT = "project";

export const ANY_ECOSYSTEM = "*";

/** For a file that the user has named, and that no reader knows. */
export const NO_ECOSYSTEM = "none";

export const SETTINGS = "release tool";

/** For a file of a release tool that describes no package. */
export function settingsIn(file: TextFile, tool?: ToolMaker): Manifest {
  return { file, ecosystem: SETTINGS, accessory: true, sites: [], tool };
}

/** For a file that does not parse, where that stops no command. */
export function unreadFile(file: TextFile, unread: Failure, ecosystem: string = NO_ECOSYSTEM): Manifest {
  return { file, ecosystem, accessory: true, sites: [], unread };
}

export function folderOfManifest({ file }: Manifest): string {
  return folderOf(file.path);
}

export function idByName(ecosystem: string, name: string): string {
  return `${ecosystem}:${name}`;
}

export function idByFolder(ecosystem: string, folder: string): string {
  return `${ecosystem}@${folder}`;
}

/** For an ecosystem in which one folder may hold several packages. */
export function idByFile(ecosystem: string, path: string): string {
  return `${ecosystem}@${path}`;
}

export function isIdByName(id: string): boolean {
  return /^[\w-]+:/.test(id);
}

/** What other files may call this package. */
export function idsOf({ ecosystem, name, file }: Manifest): string[] {
  const byFolder = [ecosystem, ANY_ECOSYSTEM].map((kind) => idByFolder(kind, folderOf(file.path)));
  return [...byFolder, idByFile(ecosystem, file.path), ...(name ? [idByName(ecosystem, name)] : [])];
}

/** The manifest with some of its sites, or by default all of them, reported as idle. */
export function withIdle<M extends Manifest>(
  manifest: M,
  seen: Idle,
  isMeant: (site: Site) => boolean = () => true,
): M {
  const { sites, idle = [] } = manifest;
  const meant = sites.filter(isMeant).map(seenAs(seen));
  return meant.length === 0
    ? manifest
    : { ...manifest, sites: sites.filter((site) => !isMeant(site)), idle: [...idle, ...meant] };
}

export interface SiteDetails {
  kind: string;
  spelling?: Spelling;
  /** By default, `field`. */
  seen?: Seen;
  about?: string;
  grammar?: Grammar;
}

/** A site for a range, as a list that is empty where there is none. */
export function sitesAt(file: TextFile, range: Range | undefined, details: SiteDetails): Site[] {
  const { kind, spelling = "full", seen = "field", about, grammar } = details;
  // Its next version would not be a number, and the file would no longer parse.
  if (range instanceof Node && !range.isString) {
    throw new Failure(
      `${placeOf(file, range.start)}: the version is not a string`,
      'Write it in quotes, like "1.2.3".',
    );
  }
  return range ? [{ ...siteOf(file, range, spelling, kind, seen), about, grammar }] : [];
}

/** For a place that may hold a variable or a path instead of a version. */
export function versionsAt(file: TextFile, range: Range | undefined, details: SiteDetails): Site[] {
  return range && looksLikeVersion(file.text.slice(range.start, range.end)) ? sitesAt(file, range, details) : [];
}

/** The ranges of a pattern's group 1. The pattern needs the flags `d` and `g`. */
export function groupsOf(matches: Iterable<RegExpExecArray | RegExpMatchArray>): Range[] {
  return [...matches].flatMap(({ indices }) => (indices?.[1] ? [{ start: indices[1][0], end: indices[1][1] }] : []));
}
