// A config is shared between systems, so its paths are brought to one spelling as it is read.
import { inStoredCase, namesIn, statusOf } from "../base/files.js";
import { absolute, folderOf, nameOf, relativeTo } from "../base/paths.js";
import type { Settings } from "./config.js";

const CLOSING_BRACKETS: Record<string, string> = { "[": "]", "(": ")", "{": "}" };

/** Whether a backslash makes the next sign plain, as in `\[id\].ts`, or else follows a folder, as in `docs\*.md`. */
function isEscape(before: string, after: string, folder: string, hasSlashes: boolean): boolean {
  const [sign, name] = [after.charAt(0), nameOf(before)];
  if (!/[*?[\](){}!+@|^$,. -]/.test(sign)) return false;
  // No name starts with a closing bracket, and no folder has an empty name.
  if (/[\])}]/.test(sign) || name === "") return true;
  const closing = CLOSING_BRACKETS[sign];
  if (closing && after.charAt(after.indexOf(closing) - 1) === "\\") return true;
  if (name === "**") return false;
  if (/(?<!\\)[*?[{]/.test(before)) return hasSlashes || sign === ".";
  // Either may be meant, so it is an escape only where a name with that sign in it exists.
  const path = absolute(folder, `./${before}${sign}${/^[^*?[{(\\/]*/.exec(after.slice(1))?.[0]}`.replaceAll("\\", ""));
  return namesIn(folderOf(path)).some((other) => other.startsWith(nameOf(path)));
}

export function withForwardSlashes(glob: string, folder: string): string {
  // Outside Windows, a name may hold a backslash.
  if (!glob.includes("\\") || (process.platform !== "win32" && statusOf(absolute(folder, glob)))) return glob;
  return glob.split("\\").reduce((before, part, index, parts) => {
    const after = parts.slice(index).join("\\");
    return before + (isEscape(before, after, folder, glob.includes("/")) ? "\\" : "/") + part;
  });
}

/** Where the disk ignores letter case, the names that exist take the case that they have there. */
function withStoredCase(glob: string, folder: string): string {
  const [, start = "", plain = "", rest = ""] = /^((?:\.?\/)*)([^\\]*?)(\/*|\/[^/]*[*?\\].*)$/.exec(glob) ?? [];
  const stored = plain && relativeTo(folder, inStoredCase(absolute(folder, plain)));
  return stored && stored.toLowerCase() === plain.toLowerCase() ? start + stored + rest : glob;
}

export function withPlainPaths(settings: Settings, folder: string): Settings {
  const plain = (glob: string): string => withStoredCase(withForwardSlashes(glob, folder), folder);
  const { include, exclude, changelog, file, git } = settings;
  return {
    ...settings,
    ...(include && { include: include.map(plain) }),
    ...(exclude && { exclude: exclude.map(plain) }),
    ...(changelog && { changelog: plain(changelog) }),
    ...(file && { file: file.map((rule) => ({ ...rule, path: plain(rule.path) })) }),
    ...(git?.add && { git: { ...git, add: git.add.map(plain) } }),
  };
}
