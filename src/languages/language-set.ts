import { extensionOf } from "../base/paths.js";
import { LANGUAGES, type Language } from "./registry.js";
import { GENERIC } from "./syntaxes.js";

/** A `[language.*]` table of the config. */
export interface LanguageSettings {
  enabled?: boolean;
  extensions?: string[];
  definition?: string;
  stop?: string;
}

const ALIASES: Record<string, string> = { js: "javascript", ts: "typescript", objc: "objective-c", bash: "shell" };

export function builtInLanguage(key: string): Language | undefined {
  const wanted = ALIASES[key] ?? key.toLowerCase();
  return LANGUAGES.find(({ id, name }) => id === wanted || name.toLowerCase() === wanted);
}

function configured(key: string, settings: LanguageSettings): Language {
  const base = builtInLanguage(key) ?? { id: key, name: key, extensions: [], syntax: GENERIC, names: [], forms: [] };
  return {
    ...base,
    extensions: settings.extensions?.map((extension) => extension.replace(/^\./, "").toLowerCase()) ?? base.extensions,
    furtherExtensions: settings.extensions ? [] : base.furtherExtensions,
    definition: settings.definition,
    example: settings.definition ? undefined : base.example,
    stop: (settings.stop ?? base.stop) || undefined,
  };
}

export function countedExtensionsOf({ extensions, furtherExtensions = [] }: Language): string[] {
  return [...extensions, ...furtherExtensions];
}

/** The built-in languages with the config's changes. */
export class LanguageSet {
  readonly all: readonly Language[];
  private readonly byExtension = new Map<string, Language>();

  constructor(settings: Record<string, LanguageSettings> = {}) {
    const entries = Object.entries(settings);
    const changed = entries.filter(([, { enabled }]) => enabled !== false).map((entry) => configured(...entry));
    const replaced = entries.map(([key]) => builtInLanguage(key));
    // The first language with an extension reads it, so the config's come first.
    this.all = [...changed, ...LANGUAGES.filter((language) => !replaced.includes(language))];
    for (const language of this.all.toReversed()) {
      for (const extension of language.extensions) this.byExtension.set(extension, language);
    }
  }

  of(path: string): Language | undefined {
    return this.byExtension.get(extensionOf(path));
  }

  /** The language whose definition is counted in this file. */
  countedIn(path: string): Language | undefined {
    return this.of(path) ?? this.all.find(({ furtherExtensions }) => furtherExtensions?.includes(extensionOf(path)));
  }
}
