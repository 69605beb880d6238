import { constants, mkdirSync, writeFileSync } from "node:fs";
import { isAbsolute } from "node:path";
import { statusOf } from "../base/files.js";
import { absolute, upwardFrom } from "../base/paths.js";

/** Overwrites the log of the last run. It never fails. */
export function writeLog(lines: readonly string[]): void {
  const { XDG_CONFIG_HOME = "", HOME, USERPROFILE } = process.env;
  const home = HOME || USERPROFILE;
  const base = isAbsolute(XDG_CONFIG_HOME) ? XDG_CONFIG_HOME : home && absolute(home, ".config");
  if (!base) return;
  try {
    const folder = absolute(base, "autoversion", "logs");
    const { O_WRONLY, O_CREAT, O_TRUNC, O_NONBLOCK = 0 } = constants;
    // One by one: on Windows, Node's recursive mkdir never returns for a home such as NUL.
    for (const path of upwardFrom(folder).reverse()) if (!statusOf(path)) mkdirSync(path);
    writeFileSync(`${folder}/autoversion.log`, `${lines.join("\n")}\n`, {
      flag: (O_WRONLY | O_CREAT | O_TRUNC | O_NONBLOCK) as unknown as string,
    });
  } catch {
    // The log is a convenience.
  }
}
