// The sites in source code: version constants and `AutoVersion` definitions.

import { folderOf, nameOf, stemOf } from "../base/paths.js";
import type { TextFile } from "../base/text.js";
import type { LanguageSet } from "../languages/language-set.js";
import { languageOfScript } from "../languages/scripts.js";
import type { Version } from "../version/version.js";
import { readConstants } from "./constants.js";
import { readCounter } from "./counter.js";
import { readDeclaredFile } from "./declared-file.js";
import { versionInCounter } from "./in-text.js";
import { formatOf } from "./registry.js";
import type { Site } from "./site.js";

export interface Known {
  /** What the packages around the file are called. */
  names: readonly string[];
  /** The full names of the constants that their manifests take their version from. */
  constants?: readonly string[];
  /** One of their manifests takes its version from this file. */
  isDeclared?: boolean;
  /** Only these are found with an unusual suffix. */
  versions: readonly Version[];
}

export function countersIn(file: TextFile, languages: LanguageSet, versions: readonly Version[] = []): Site[] {
  const language = languages.countedIn(file.path);
  const mayHoldOne = language?.definition ?? language?.names.some((name) => file.text.includes(name));
  return mayHoldOne ? readCounter(file, languages).sites.map((counter) => versionInCounter(counter, versions)) : [];
}

/** A manifest's constants are left to its reader. */
export function sitesInCode(file: TextFile, languages: LanguageSet, known: Known): Site[] {
  const { names, constants, isDeclared, versions } = known;
  const language = formatOf(file.path) ? undefined : (languages.of(file.path) ?? languageOfScript(file, languages));
  const owners = names.length > 0 ? names : [stemOf(file.path), nameOf(folderOf(file.path))];
  return [
    ...(language ? readConstants(file, language, owners, constants) : []),
    ...(!language && isDeclared ? readDeclaredFile(file) : []),
    ...countersIn(file, languages, versions),
  ];
}
