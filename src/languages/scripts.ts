// Scripts without an extension, whose first line says their language.

import { extensionOf } from "../base/paths.js";
import type { TextFile } from "../base/text.js";
import type { LanguageSet } from "./language-set.js";
import type { Language } from "./registry.js";

export const SHEBANG = "#!";

const INTERPRETERS: readonly [name: RegExp, language: string][] = [
  [/^(?:ba|da|z|k|a)?sh$/, "shell"],
  [/^(?:python|pypy|uv)$/, "python"],
  [/^(?:node|nodejs|bun)$/, "javascript"],
  [/^(?:deno|tsx|ts-node)$/, "typescript"],
  [/^ruby$/, "ruby"],
  [/^perl$/, "perl"],
  [/^php$/, "php"],
  [/^lua(?:jit)?$/, "lua"],
  [/^pwsh$/, "powershell"],
  [/^Rscript$/, "r"],
  [/^elixir$/, "elixir"],
  [/^julia$/, "julia"],
  [/^groovy$/, "groovy"],
];

/** A generated script, such as `configure`, is its generator's to rewrite. */
export function languageOfScript({ path, text }: TextFile, languages: LanguageSet): Language | undefined {
  if (extensionOf(path) !== "" || !text.startsWith(SHEBANG)) return undefined;
  const [first = "", ...next] = text.slice(SHEBANG.length, 1000).split(/\r\n|\r|\n/, 5);
  if (next.some((line) => /\bgenerated (?:automatically )?(?:by|from)\b|do not edit/i.test(line))) return undefined;
  const words = first.split(/\s+/).map((word) => word.replace(/^.*\//, ""));
  const program = words.find((word) => word !== "env" && /^\w[^=]*$/.test(word))?.replace(/[\d.]+$/, "") ?? "";
  const id = INTERPRETERS.find(([name]) => name.test(program))?.[1];
  return languages.all.find((language) => language.id === id);
}
