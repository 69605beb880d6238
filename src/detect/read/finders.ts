// All finders of sites, put together in this one place.

import { ignoreFailure } from "../../base/failure.js";
import { globTest } from "../../base/globs.js";
import { extensionOf, folderOf, nameOf, stemOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import type { Config, Rule } from "../../config/config.js";
import { DEFAULTS } from "../../config/schema.js";
import { readConstants } from "../../formats/constants.js";
import { readCounter } from "../../formats/counter.js";
import { readDeclaredFile } from "../../formats/declared-file.js";
import { readStamp } from "../../formats/generated.js";
import { versionInCounter } from "../../formats/in-text.js";
import { TAG_WORD } from "../../formats/markdown/tags.js";
import { isDocsVersion, MARKDOWN_EXTENSIONS, readMarkdown } from "../../formats/markdown/versions.js";
import { readMarkers } from "../../formats/markers.js";
import { namedFieldsIn } from "../../formats/named-field.js";
import { formatOf, formatOfFile } from "../../formats/registry.js";
import { hasPattern, readRule } from "../../formats/rules.js";
import { lineOf, type Site } from "../../formats/site.js";
import type { LanguageSet } from "../../languages/language-set.js";
import { IGNORE_MARKER, markedLines } from "../../languages/marked-lines.js";
import { languageOfScript } from "../../languages/scripts.js";
import { formatVersion, type Version } from "../../version/version.js";
import type { Facts } from "../facts.js";
import { configVersionIn } from "./configured.js";
import type { Reading } from "./reading.js";

export interface Known {
  /** What the packages around the file are called. */
  names: readonly string[];
  /** The full names of the constants that their manifests take their version from. */
  constants?: readonly string[];
  /** The paths of the files that they take it from. */
  declaredFiles?: readonly string[];
  /** Only these are found with an unusual suffix. */
  versions: readonly Version[];
}

export function countersIn(file: TextFile, languages: LanguageSet, versions: readonly Version[] = []): Site[] {
  const language = languages.countedIn(file.path);
  const mayHoldOne = language?.definition ?? language?.names.some((name) => file.text.includes(name));
  return mayHoldOne ? readCounter(file, languages).sites.map((counter) => versionInCounter(counter, versions)) : [];
}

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

/** The constants, counters, markers and Markdown tags in a file. */
export function findIn(
  file: TextFile,
  { config, languages }: Pick<Reading, "config" | "languages">,
  { names, constants, declaredFiles, versions }: Known,
): Pick<Facts, "sites" | "complaints"> {
  const language = formatOf(file.path) ? undefined : (languages.of(file.path) ?? languageOfScript(file, languages));
  const docs = docsIn(file, config, versions);
  const sites = [
    ...(language
      ? readConstants(
          file,
          language,
          names.length > 0 ? names : [stemOf(file.path), nameOf(folderOf(file.path))],
          constants,
        )
      : []),
    ...(!language && declaredFiles?.includes(file.path) ? readDeclaredFile(file) : []),
    // A whole number cannot hold a version, so a bump has nothing to do with it.
    ...countersIn(file, languages, versions).filter(({ seen }) => seen === "counter"),
    ...readMarkers(file, config.settings.marker ?? DEFAULTS.marker, versions),
    ...docs.sites,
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
): Promise<Site[]> {
  const rules = rulesFor(file.path, reading.config).filter(({ ignore }) => !ignore);
  if (rules.some(({ template }) => template)) return [readStamp(file)?.site ?? []].flat();
  const format = formatOfFile(file, rules.find((rule) => rule.format)?.format);
  const finders: (() => Promise<Site[]>)[] = [
    async () => (await format?.load())?.(file).sites ?? [],
    async () => (file.path === reading.config.source?.path ? configVersionIn(file) : []),
    async () => findIn(file, reading, known).sites,
    async () => (format ? [] : namedFieldsIn(file)),
    async () => countersIn(file, reading.languages).filter(({ seen }) => seen === "build-number"),
    ...rules.filter(hasPattern).map((rule) => () => readRule(file, rule, known.versions)),
  ];
  const results = await Promise.all(finders.map((find) => find().catch(ignoreFailure)));
  const ignored = markedLines(file, IGNORE_MARKER).map(({ number }) => number);
  return results.flatMap((sites) => sites ?? []).filter((site) => !ignored.includes(lineOf(site)));
}
