import type { Importer } from "./imported.js";
import { importBumpversionIni, importBumpversionToml } from "./importers/bumpversion.js";
import { importTag } from "./importers/tag.js";
import { importTbump } from "./importers/tbump.js";
import { importVbt } from "./importers/vbt.js";
import { importVersionBump } from "./importers/version-bump.js";
import { importVrzn } from "./importers/vrzn.js";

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
