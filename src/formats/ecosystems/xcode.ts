import type { TextFile } from "../../base/text.js";
import { groupsOf, type Manifest, versionsAt } from "../manifest.js";
import { seenAs } from "../site.js";

/** Each target and configuration has its own setting. The first speaks for the project. */
export function readXcodeProject(file: TextFile): Manifest {
  const values = groupsOf(file.text.matchAll(/^[ \t]*MARKETING_VERSION *= *"?(\d[\d.]*)"?;/dgm));
  const sites = values.flatMap((value) => versionsAt(file, value, { kind: "xcode", spelling: "base" }));
  return {
    file,
    ecosystem: "xcode",
    part: true,
    secondary: true,
    sites: [...sites.slice(0, 1), ...sites.slice(1).map(seenAs("extra"))],
  };
}
