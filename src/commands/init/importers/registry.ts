import { importBumpversionIni, importBumpversionToml } from "./bumpversion.js";
import type { Importer } from "./imported.js";
import { importTag } from "./tag.js";
import { importTbump } from "./tbump.js";
import { importVbt } from "./vbt.js";
import { importVersionBump } from "./version-bump.js";
import { importVrzn } from "./vrzn.js";

/** The first that finds a config is the one that is imported. */
export const IMPORTERS: readonly [name: string, importer: Importer][] = [
  [".bumpversion.cfg", importBumpversionIni],
  [".bumpversion.toml", importBumpversionToml],
  ["tbump.toml", importTbump],
  [".tag.toml", importTag],
  ["vrzn.toml", importVrzn],
  ["vbt.config.json", importVbt],
  [".bump", importVersionBump],
  ["setup.cfg", importBumpversionIni],
  ["pyproject.toml", importBumpversionToml],
  ["pyproject.toml", importTbump],
  ["pyproject.toml", importVrzn],
];
