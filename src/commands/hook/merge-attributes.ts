// The list in .git/info/attributes of the files that git merges with the driver.
import { readText } from "../../base/files.js";
import { unique } from "../../base/lists.js";
import { textFile } from "../../base/text.js";
import { commonFolderOf, type Repository } from "../../git/repository.js";
import { nameIn, pathIn } from "../../git/run.js";
import { blockOf, linesInBlock, withBlockReplaced } from "../../git/scripts.js";
import { withAttribute } from "../../git/snapshot.js";
import { applyToGitFiles, type GitFileAction } from "../../write/git-files.js";

function attributesPath(repository: Repository): string {
  return `${commonFolderOf(repository)}/info/attributes`;
}

function lineFor(repository: Repository, path: string): string {
  const pattern = `/${nameIn(repository, path).replace(/[\\*?[]/g, "\\$&")}`;
  return `${/[\s"]/.test(pattern) ? JSON.stringify(pattern) : pattern} merge=autoversion`;
}

function pathsInLine(repository: Repository, line: string): string[] {
  const pattern = /^(\/\S+|"\/(?:[^"\\]|\\.)*") merge=autoversion$/.exec(line)?.[1];
  const unquoted: string | undefined = pattern?.startsWith('"') ? JSON.parse(pattern) : pattern;
  return unquoted ? [pathIn(repository, unquoted.slice(1).replace(/\\(.)/g, "$1"))] : [];
}

/** Undefined where the driver is not installed. */
function listedPaths(repository: Repository): string[] | undefined {
  const lines = linesInBlock(readText(attributesPath(repository))?.text ?? "");
  return lines?.flatMap((line) => pathsInLine(repository, line));
}

function writeList(repository: Repository, paths: string[]): void {
  const file = readText(attributesPath(repository)) ?? textFile(attributesPath(repository), "");
  const block = blockOf(paths.map((path) => lineFor(repository, path)));
  const text = linesInBlock(file.text) ? withBlockReplaced(file.text, block) : block + file.text;
  if (text !== file.text) applyToGitFiles([{ type: "write", file: { ...file, text } }]);
}

/** The paths that have no `merge` attribute of another kind. */
export async function coveredByDriver(repository: Repository, paths: string[]): Promise<string[]> {
  const drivers = await withAttribute(repository, "merge", paths);
  return paths.filter((path) => (drivers.get(path) ?? "autoversion") === "autoversion");
}

/**
 * Lists these files too. Others stay listed, since another branch may still hold them, unless they have got a driver
 * of their own. The list outranks every .gitattributes, so it is emptied while git is asked.
 */
export async function relistForMerging(repository: Repository, paths: string[]): Promise<void> {
  let listed = listedPaths(repository) ?? [];
  writeList(repository, []);
  try {
    listed = await coveredByDriver(repository, unique([...listed, ...paths]));
  } finally {
    writeList(repository, listed);
  }
}

export function unlistingActions(repository: Repository): GitFileAction[] {
  const file = readText(attributesPath(repository));
  if (!file || !linesInBlock(file.text)) return [];
  const text = withBlockReplaced(file.text, "");
  return [text ? { type: "write", file: { ...file, text } } : { type: "remove", path: file.path }];
}

/** Keeps the list true as a commit changes files, where the driver is installed. */
export async function updateMergeAttributes(repository: Repository, bumped: string[], staged: string[]): Promise<void> {
  const listed = listedPaths(repository);
  if (!listed) return;
  if (staged.some((path) => path.endsWith("/.gitattributes"))) return relistForMerging(repository, bumped);
  const unlisted = bumped.filter((path) => !listed.includes(path));
  if (unlisted.length > 0) writeList(repository, [...listed, ...(await coveredByDriver(repository, unlisted))]);
}
