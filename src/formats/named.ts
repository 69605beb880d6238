// A file that the user has pointed at, on the command line or with a rule that has only a path.
import { folderOf, stemOf } from "../base/paths.js";
import type { TextFile } from "../base/text.js";
import type { LanguageSet } from "../languages/language-set.js";
import { looksLikeVersion } from "../version/version.js";
import { readConstants } from "./constants.js";
import { readCounter } from "./counter.js";
import { readVersionFile } from "./ecosystems/plain.js";
import { readStamp } from "./generated.js";
import { holds, versionOf } from "./held.js";
import { versionInCounter } from "./in-text.js";
import { idByFolder, type Manifest, THE_PROJECT } from "./manifest.js";
import { formatOf } from "./registry.js";
import { type Site, textOf, withRole } from "./site.js";

/** The first becomes the source, and the others move along. */
function ledByFirst(sites: Site[]): Site[] {
  const [first, ...others] = sites;
  return first ? [{ ...first, role: "source" }, ...others] : [];
}

/** A lockfile or a Makefile that is named by itself states a version too. */
function promoted({ file, ecosystem, sites }: Manifest): Site[] {
  if (sites.some(({ role }) => role === "source")) return sites;
  const isOwn = ({ about }: Site): boolean =>
    [undefined, THE_PROJECT, idByFolder(ecosystem, folderOf(file.path))].includes(about);
  const copies = sites.filter(({ role }) => role === "copy");
  const lead =
    sites.find((site) => isOwn(site) && site.role !== "follower") ?? (copies.length === 1 ? copies[0] : undefined);
  const version = lead && versionOf(lead);
  return sites.map((site) =>
    version && site.about === lead.about && holds(site, version) ? { ...site, role: "source", about: undefined } : site,
  );
}

function sitesByContent(file: TextFile, languages: LanguageSet, names: readonly string[]): Site[] {
  const stamp = readStamp(file);
  if (stamp) return [{ ...stamp.site, role: "source" }];
  const language = languages.of(file.path);
  if (!language) return /^\s*\S+\s*$/.test(file.text) ? readVersionFile(file).sites : [];
  const constants = readConstants(file, language, [...names, stemOf(file.path)]);
  const counters = readCounter(file, languages)
    .sites.map((counter) => versionInCounter(counter))
    .filter((site) => looksLikeVersion(textOf(site)));
  const [clear, others] = [
    constants.filter(({ role }) => role === "source"),
    constants.filter(({ role }) => role !== "source"),
  ];
  return ledByFirst([...clear.map(withRole("echo")), ...others, ...counters]);
}

/** Reads it by its name's format, or that of `formatName`, and failing that by what it holds. */
export async function readNamed(
  file: TextFile,
  languages: LanguageSet,
  names: readonly string[],
  formatName: string = file.path,
): Promise<Manifest> {
  const manifest = (await formatOf(formatName)?.load())?.(file);
  if (!manifest) return { file, ecosystem: "named", sites: sitesByContent(file, languages, names) };
  return { ...manifest, secondary: false, sites: promoted(manifest) };
}
