import type { LanguageSet } from "./language-set.js";
import type { Language } from "./registry.js";

/** Files that give a project's language away. The first row wins, since a package.json often only holds tools. */
const TELLTALES: readonly [name: RegExp, language: string][] = [
  [/^go\.mod$/, "go"],
  [/^(pyproject\.toml|setup\.py|setup\.cfg)$/, "python"],
  [/^Cargo\.toml$/, "rust"],
  [/^composer\.json$/, "php"],
  [/^pubspec\.yaml$/, "dart"],
  [/^mix\.exs$/, "elixir"],
  [/^Package\.swift$/, "swift"],
  [/^build\.sbt$/, "scala"],
  [/^build\.gradle\.kts$/, "kotlin"],
  [/^(pom\.xml|build\.gradle)$/, "java"],
  [/\.(csproj|sln)$/, "csharp"],
  [/\.gemspec$/, "ruby"],
  [/\.cabal$/, "haskell"],
  [/^Project\.toml$/, "julia"],
  [/^DESCRIPTION$/, "r"],
  [/^(tsconfig\.json|deno\.jsonc?)$/, "typescript"],
  [/^package\.json$/, "javascript"],
];

/** From file names alone: the language of a manifest, or else that of the most files. */
export function guessLanguage(names: readonly string[], languages: LanguageSet): Language | undefined {
  const [declared] = TELLTALES.filter(([pattern]) => names.some((name) => pattern.test(name))).flatMap(([, id]) =>
    languages.all.filter((language) => language.id === id),
  );
  if (declared) return declared;
  const counts = new Map<Language, number>();
  for (const name of names) {
    const language = languages.countedIn(name);
    if (language) counts.set(language, (counts.get(language) ?? 0) + 1);
  }
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
}
