// Searches the tree for the files that may hold a site. The search only saves time: reading every file gives the same.

import { asFailure, Failure } from "../../base/failure.js";
import { unique } from "../../base/lists.js";
import { DEFAULTS } from "../../config/schema.js";
import { SPLIT_VERSION_NEEDLES } from "../../formats/constants.js";
import { counterNeedles } from "../../formats/counter.js";
import { TAG_WORD } from "../../formats/markdown/tags.js";
import { MARKDOWN_EXTENSIONS } from "../../formats/markdown/versions.js";
import { SHEBANG } from "../../languages/scripts.js";
import type { Needles } from "../../scan/tree.js";
import type { Version } from "../../version/version.js";
import { numbersInText } from "../../version/version.js";
import type { Facts } from "../facts.js";
import type { Reading } from "./reading.js";

/** Each takes a pass over every file. With more, reading them all is quicker. */
const MAX_VERSIONS_SEARCHED = 8;

function needlesOf(versions: readonly Version[]): string[] {
  const needles = unique(versions.flatMap(numbersInText));
  return needles.length > MAX_VERSIONS_SEARCHED ? [""] : needles;
}

/** Where no version is known, any constant may be the one. */
export function searchNeedles({ languages }: Reading, { configs }: Facts, versions: readonly Version[]): Needles {
  const markers = unique([DEFAULTS.marker, ...configs.flatMap(({ config }) => config.settings.marker ?? [])]);
  const anywhere = [...needlesOf(versions), ...markers];
  const constants = versions.length > 0 ? SPLIT_VERSION_NEEDLES : [...SPLIT_VERSION_NEEDLES, "ersion", "ERSION"];
  const inCode = Object.entries(counterNeedles(languages)).map(([extension, names]) => [
    extension,
    [...anywhere, ...names, ...constants],
  ]);
  const inDocs = MARKDOWN_EXTENSIONS.map((extension) => [extension, [...anywhere, TAG_WORD]]);
  const inScripts = ["", [...anywhere, SHEBANG]];
  return Object.fromEntries([...inCode, ...inDocs, inScripts, ["*", anywhere]]);
}

/** Source code has to be readable. Any other file that is not only earns a warning. */
export async function readHits(
  { tree, languages }: Reading,
  paths: string[],
): Promise<Pick<Facts, "files" | "warnings">> {
  const all = await tree.read(paths).catch(asFailure);
  if (!(all instanceof Failure)) return { files: all, warnings: [] };
  const found: Pick<Facts, "files" | "warnings"> = { files: [], warnings: [] };
  for (const path of paths) {
    const read = await tree.read([path]).catch(asFailure);
    if (!(read instanceof Failure)) found.files.push(...read);
    else if (languages.of(path)) throw read;
    else found.warnings.push(`${read.message}, so it was not searched`);
  }
  return found;
}
