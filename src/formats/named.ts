// A file that the user has pointed at, on the command line or with a rule that has only a path.

import { unique } from "../base/lists.js";
import { folderOf, stemOf } from "../base/paths.js";
import type { TextFile } from "../base/text.js";
import type { LanguageSet } from "../languages/language-set.js";
import { languageOfScript } from "../languages/scripts.js";
import { looksLikeVersion } from "../version/version.js";
import { isProjectPrefix } from "./components.js";
import { hasClearName } from "./constants.js";
import { readVersionFile } from "./ecosystems/plain.js";
import { readStamp } from "./generated.js";
import { holds, versionOf } from "./held.js";
import { sitesInCode } from "./in-code.js";
import { idByFolder, type Manifest, NO_ECOSYSTEM, THE_PROJECT } from "./manifest.js";
import { formatOfFile } from "./registry.js";
import { type Site, seenAs, textOf } from "./site.js";

/** The first states the version, and the others may repeat it. */
function ledByFirst(sites: Site[]): Site[] {
  return sites.map((site, index) =>
    seenAs(index === 0 ? "field" : site.seen === "counter" ? "counter" : "extra")(site),
  );
}

/** A lockfile or a Makefile that is named by itself states a version too. */
function promoted({ file, ecosystem, sites }: Manifest): Site[] {
  if (sites.some(({ seen }) => seen === "field")) return sites;
  const isOwn = ({ about }: Site): boolean =>
    [undefined, THE_PROJECT, idByFolder(ecosystem, folderOf(file.path))].includes(about);
  const exact = sites.filter(({ seen }) => seen === "lock" || seen === "reference");
  const lead =
    sites.find((site) => isOwn(site) && site.seen !== "build-number") ?? (exact.length === 1 ? exact[0] : undefined);
  const version = lead && versionOf(lead);
  return sites.map((site) =>
    version && site.about === lead.about && holds(site, version) ? { ...site, seen: "field", about: undefined } : site,
  );
}

function sitesByContent(file: TextFile, languages: LanguageSet, projectNames: readonly string[]): Site[] {
  const stamp = readStamp(file);
  if (stamp) return [stamp.site];
  const language = languages.of(file.path) ?? languageOfScript(file, languages);
  if (!language) return /^\s*\S+\s*$/.test(file.text) ? readVersionFile(file).sites : [];
  const names = [...projectNames, stemOf(file.path)];
  const sites = sitesInCode(file, languages, { names, versions: [] });
  const constants = sites.filter(({ constant }) => constant && isProjectPrefix(constant.prefix, names));
  const counters = sites.filter((site) => site.seen !== "constant" && looksLikeVersion(textOf(site)));
  const clear = constants.filter((site) => hasClearName(site, names));
  return ledByFirst(unique([...clear, ...constants, ...counters]));
}

/** Reads it by its name's format, or that of `formatName`, and failing that by what it holds. */
export async function readNamed(
  file: TextFile,
  languages: LanguageSet,
  names: readonly string[],
  formatName: string = file.path,
  /** The same file, where it has been read together with the other manifests already. */
  connected?: Manifest,
): Promise<Manifest> {
  const format = formatOfFile(file, formatName);
  const manifest = connected ?? (await format?.load())?.(file);
  if (!manifest || (format?.telltales && manifest.sites.length === 0)) {
    return { file, ecosystem: NO_ECOSYSTEM, sites: sitesByContent(file, languages, names) };
  }
  const inCode = format?.telltales
    ? sitesByContent(file, languages, [...names, ...(manifest.name ? [manifest.name] : [])])
    : [];
  const sites = [
    ...promoted(manifest),
    ...inCode.map((site) => (site.seen === "field" ? seenAs("extra")(site) : site)),
  ];
  return { ...manifest, accessory: false, unpublished: false, tooling: false, sites };
}
