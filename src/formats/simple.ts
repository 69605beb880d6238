// Pieces for ecosystems whose manifest holds a name, a version and little else.

import type { Range, TextFile } from "../base/text.js";
import { groupsOf, type Manifest } from "./manifest.js";
import type { Site } from "./site.js";

/** Without a version the file says nothing, since it may as well be something else of that name. */
export function packageOf(file: TextFile, ecosystem: string, name: string | undefined, sites: Site[]): Manifest {
  return { file, ecosystem, name, sites, accessory: sites.length === 0 };
}

/** The range of group 1 in a pattern's first match. The pattern needs the flag `d`. */
export function firstGroup(text: string, pattern: RegExp): Range | undefined {
  const match = pattern.exec(text);
  return match ? groupsOf([match])[0] : undefined;
}

/** The first states the version, and the others may repeat it. */
export function firstAsField(sites: readonly Site[]): Site[] {
  return sites.map((site, index) => ({ ...site, seen: index === 0 ? "field" : "extra" }));
}
