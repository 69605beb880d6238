// What a scan leaves out. The walk and git's list both pass through here, so they give the same files.
import { statusOf } from "../base/files.js";
import { memoized } from "../base/lists.js";
import { folderOf, nameOf, upwardFrom, withSlash } from "../base/paths.js";
import type { Scope } from "../config/scope.js";
import { gitIgnoresCase } from "../git/listing.js";
import type { Repository } from "../git/repository.js";
import type { IgnoreFile, Verdict } from "./ignore-file.js";

const DEPENDENCY_FOLDERS = [
  "node_modules",
  "bower_components",
  "vendor",
  "third_party",
  "third-party",
  "Pods",
  "site-packages",
  "venv",
  ".venv",
  ".git",
  ".hg",
  ".svn",
];

/** A folder that holds one of these is another repository or a virtual environment. */
const FOREIGN_MARKS = [".git", "pyvenv.cfg", "conda-meta"];

/** What one folder's ignore file says of a name below that folder. */
type Rules = (name: string) => Verdict;

export class Skips {
  private readonly ignoreFilesFor: (folder: string) => { folder: string; rules: Rules }[];
  readonly skipsFolder: (folder: string) => boolean;

  /** `start` is scanned even where it is ignored itself. Ignore files count from `top` down. */
  constructor(
    start: string,
    top: string,
    private readonly scope: Scope,
    rulesIn: (folder: string) => Rules | undefined,
  ) {
    this.ignoreFilesFor = memoized((folder: string) => {
      const rules = rulesIn(folder);
      const own = rules ? [{ folder, rules }] : [];
      const startsAfresh = folder === top || (folder === start && this.isIgnoredStart(start, top));
      return startsAfresh ? own : [...own, ...this.ignoreFilesFor(folderOf(folder))];
    });
    this.skipsFolder = memoized(
      (folder: string) =>
        withSlash(folder) !== withSlash(start) &&
        (DEPENDENCY_FOLDERS.includes(nameOf(folder)) ||
          this.skipsFolder(folderOf(folder)) ||
          scope.excludes(folder) ||
          this.isIgnored(folder, "/") ||
          statusOf(folder)?.isSymbolicLink() === true ||
          FOREIGN_MARKS.some((mark) => statusOf(`${folder}/${mark}`))),
    );
  }

  skipsFile(path: string): boolean {
    return this.scope.excludes(path) || this.skipsFolder(folderOf(path)) || this.isIgnored(path, "");
  }

  isIgnoredStart(start: string, top: string): boolean {
    return upwardFrom(start, top).some((folder) => folder !== top && this.isIgnored(folder, "/"));
  }

  /** The nearest ignore file that speaks of the path decides. */
  private isIgnored(path: string, ending: string): boolean {
    for (const { folder, rules } of this.ignoreFilesFor(folderOf(path))) {
      const verdict = rules(path.slice(withSlash(folder).length) + ending);
      if (verdict) return verdict === "ignored";
    }
    return false;
  }
}

/** For files that git tracks, where ignore rules are to play no part. */
export function skipsWithoutIgnoring(start: string, scope: Scope): Skips {
  return new Skips(start, start, scope, () => undefined);
}

/** Works something out with the skips. It may do so twice, so `use` must change nothing. */
export type WithSkips = <T>(use: (skips: Skips) => T) => Promise<T>;

/** Git is asked for core.ignorecase only once a path turns up for which that makes a difference. */
export async function skipsLikeGit(
  start: string,
  repository: Repository | undefined,
  scope: Scope,
): Promise<WithSkips> {
  const { ignoreFileIn } = await import("./ignore-file.js");
  const fileIn = memoized((folder: string) => ignoreFileIn(folder, repository));
  const skipsBy = (judge: (file: IgnoreFile, name: string) => Verdict): Skips =>
    new Skips(start, repository?.top ?? start, scope, (folder) => {
      const file = fileIn(folder);
      return file && ((name) => judge(file, name));
    });

  let caseMatters = false;
  const anyCase = skipsBy((file, name) => file.inAnyCase(name));
  const exactCase = skipsBy((file, name) => {
    const loose = file.inAnyCase(name);
    const exact = loose && file.inExactCase(name);
    caseMatters ||= exact !== loose;
    return exact;
  });
  let ignoresCase: Promise<boolean> | undefined;
  return async (use) => {
    const result = use(exactCase);
    if (!caseMatters || !repository) return result;
    ignoresCase ??= gitIgnoresCase(repository);
    return (await ignoresCase) ? use(anyCase) : result;
  };
}

/** For hints, which are not worth a call to git: ignore rules match in their exact case. */
export async function skipsFor(start: string, repository: Repository | undefined, scope: Scope): Promise<Skips> {
  return (await skipsLikeGit(start, repository, scope))((skips) => skips);
}
