// All finders of sites, put together in this one place.

import { ignoreFailure } from "../../base/failure.js";
import { globTest } from "../../base/globs.js";
import { extensionOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import type { Config, Rule } from "../../config/config.js";
import { DEFAULTS } from "../../config/schema.js";
import { readStamp } from "../../formats/generated.js";
import { type Known, sitesInCode } from "../../formats/in-code.js";
import { TAG_WORD } from "../../formats/markdown/tags.js";
import { isDocsVersion, MARKDOWN_EXTENSIONS, readMarkdown } from "../../formats/markdown/versions.js";
import { readMarkers } from "../../formats/markers.js";
import { namedFieldsIn } from "../../formats/named-field.js";
import { formatOfFile } from "../../formats/registry.js";
import { hasPattern, readRule, searchMatches } from "../../formats/rules.js";
import { lineOf, type Site } from "../../formats/site.js";
import { IGNORE_MARKER, markedLines } from "../../languages/marked-lines.js";
import { formatVersion, type Version } from "../../version/version.js";
import type { Facts } from "../facts.js";
import type { Learned } from "../sites/learn.js";
import { configVersionIn } from "./configured.js";
import type { Reading } from "./reading.js";

function docsIn(
  file: TextFile,
  { settings }: Config,
  versions: readonly Version[],
): Pick<Facts, "sites" | "complaints"> {
  if (!MARKDOWN_EXTENSIONS.includes(extensionOf(file.path)) || !file.text.includes(TAG_WORD)) {
    return { sites: [], complaints: [] };
  }
  // What an earlier bump wrote has to be found whole, such as 1.2.3+build.
  const unusual = versions.map(formatVersion).filter((text) => !isDocsVersion(text));
  return readMarkdown(file, [...(settings.docs?.also ?? []), ...unusual]);
}

/** The sites that no reader or rule gives. With `mayParse` off, a structured file is not parsed for its `version`. */
export async function findIn(
  file: TextFile,
  { config, languages }: Pick<Reading, "config" | "languages">,
  known: Known,
  mayParse: boolean,
): Promise<Pick<Facts, "sites" | "complaints">> {
  const docs = docsIn(file, config, known.versions);
  const sites = [
    ...sitesInCode(file, languages, known),
    ...readMarkers(file, config.settings.marker ?? DEFAULTS.marker, known.versions),
    ...docs.sites,
    ...(mayParse ? await namedFieldsIn(file) : []),
  ];
  return { sites, complaints: docs.complaints };
}

export function rulesFor(path: string, { settings, folder }: Config): Rule[] {
  return settings.file?.filter((rule) => globTest(folder, [rule.path])(path)) ?? [];
}

/** Every site in another revision of a file, whoever's version it is. What does not parse has no sites. */
export async function sitesInRevision(
  file: TextFile,
  reading: Pick<Reading, "config" | "languages">,
  known: Known = { names: [], versions: [] },
  learned: readonly Learned[] = [],
): Promise<Site[]> {
  const rules = rulesFor(file.path, reading.config).filter(({ ignore }) => !ignore);
  const searches = learned.filter((line) => line.file.path === file.path);
  const lines = searches.flatMap(({ search }) => searchMatches(file, search, known.versions));
  if (rules.some(({ template }) => template)) return [readStamp(file)?.site ?? [], lines].flat();
  const format = formatOfFile(file, rules.find((rule) => rule.format)?.format);
  const finders: (() => Promise<Site[]>)[] = [
    async () => (await format?.load())?.(file).sites ?? [],
    async () => (file.path === reading.config.source?.path ? configVersionIn(file) : []),
    async () => (await findIn(file, reading, known, !format)).sites,
    ...rules.filter(hasPattern).map((rule) => () => readRule(file, rule, known.versions)),
  ];
  const results = await Promise.all(finders.map((find) => find().catch(ignoreFailure)));
  const ignored = markedLines(file, IGNORE_MARKER).map(({ number }) => number);
  return [...results.flatMap((sites) => sites ?? []).filter((site) => !ignored.includes(lineOf(site))), ...lines];
}
