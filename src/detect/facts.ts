// All that is known about a tree. `read` gathers it, and `decide` needs nothing else.

import type { Failure } from "../base/failure.js";
import type { TextFile } from "../base/text.js";
import type { Config, Rule } from "../config/config.js";
import type { Manifest } from "../formats/manifest.js";
import type { Complaint } from "../formats/markdown/versions.js";
import type { Site } from "../formats/site.js";
import type { Tag } from "../git/tags.js";
import type { Version } from "../version/version.js";

export interface GeneratedFile {
  path: string;
  rule: Rule;
  /** Undefined where it is missing. */
  file?: TextFile;
}

export interface RuledFiles {
  rule: Rule;
  files: TextFile[];
}

/** A config, with what it points to. */
export interface Configured {
  /** The folder that it speaks for. */
  folder: string;
  config: Config;
  /** The config's own `version`, and what `[commands]` reads. */
  stated: Site[];
  /** The files of rules that have no pattern. */
  named: Manifest[];
  patterned: RuledFiles[];
  generated: GeneratedFile[];
  /** Why the config cannot be followed. */
  problem?: Failure;
}

/** What a rule's pattern matches, in all its files. */
export interface Matches {
  /** The folder of the rule's config. */
  folder: string;
  rule: Rule;
  sites: Site[];
}

/** What one rule of another bumper matches in one file, whatever version that holds. */
export interface Listed {
  rule: Rule;
  sites: Site[];
}

/** The config of another tool, such as bumpversion. */
export interface OtherBumper {
  path: string;
  /** What it takes the current version to be. */
  version?: Version;
  listed: Listed[];
  /** The parts of it that cannot be followed. */
  warnings: string[];
}

/** The places that a release tool's settings list as holding the version of the package in a folder. */
export interface Extras {
  folder: string;
  sites: Site[];
  /** The entries that cannot be followed. */
  warnings: string[];
}

export type FilesByPath = Pick<ReadonlyMap<string, TextFile>, "get">;

/** A version that a group has had, with the files that matter as they were then. */
export interface PastRelease {
  version: Version;
  /** It is no prerelease, development version or count. */
  isFinal: boolean;
  /** The commit that brought it into the group's file, and that commit's first line. */
  commit?: string;
  subject: string;
  /** The name of its tag. */
  tag?: string;
  /** In the tag's tree. */
  atTag?: FilesByPath;
  /** At the commit that brought it in, or else at its tag. */
  first: FilesByPath;
  /** Just before the next version, or else now. */
  last: FilesByPath;
}

export interface GroupPast {
  /** Newest first, starting with the version that the group has now. */
  releases: PastRelease[];
  /** The files whose past was read, as they are now. */
  files: TextFile[];
}

/** What a folder's last tags hold. It is read only where no file plainly states the version that they name. */
export interface TagEvidence {
  /** Newest first. */
  releases: PastRelease[];
  /** The lines that held the version of one of them, as they are now. */
  lines: Site[];
}

/** A package that held the version of a series' last tag, at that tag. */
export interface TagHolder {
  /** That of its manifest, now. */
  path: string;
  /** What it was called then. */
  name?: string;
  /** Of the last two. */
  tagsHeld: number;
}

export interface Facts {
  root: string;
  /** The top of the repository, or else the root. */
  top: string;
  manifests: Manifest[];
  /** The manifests that do not parse, by path. Whether that matters is decided later. */
  broken: ReadonlyMap<string, Failure>;
  configs: Configured[];
  /** Constants, counters, markers and Markdown tags. */
  sites: Site[];
  matches: Matches[];
  bumpers: OtherBumper[];
  extras: Extras[];
  /** Lines under a Markdown tag that have to be rewritten by hand before the version moves. */
  complaints: Complaint[];
  /** The paths that the last search of the tree found, if there was one. */
  hits?: string[];
  /** Every file that was read. */
  files: TextFile[];
  /** Newest first. */
  tags: Tag[];
  /** Why git could not list the tags. */
  tagsProblem?: Failure;
  /** The clone lacks its older commits, and their tags. */
  isShallow: boolean;
  /** By a group's `id`. */
  groupPasts: ReadonlyMap<string, GroupPast>;
  /** By folder. */
  tagEvidence: ReadonlyMap<string, TagEvidence>;
  /** By the pattern of a series whose name left its owner in doubt. */
  tagHolders: ReadonlyMap<string, TagHolder[]>;
  /** The tree is a past commit's, of which the config may not be true. */
  isPast: boolean;
  /** Only the files that the user has named were read. */
  isNamed: boolean;
  warnings: string[];
}

export function factsAt(root: string, known: Partial<Facts>): Facts {
  const lists = {
    manifests: [],
    configs: [],
    sites: [],
    matches: [],
    bumpers: [],
    extras: [],
    complaints: [],
    files: [],
    tags: [],
    warnings: [],
  };
  return {
    root,
    top: root,
    broken: new Map(),
    groupPasts: new Map(),
    tagEvidence: new Map(),
    tagHolders: new Map(),
    isPast: false,
    isNamed: false,
    isShallow: false,
    ...lists,
    ...known,
  };
}
