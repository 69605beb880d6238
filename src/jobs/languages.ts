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
  return context.languages.all.map(({ id, name, extensions, example, definition, stop }) => ({
    id,
    name,
    extensions,
    definition: example ?? `/${definition}/`,
    stop,
  }));
}
