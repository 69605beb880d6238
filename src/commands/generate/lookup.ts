import { homedir } from "node:os";
import { delimiter, isAbsolute } from "node:path";
import { readText } from "../../base/files.js";
import { absolute } from "../../base/paths.js";
import { BUILT_IN_TEMPLATES } from "./built-in.js";

export interface Template {
  /** Undefined for a built-in one. */
  path?: string;
  text: string;
}

function dataFolders(): string[] {
  const { XDG_DATA_HOME, XDG_DATA_DIRS } = process.env;
  const fallbacks = [".local/share", ...(process.platform === "darwin" ? ["Library/Application Support"] : [])];
  const own = XDG_DATA_HOME ? [XDG_DATA_HOME] : fallbacks.map((folder) => absolute(homedir(), folder));
  const shared = XDG_DATA_DIRS ? XDG_DATA_DIRS.split(delimiter) : ["/usr/local/share", "/usr/share"];
  return [...own, ...shared].filter(isAbsolute).map((folder) => absolute(folder, "autoversion/templates"));
}

/** The templates that a name may mean, best first: a path from `folder`, the user's, then the built-in one. */
export function templatesNamed(name: string, folder: string): Template[] {
  const type = name.replace(/\.jinja$/, "");
  const paths = [
    ...(/[./\\]/.test(name) ? [absolute(folder, name)] : []),
    ...dataFolders().map((data) => absolute(data, `${type}.jinja`)),
  ];
  const builtIn = Object.hasOwn(BUILT_IN_TEMPLATES, type) ? [{ text: BUILT_IN_TEMPLATES[type] as string }] : [];
  return [...paths.flatMap((path) => readText(path) ?? []), ...builtIn];
}
