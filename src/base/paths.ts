// Paths inside the program are absolute and use forward slashes on every system, as git and globs do.
import { relative, resolve, sep } from "node:path";

/** One spelling for a Windows path: forward slashes, a capital drive letter, and no `\\?\` in front. */
export function plainWindowsPath(path: string): string {
  return path
    .replaceAll("\\", "/")
    .replace(/^\/\/[?.]\/UNC\//i, "//")
    .replace(/^(?:\/\/[?.]\/)?([a-z]):/i, (_, drive: string) => `${drive.toUpperCase()}:`);
}

function slashed(path: string): string {
  return sep === "/" ? path : plainWindowsPath(path);
}

export function absolute(...parts: string[]): string {
  return slashed(resolve(...parts.map(slashed)));
}

export function relativeTo(folder: string, path: string): string {
  return slashed(relative(folder, path));
}

export function folderOf(path: string): string {
  const end = path.lastIndexOf("/");
  // The folder of a path directly under a root, such as `/a` or `C:/a`, keeps its slash.
  if (/^([A-Z]:)?\/[^/]*$/.test(path)) return path.slice(0, end + 1);
  return end > path.indexOf("/") && !path.startsWith("//") && end < path.length - 1
    ? path.slice(0, end)
    : absolute(path, "..");
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** In lower case and without the dot; empty for a name that has none. */
export function extensionOf(path: string): string {
  const dot = path.lastIndexOf(".");
  return dot > path.lastIndexOf("/") ? path.slice(dot + 1).toLowerCase() : "";
}

export function withSlash(folder: string): string {
  return folder.endsWith("/") ? folder : `${folder}/`;
}

/** True for the folder itself too. */
export function isInside(folder: string, path: string): boolean {
  return path === folder || path.startsWith(withSlash(folder));
}

/** The folder and those above it, nearest first, ending with `top` or the file system's root. */
export function upwardFrom(folder: string, top?: string): string[] {
  const parent = folderOf(folder);
  return folder === top || parent === folder ? [folder] : [folder, ...upwardFrom(parent, top)];
}

/** The names of the folders between `root` and a file below it. */
export function foldersBetween(root: string, path: string): string[] {
  return path.slice(withSlash(root).length).split("/").slice(0, -1);
}

/** Inside the folder, and not among git's own files. */
export function isWorkFileIn(folder: string, path: string): boolean {
  return isInside(folder, path) && !/(^|\/)\.git(\/|$)/i.test(relativeTo(folder, path));
}

/** A file's name up to its first dot. */
export function stemOf(path: string): string {
  return nameOf(path).split(".")[0] ?? "";
}
