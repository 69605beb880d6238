// Searches the tree for the files that may hold a site. The search only saves time: reading every file gives the same.

import { asFailure, Failure } from "../../base/failure.js";
import { unique } from "../../base/lists.js";
import { DEFAULTS } from "../../config/schema.js";
import { bareName, lastPartOf, PROJECT_PREFIXES } from "../../formats/components.js";
import { counterNeedles } from "../../formats/counter.js";
import { TAG_WORD } from "../../formats/markdown/tags.js";
import { MARKDOWN_EXTENSIONS } from "../../formats/markdown/versions.js";
import { SHEBANG } from "../../languages/scripts.js";
import type { Needle, Needles } from "../../scan/tree.js";
import { numbersInText, type Version, withoutPadding } from "../../version/version.js";
import type { Facts } from "../facts.js";
import { constantsNamedBy } from "../survey/constants.js";
import { Layout } from "../survey/layout.js";
import type { Reading } from "./reading.js";

/** Each takes a pass over every file. With more, reading them all is quicker. */
const MAX_VERSIONS_SEARCHED = 8;

/** Enough to find the project's own constants by. The regex has to stay small. */
const MAX_NAMES = 50;

function versionNeedles(versions: readonly Version[]): string[] {
  const needles = unique(versions.flatMap(numbersInText));
  return needles.length > MAX_VERSIONS_SEARCHED ? [""] : needles;
}

/** A regex source for the start of a constant's name that may mean the project, up to the word `version` or `major`. */
function projectPrefix({ manifests }: Facts): string {
  const names = unique(manifests.flatMap(({ name }) => name ?? []).map(bareName));
  const words = [...PROJECT_PREFIXES, ...names.map((name) => [...name].join("_?"))];
  return names.length > MAX_NAMES ? "" : String.raw`\b_*k?(?:lib_?)?(?:${words.join("|")})?_*`;
}

/** A version in several parts has no text of its own to look for, but its major number follows the word `major`. */
function splitNeedles(facts: Facts, versions: readonly Version[]): Needle[] {
  const majors = unique(versions.map(({ numbers }) => withoutPadding(numbers[0] ?? "")));
  const [name, number] =
    majors.length > 0
      ? ["", `0*(?:${majors.join("|")})`]
      : [`${projectPrefix(facts)}(?:ver(?:sion)?_?)?`, String.raw`\d+`];
  const around = String.raw`${name}major\w{0,15}\b[^\n,;)]{0,80}?\b${number}[ul]*(?![\w.])`;
  return ["MAJOR", "ajor"].map((text) => ({ text, around }));
}

/** Where no version is known, any constant that is named for the project's may hold it. */
function constantNeedles(facts: Facts): Needle[] {
  const declared = constantsNamedBy(new Layout(facts).packages).map((fullName) => lastPartOf(fullName));
  const around = String.raw`${projectPrefix(facts)}version\w{0,10}\b[^]{0,160}?["'\x60(=[{/]\s{0,80}v?\d+[.,!]`;
  return [...declared, ...["ERSION", "ersion"].map((text) => ({ text, around }))];
}

export function searchNeedles({ languages }: Reading, facts: Facts, versions: readonly Version[]): Needles {
  const markers = unique(facts.configs.flatMap(({ config }) => config.settings.marker ?? []));
  const anywhere = [...versionNeedles(versions), ...unique([DEFAULTS.marker, ...markers])];
  const constants = [...splitNeedles(facts, versions), ...(versions.length > 0 ? [] : constantNeedles(facts))];
  const tuples = ["__version", "version_info", "VERSION = ("];
  const inCode = Object.entries(counterNeedles(languages)).map(([extension, names]) => [
    extension,
    [...anywhere, ...names, ...constants, ...(languages.of(`.${extension}`)?.id === "python" ? tuples : [])],
  ]);
  const inDocs = MARKDOWN_EXTENSIONS.map((extension) => [extension, [...anywhere, TAG_WORD]]);
  const inScriptsAndMakefiles = ["", [...anywhere, SHEBANG, ...constants]];
  return Object.fromEntries([...inCode, ...inDocs, inScriptsAndMakefiles, ["*", anywhere]]);
}

/** Source code has to be readable. Any other file that is not only earns a warning. */
export async function readHits(
  { tree, languages }: Reading,
  paths: string[],
): Promise<Pick<Facts, "files" | "warnings">> {
  const all = await tree.read(paths).catch(asFailure);
  if (!(all instanceof Failure)) return { files: all, warnings: [] };
  const result: Pick<Facts, "files" | "warnings"> = { files: [], warnings: [] };
  for (const path of paths) {
    const read = await tree.read([path]).catch(asFailure);
    if (!(read instanceof Failure)) result.files.push(...read);
    else if (languages.of(path)) throw read;
    else result.warnings.push(`${read.message}, so it was not searched`);
  }
  return result;
}
