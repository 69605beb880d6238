// Searches a project's files for the sites that no manifest or rule points to.

import { unique } from "../../base/lists.js";
import { extensionOf, stemOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import type { Context } from "../../commands/context.js";
import { counterNeedles } from "../../commands/count/count.js";
import { DEFAULTS } from "../../config/schema.js";
import { isOwnName } from "../../formats/components.js";
import { isVersionFile, readConstants, SPLIT_VERSION_NEEDLES } from "../../formats/constants.js";
import { readCounter } from "../../formats/counter.js";
import { versionsOf } from "../../formats/held.js";
import { versionInCounter } from "../../formats/in-text.js";
import { TAG_WORD } from "../../formats/markdown/tags.js";
import { isDocsVersion, MARKDOWN_EXTENSIONS, type Mention, readMarkdown } from "../../formats/markdown/versions.js";
import { readMarkers } from "../../formats/markers.js";
import { formatOf } from "../../formats/registry.js";
import type { Site } from "../../formats/site.js";
import { isDeclaredVersionFile } from "../../project/constants.js";
import type { Family } from "../../project/family.js";
import { type Layout, sourcesOf } from "../../project/layout.js";
import type { Needles } from "../../scan/tree.js";
import { formatVersion, type Version } from "../../version/version.js";

/** Each takes a pass over every source file. */
const MAX_VERSIONS_SEARCHED = 4;

function markerOf({ config }: Context): string {
  return config.settings.marker ?? DEFAULTS.marker;
}

/** With no version declared at the root, any constant may be the one. */
function needlesOf(context: Context, { tops, members }: Layout, declared: readonly Version[]): Needles {
  const marker = markerOf(context);
  const versions = [...declared, ...versionsOf(sourcesOf([...tops, ...members]))];
  const numbers = unique(versions.map((version) => version.numbers.join("."))).slice(0, MAX_VERSIONS_SEARCHED);
  const constants = declared.length > 0 ? numbers : [...numbers, "ersion", "ERSION"];
  const inCode = Object.entries(counterNeedles(context)).map(([extension, names]) => [
    extension,
    [...names, marker, ...constants, ...SPLIT_VERSION_NEEDLES],
  ]);
  const inDocs = MARKDOWN_EXTENSIONS.map((extension) => [extension, [marker, TAG_WORD]]);
  return Object.fromEntries([...inCode, ...inDocs, ["*", [marker]]]);
}

/** The files that may hold a constant, a counter, a marker or a tag. */
export async function candidateFiles(
  context: Context,
  layout: Layout,
  versions: readonly Version[],
  names: readonly string[],
  isOwn: (path: string) => boolean,
): Promise<TextFile[]> {
  const { tree, languages, config } = context;
  const { root, all } = layout;
  const isDeclared = isDeclaredVersionFile(all);
  // A constant in one of these binds even where it has been left behind at another version.
  const isLikely = (path: string): boolean => isVersionFile(path) || isDeclared(path) || isOwnName(stemOf(path), names);
  const likely = await tree.find(root, (path) => languages.of(path) !== undefined && isLikely(path));
  const hits = await tree.search(root, needlesOf(context, layout, versions));
  return tree.read(unique([...likely, ...hits]).filter((path) => isOwn(path) && path !== config.source?.path));
}

export function constantsIn(file: TextFile, { languages }: Context, names: readonly string[]): Site[] {
  const language = languages.of(file.path);
  return language && !formatOf(file.path) ? readConstants(file, language, names) : [];
}

export function countersIn(file: TextFile, { languages }: Context, known: readonly Version[] = []): Site[] {
  const language = languages.of(file.path);
  const mayHoldOne = language?.definition ?? language?.names.some((name) => file.text.includes(name));
  return mayHoldOne ? readCounter(file, languages).sites.map((counter) => versionInCounter(counter, known)) : [];
}

/** The tags that name the project. */
export function docsIn(
  file: TextFile,
  { config }: Context,
  { names, versions }: Pick<Family, "names" | "versions">,
): { sites: Site[]; complaints: Mention[] } {
  if (!MARKDOWN_EXTENSIONS.includes(extensionOf(file.path)) || !file.text.includes(TAG_WORD)) {
    return { sites: [], complaints: [] };
  }
  // What an earlier bump wrote has to be found whole, such as 1.2.3+build.
  const unusual = versions.map(formatVersion).filter((text) => !isDocsVersion(text));
  const { sites, complaints } = readMarkdown(file, [...(config.settings.docs?.also ?? []), ...unusual]);
  return {
    sites: sites.filter(({ about = "" }) => isOwnName(about, names)).map((site) => ({ ...site, about: undefined })),
    complaints: complaints.filter(({ component = "" }) => isOwnName(component, names)),
  };
}

export function markersIn(file: TextFile, context: Context, known: readonly Version[]): Site[] {
  return readMarkers(file, markerOf(context), known);
}
