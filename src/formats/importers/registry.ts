import type { TextFile } from "../../base/text.js";
import type { Imported, Importer } from "./imported.js";

const bumpversionIni = async (): Promise<Importer> => (await import("./bumpversion.js")).importBumpversionIni;
const bumpversionToml = async (): Promise<Importer> => (await import("./bumpversion.js")).importBumpversionToml;
const tbump = async (): Promise<Importer> => (await import("./tbump.js")).importTbump;
const vrzn = async (): Promise<Importer> => (await import("./vrzn.js")).importVrzn;

/** A file that many tools share has a `telltale`: a text without which it need not be parsed. */
const IMPORTERS: readonly [name: string, load: () => Promise<Importer>, telltale?: string][] = [
  [".bumpversion.cfg", bumpversionIni],
  [".bumpversion.toml", bumpversionToml],
  ["tbump.toml", tbump],
  [".tag.toml", async () => (await import("./tag.js")).importTag],
  ["vrzn.toml", vrzn],
  ["vbt.config.json", async () => (await import("./vbt.js")).importVbt],
  [".bump", async () => (await import("./version-bump.js")).importVersionBump],
  ["setup.cfg", bumpversionIni, "bumpversion"],
  ["pyproject.toml", bumpversionToml, "bumpversion"],
  ["pyproject.toml", tbump, "tbump"],
  ["pyproject.toml", vrzn, "vrzn"],
];

export const IMPORTED_NAMES: ReadonlySet<string> = new Set(IMPORTERS.map(([name]) => name));

/** The first config among the files of one folder. */
export async function firstImport(
  fileNamed: (name: string) => TextFile | undefined,
): Promise<{ name: string; imported: Imported } | undefined> {
  for (const [name, load, telltale = ""] of IMPORTERS) {
    const file = fileNamed(name);
    const imported = file?.text.includes(telltale) && (await load())(file);
    if (imported) return { name, imported };
  }
  return undefined;
}
