// A file that a manifest takes its version from, and whose name tells no language.

import type { TextFile } from "../base/text.js";
import { versionsAt } from "./manifest.js";
import { firstGroup } from "./simple.js";
import type { Site } from "./site.js";

const ALONE = /^(?:\s*#.*\n)*\s*(v?\d\S*)\s*$/d;
/** What hatch and pdm look for, in a file of any name. */
const ASSIGNED = /^(?:__version__|VERSION) *= *["']([^"'\n]+)["']/dim;

export function readDeclaredFile(file: TextFile): Site[] {
  const range = firstGroup(file.text, ALONE) ?? firstGroup(file.text, ASSIGNED);
  const sites = versionsAt(file, range, { kind: "version file", seen: "constant" });
  return sites.map((site) => ({ ...site, constant: { prefix: "" } }));
}
