// The list in .git/info/attributes of the files that git merges with the driver.
import { readText } from "../base/files.js";
import { textFile } from "../base/text.js";
import { commonFolderOf, type Repository } from "../git/repository.js";
import { nameIn } from "../git/run.js";
import { blockOf, linesInBlock, withBlockReplaced } from "../git/scripts.js";
import { withAttribute } from "../git/snapshot.js";
import { applyToGitFiles, type GitFileAction } from "../write/git-files.js";

function attributesPath(repository: Repository): string {
  return `${commonFolderOf(repository)}/info/attributes`;
}

function lineFor(repository: Repository, path: string): string {
  const pattern = `/${nameIn(repository, path).replace(/[\\*?[]/g, "\\$&")}`;
  return `${/[\s"]/.test(pattern) ? JSON.stringify(pattern) : pattern} merge=autoversion`;
}

/** Files stay listed once they are, since another branch may still hold them. A file with its own driver keeps that. */
export async function listingActions(repository: Repository, paths: string[]): Promise<GitFileAction[]> {
  const file = readText(attributesPath(repository)) ?? textFile(attributesPath(repository), "");
  const listed = linesInBlock(file.text);
  const unlisted = paths.filter((path) => !listed?.includes(lineFor(repository, path)));
  if (listed && unlisted.length === 0) return [];
  const drivers = await withAttribute(repository, "merge", unlisted);
  const block = blockOf([
    ...(listed ?? []),
    ...unlisted.filter((path) => !drivers.has(path)).map((path) => lineFor(repository, path)),
  ]);
  return [{ type: "write", file: { ...file, text: listed ? withBlockReplaced(file.text, block) : block + file.text } }];
}

export function unlistingActions(repository: Repository): GitFileAction[] {
  const file = readText(attributesPath(repository));
  if (!file || !linesInBlock(file.text)) return [];
  const text = withBlockReplaced(file.text, "");
  return [text ? { type: "write", file: { ...file, text } } : { type: "remove", path: file.path }];
}

/** Adds files that have come to hold a version, where the driver is installed. */
export async function extendMergeAttributes(repository: Repository, paths: string[]): Promise<void> {
  if (linesInBlock(readText(attributesPath(repository))?.text ?? "")) {
    applyToGitFiles(await listingActions(repository, paths));
  }
}
