import { readdirSync } from "node:fs";
import { upwardFrom } from "../base/paths.js";
import { guessLanguage } from "../languages/guess.js";
import { countedExtensionsOf } from "../languages/language-set.js";
import { type Options, openContext } from "./context.js";

export interface LanguageReport {
  /** Its key under `[language]` in the config. */
  id: string;
  name: string;
  extensions: readonly string[];
  /** One to paste, or the config's regex. */
  definition: string;
  stop?: string;
}

export async function languages(options: Options = {}): Promise<LanguageReport[]> {
  const context = await openContext({ ...options, staged: false });
  return context.languages.all.map((language) => ({
    id: language.id,
    name: language.name,
    extensions: countedExtensionsOf(language),
    definition: language.example ?? `/${language.definition}/`,
    stop: language.stop,
  }));
}

/** A folder that cannot be listed only makes the guess worse. */
function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** A definition in the language that the project seems to be written in. It lists a few folders and reads no manifest. */
export async function definitionToPaste(
  options: Options = {},
): Promise<Pick<LanguageReport, "name" | "definition" | "stop"> | undefined> {
  const { cwd, repository, languages } = await openContext({ ...options, staged: false });
  for (const folder of upwardFrom(cwd, repository?.top ?? cwd)) {
    const language = guessLanguage([...namesIn(folder), ...namesIn(`${folder}/src`)], languages);
    if (language?.example) return { name: language.name, definition: language.example, stop: language.stop };
  }
  return undefined;
}
