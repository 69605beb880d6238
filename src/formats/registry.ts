// Every built-in format. A reader loads when a file needs it, and its parser with it.

import { nameOf } from "../base/paths.js";
import type { TextFile } from "../base/text.js";
import { APP_FORMATS } from "./registry/apps.js";
import type { Format } from "./registry/format.js";
import { JAVASCRIPT_FORMATS } from "./registry/javascript.js";
import { LANGUAGE_FORMATS } from "./registry/languages.js";
import { PACKAGE_FORMATS } from "./registry/packages.js";
import { RELEASE_TOOL_FORMATS } from "./registry/release-tools.js";

export const FORMATS: readonly Format[] = [
  ...JAVASCRIPT_FORMATS,
  ...RELEASE_TOOL_FORMATS,
  ...PACKAGE_FORMATS,
  ...APP_FORMATS,
  ...LANGUAGE_FORMATS,
];

const NAMED = FORMATS.flatMap((format) => format.names.map((name): [string, Format] => [name.toLowerCase(), format]));
const BY_NAME = new Map(NAMED);
const PATTERNS = NAMED.filter(([name]) => /[*/]/.test(name)).map(([name, format]) => {
  const [start = "", end = start] = nameOf(name).split("*");
  return { folder: `/${name.slice(0, name.lastIndexOf("/") + 1)}`, start, end, isWhole: !name.includes("*"), format };
});

/** The format that a file of this name may have. */
export function possibleFormatOf(path: string): Format | undefined {
  const name = nameOf(path).toLowerCase();
  const fits = ({ folder, start, end, isWhole }: (typeof PATTERNS)[number]): boolean =>
    (isWhole ? name === start : name.startsWith(start) && name.endsWith(end)) &&
    `/${path.toLowerCase()}`.endsWith(folder + name);
  return BY_NAME.get(name) ?? PATTERNS.find(fits)?.format;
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
