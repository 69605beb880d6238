// Every built-in format. A reader loads when a file needs it, and its parser with it.

import { nameOf } from "../base/paths.js";
import type { TextFile } from "../base/text.js";
import { APP_FORMATS } from "./registry/apps.js";
import type { Format } from "./registry/format.js";
import { JAVASCRIPT_FORMATS } from "./registry/javascript.js";
import { LANGUAGE_FORMATS } from "./registry/languages.js";
import { PACKAGE_FORMATS } from "./registry/packages.js";

export const FORMATS: readonly Format[] = [
  ...JAVASCRIPT_FORMATS,
  ...PACKAGE_FORMATS,
  ...APP_FORMATS,
  ...LANGUAGE_FORMATS,
];

const NAMED = FORMATS.flatMap((format) => format.names.map((name): [string, Format] => [name.toLowerCase(), format]));
const BY_NAME = new Map(NAMED);
const IN_FOLDERS = NAMED.filter(([name]) => name.includes("/"));
const WILDCARDS = NAMED.filter(([name]) => name.includes("*")).map(([name, format]) => ({
  ends: name.split("*"),
  format,
}));

/** The format that a file of this name may have. */
export function possibleFormatOf(path: string): Format | undefined {
  const name = nameOf(path).toLowerCase();
  return (
    BY_NAME.get(name) ??
    IN_FOLDERS.find(([end]) => end.endsWith(name) && `/${path.toLowerCase()}`.endsWith(`/${end}`))?.[1] ??
    WILDCARDS.find(({ ends: [start = "", end = ""] }) => name.startsWith(start) && name.endsWith(end))?.format
  );
}

/** The format that the name alone tells. */
export function formatOf(path: string): Format | undefined {
  const format = possibleFormatOf(path);
  return format?.telltales ? undefined : format;
}

/** The format that a file has by its name and its text, or that of `formatName` whatever it holds. */
export function formatOfFile({ path, text }: TextFile, formatName: string = path): Format | undefined {
  const format = possibleFormatOf(formatName);
  const isTold = formatName !== path || (format?.telltales?.some((telltale) => text.includes(telltale)) ?? true);
  return isTold ? format : undefined;
}
