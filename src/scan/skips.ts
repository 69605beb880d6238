// What a scan leaves out. The walk and git's list both pass through here, so they give the same files.
import type { Ignore } from "ignore";
import { readText, statusOf } from "../base/files.js";
import { memoized } from "../base/lists.js";
import { nameOf, upwardFrom, withSlash } from "../base/paths.js";
import type { Scope } from "../config/scope.js";
import { commonFolderOf, type Repository } from "../git/repository.js";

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

function parentOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/")) || "/";
}

export class Skips {
  private readonly ignoreFilesFor: (folder: string) => { folder: string; rules: Ignore }[];
  readonly skipsFolder: (folder: string) => boolean;

  /** `start` is scanned even where it is ignored itself. Ignore files count from `top` down. */
  constructor(
    start: string,
    top: string,
    private readonly scope: Scope,
    rulesIn: (folder: string) => Ignore | undefined,
  ) {
    this.ignoreFilesFor = memoized((folder: string) => {
      const rules = rulesIn(folder);
      const own = rules ? [{ folder, rules }] : [];
      const startsAfresh = folder === top || (folder === start && this.isIgnoredStart(start, top));
      return startsAfresh ? own : [...own, ...this.ignoreFilesFor(parentOf(folder))];
    });
    this.skipsFolder = memoized(
      (folder: string) =>
        withSlash(folder) !== withSlash(start) &&
        (DEPENDENCY_FOLDERS.includes(nameOf(folder)) ||
          this.skipsFolder(parentOf(folder)) ||
          scope.excludes(folder) ||
          this.isIgnored(folder, "/") ||
          statusOf(folder)?.isSymbolicLink() === true ||
          FOREIGN_MARKS.some((mark) => statusOf(`${folder}/${mark}`))),
    );
  }

  skipsFile(path: string): boolean {
    return this.scope.excludes(path) || this.skipsFolder(parentOf(path)) || this.isIgnored(path, "");
  }

  isIgnoredStart(start: string, top: string): boolean {
    return upwardFrom(start, top).some((folder) => folder !== top && this.isIgnored(folder, "/"));
  }

  /** The nearest ignore file that speaks of the path decides. */
  private isIgnored(path: string, ending: string): boolean {
    for (const { folder, rules } of this.ignoreFilesFor(parentOf(path))) {
      const { ignored, unignored } = rules.test(path.slice(withSlash(folder).length) + ending);
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}

export async function skipsFor(start: string, repository: Repository | undefined, scope: Scope): Promise<Skips> {
  const { default: ignore } = await import("ignore");
  return new Skips(start, repository?.top ?? start, scope, (folder) => {
    const local = folder === repository?.top ? [`${commonFolderOf(repository)}/info/exclude`] : [];
    const texts = [...local, `${withSlash(folder)}.gitignore`].flatMap((path) => readText(path)?.text ?? []);
    return texts.length > 0 ? ignore({ ignorecase: false, allowRelativePaths: true }).add(texts.join("\n")) : undefined;
  });
}
