import { UsageFailure } from "../base/failure.js";
import { inStoredCase, readText, realPath } from "../base/files.js";
import { absolute, folderOf, nameOf, upwardFrom } from "../base/paths.js";
import { CONFIG_NAME, type Config } from "./config.js";

/** The named config, or else the nearest one from `cwd` up to `top`. */
export async function loadConfig(cwd: string, top: string | undefined, named: string | undefined): Promise<Config> {
  const candidates = named
    ? [absolute(cwd, named)]
    : upwardFrom(cwd, top).map((folder) => absolute(folder, CONFIG_NAME));
  for (const path of candidates) {
    const source = readText(named ? inStoredCase(absolute(realPath(folderOf(path)), nameOf(path))) : path);
    if (source) return (await import("./parse.js")).parseConfig(source);
  }
  if (named) throw new UsageFailure(`${candidates[0]}: no such config file`, "Check the path after --config.");
  return { settings: {}, folder: cwd };
}
