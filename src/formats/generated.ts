// The line that identifies a generated version file, in versionah's form and in shtool's.
import type { TextFile } from "../base/text.js";
import { isoDate } from "../version/placeholders.js";
import { strftime } from "../version/strftime.js";
import { formatVersion, parseVersion, type Version } from "../version/version.js";
import { type Site, siteOf } from "./site.js";

export const GENERATED_KIND = "generated";

export interface Stamp {
  name: string;
  version: Version;
  date: Date;
  shtool: boolean;
}

const MAGIC_LINE = /This is (.{1,200}?)(, V| v)ersion (\d\S*) \((\d{4}-\d\d-\d\d|\d\d?-[A-Z][a-z]{2}-\d{4})\)/d;

export function magicLine({ name, version, date, shtool }: Stamp): string {
  return shtool
    ? `This is ${name}, Version ${formatVersion(version)} (${strftime(date, "%d-%b-%Y")})`
    : `This is ${name} version ${formatVersion(version)} (${isoDate(date)})`;
}

export function readStamp(file: TextFile): (Stamp & { site: Site }) | undefined {
  const match = MAGIC_LINE.exec(file.text);
  const [, name = "", form, versionText = "", day = ""] = match ?? [];
  const [start = 0, end = 0] = match?.indices?.[3] ?? [];
  const version = parseVersion(versionText);
  const date = new Date(/[a-z]/.test(day) ? `${day.replaceAll("-", " ")} UTC` : day);
  if (!version || Number.isNaN(date.getTime())) return undefined;
  return {
    name,
    version,
    date,
    shtool: form === ", V",
    site: siteOf(file, { start, end }, "full", GENERATED_KIND, "generated"),
  };
}
