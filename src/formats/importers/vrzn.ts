import { nameOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { parseToml } from "../../documents/toml.js";
import { Imported } from "./imported.js";

const PLACEHOLDERS = {
  ...Object.fromEntries(["{version}", "{base}", "{major}", "{minor}", "{patch}"].map((name) => [name, name])),
  "{info_tuple}": "{tuple}",
};

/** Presets that read a manifest, whatever the file is called. */
const FORMATS: Record<string, string> = {
  "pyproject-version": "pyproject.toml",
  "cmake-project": "CMakeLists.txt",
  "cargo-toml": "Cargo.toml",
  "maven-pom": "pom.xml",
  "gradle-version": "build.gradle",
};

function regexesOf(preset: string, prefix = ""): string[] | undefined {
  if (preset === "package-json") return [String.raw`"version"\s*:\s*"{version}"`];
  if (preset === "python-dunder") return [String.raw`__version__\b[^=\n]*=\s*["']{version}`];
  if (preset === "python-version-info") return [String.raw`__version_info__\b[^=\n]*=\s*\({tuple}`];
  if (preset !== "c-define") return undefined;
  return ["major", "minor", "patch"].map(
    (part) => String.raw`#\s*define\s+${prefix}_(?:VERSION_)?${part.toUpperCase()}\s+{${part}}`,
  );
}

export function importVrzn(file: TextFile): Imported | undefined {
  const root = nameOf(file.path) === "pyproject.toml" ? parseToml(file).at("tool", "vrzn") : parseToml(file);
  if (!root) return undefined;
  const imported = new Imported(PLACEHOLDERS, /\{[a-z_]+\}/g);
  for (const table of root.all("locations", "*")) {
    const [path = "", preset = "custom", template = ""] = ["file", "type", "template"].map((key) => table.textAt(key));
    const format = nameOf(path) === "package.json" ? "package.json" : FORMATS[preset];
    if (format) imported.rules.push({ path, format: nameOf(path).startsWith(format) ? undefined : format });
    else {
      for (const regex of regexesOf(preset, table.textAt("prefix")) ?? [imported.translate(template)]) {
        imported.addRule(path, "regex", regex, template || preset);
      }
    }
    imported.dropOthers(table, "file type template prefix label", `${path}: `);
  }
  imported.dropOthers(root, "locations");
  return imported;
}
