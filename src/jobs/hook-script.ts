// Puts the program into a pre-commit hook and takes it out again, keeping whatever else is there.
import { folderOf } from "../base/paths.js";
import { type TextFile, textFile } from "../base/text.js";
import { KEPT_HOOK, linesInBlock, NEW_HOOK, WRAPPER_HOOK, withBlockReplaced } from "../git/scripts.js";
import type { GitFileAction } from "../write/git-files.js";

export interface Hook {
  path: string;
  exists: boolean;
  /** Undefined unless it is a plain text file that gets run. */
  file?: TextFile;
}

const SHELL_SCRIPT = /^(?!#!)|^#!\s*(?:\S*\/env\s+(?:-S\s+)?|\S*\/)(?:ba|da|z|k|a)?sh\b/;
/** A line that counts or steps. `check`, `get` and `docs` do neither. */
const CALLS_PROGRAM = /^[^#\n]*(?:^|[\s/;&|])autoversion(?![\w.:-]|\s+(?:check|get|docs|tags)\b)/m;

/** The block goes first, because the hook may end in `exit 0` or `exec`. */
function withBlock(file: TextFile, block: string): TextFile {
  const shebang = /^#!.*\r?\n?/.exec(file.text)?.[0] ?? "";
  const gap = shebang && !shebang.endsWith("\n") ? "\n" : "";
  return { ...file, text: shebang + gap + block + file.text.slice(shebang.length) };
}

export function planInstall({ path, exists, file }: Hook, block: string): GitFileAction[] {
  if (file && linesInBlock(file.text)) {
    const text = withBlockReplaced(file.text, block);
    return text === file.text ? [] : [{ type: "write", file: { ...file, text } }];
  }
  if (file && SHELL_SCRIPT.test(file.text))
    return CALLS_PROGRAM.test(file.text) ? [] : [{ type: "write", file: withBlock(file, block) }];
  const written: GitFileAction = {
    type: "write",
    file: withBlock(textFile(path, exists ? WRAPPER_HOOK : NEW_HOOK), block),
    executable: true,
  };
  return exists ? [{ type: "move", from: path, to: `${folderOf(path)}/${KEPT_HOOK}` }, written] : [written];
}

export function planUninstall({ path, file }: Hook, hasKeptHook: boolean): GitFileAction[] {
  if (!file || !linesInBlock(file.text)) return [];
  const text = withBlockReplaced(file.text, "");
  if (text === WRAPPER_HOOK && hasKeptHook) return [{ type: "move", from: `${folderOf(path)}/${KEPT_HOOK}`, to: path }];
  return [
    [NEW_HOOK, WRAPPER_HOOK].includes(text) ? { type: "remove", path } : { type: "write", file: { ...file, text } },
  ];
}
