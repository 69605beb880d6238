// Puts the program into a pre-commit hook and takes it out again, keeping whatever else is there.
import { Failure } from "../../base/failure.js";
import { folderOf } from "../../base/paths.js";
import { type TextFile, textFile } from "../../base/text.js";
import { KEPT_HOOK, linesInBlock, NEW_HOOK, sourcingHook, WRAPPER_HOOK, withBlockReplaced } from "../../git/scripts.js";
import type { GitFileAction } from "../../write/git-files.js";

export interface Hook {
  path: string;
  exists: boolean;
  /** Other repositories may run it too. */
  shared: boolean;
  /** Undefined unless it is a plain text file that gets run. */
  file?: TextFile;
  /** What it says, also through a link. */
  script?: string;
}

const SHELL_SCRIPT = /^(?!#!)|^#!\s*(?:\S*\/env\s+(?:-S\s+)?|\S*\/)(?:ba|da|z|k|a)?sh\b/;
/** A command that counts or steps, as opposed to one that only reads or a mention in a message. */
const CALLS_PROGRAM = new RegExp(
  String.raw`^(?:[^#\n"']*[;&|])?\s*(?:(?:exec|then|npx|bunx|pnpm|yarn|--?[\w-]*) +)*(?:[^\s#]*/)?autoversion(?![\w.:-])` +
    String.raw`(?![^;&|\n]* (?:check|get|docs|tags|-n|--dry-run|--version|--lang|--help)\b)`,
  "m",
);
/** One script that is linked as several hooks looks at the name that it was called by. */
const READS_OWN_NAME = /basename\W+(?:0|PROGRAM_NAME|__FILE__|sys\.argv\[0\]|process\.argv\[1\])|\$\{0##/;

/** A hook that has been moved aside is called by another name. Only a shell can be told the old one. */
function wrapperFor({ path, exists, script = "" }: Hook): string {
  if (!exists) return NEW_HOOK;
  if (!READS_OWN_NAME.test(script)) return WRAPPER_HOOK;
  if (SHELL_SCRIPT.test(script)) return sourcingHook(/^#!(.*)/.exec(script)?.[1] ?? "sh");
  throw new Failure(
    `${path}: this hook reads its own file name to tell what to do, so it cannot be moved aside`,
    "Have the tool that made this hook run `autoversion` before each commit.",
  );
}

/** The block goes first, because the hook may end in `exit 0` or `exec`. */
function withBlock(file: TextFile, block: string): TextFile {
  const shebang = /^#!.*\r?\n?/.exec(file.text)?.[0] ?? "";
  const gap = shebang && !shebang.endsWith("\n") ? "\n" : "";
  return { ...file, text: shebang + gap + block + file.text.slice(shebang.length) };
}

export function planInstall(hook: Hook, block: string): GitFileAction[] {
  const { path, exists, file } = hook;
  if (file && linesInBlock(file.text)) {
    const text = withBlockReplaced(file.text, block);
    return text === file.text ? [] : [{ type: "write", file: { ...file, text } }];
  }
  if (file && SHELL_SCRIPT.test(file.text)) {
    return CALLS_PROGRAM.test(file.text) ? [] : [{ type: "write", file: withBlock(file, block) }];
  }
  const written: GitFileAction = {
    type: "write",
    file: withBlock(textFile(path, wrapperFor(hook)), block),
    executable: true,
  };
  return exists ? [{ type: "move", from: path, to: `${folderOf(path)}/${KEPT_HOOK}` }, written] : [written];
}

export function planUninstall({ path, file }: Hook, hasKeptHook: boolean): GitFileAction[] {
  if (!file || !linesInBlock(file.text)) return [];
  const text = withBlockReplaced(file.text, "");
  const isWrapper = text.startsWith(NEW_HOOK) && /^.*before-autoversion.*\n$/.test(text.slice(NEW_HOOK.length));
  if (isWrapper && hasKeptHook) return [{ type: "move", from: `${folderOf(path)}/${KEPT_HOOK}`, to: path }];
  return [isWrapper || text === NEW_HOOK ? { type: "remove", path } : { type: "write", file: { ...file, text } }];
}
