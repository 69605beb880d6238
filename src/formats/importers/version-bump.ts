import type { TextFile } from "../../base/text.js";
import { parseToml } from "../../documents/toml.js";
import { Imported } from "./imported.js";

const FILES_OF_LANGUAGES: Record<string, string> = { docker: "Dockerfile", go: "*.go", javascript: "package.json" };

/** Other tools have a file of this name too. */
export function importVersionBump(file: TextFile): Imported | undefined {
  if (!/^\s*\[(docker|go|javascript)\]/m.test(file.text)) return undefined;
  const root = parseToml(file);
  const imported = new Imported();
  for (const [language, name] of Object.entries(FILES_OF_LANGUAGES)) {
    const table = root.at(language);
    if (table?.textAt("enabled") === "false") {
      imported.exclude.push(`**/${name}`, ...(language === "javascript" ? ["**/package-lock.json"] : []));
    } else {
      imported.rules.push(
        ...(table?.textsAt("directories") ?? []).map((folder) => ({
          path: `${folder}/${name}`.replace(/^(\.\/)+/, ""),
        })),
      );
    }
    imported.exclude.push(...(table?.textsAt("exclude_files") ?? []));
    imported.dropOthers(table, "enabled directories exclude_files", `${language}.`);
  }
  imported.dropOthers(root, Object.keys(FILES_OF_LANGUAGES).join(" "));
  return imported;
}
