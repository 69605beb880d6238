import { nameOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { nonVersionIn } from "../held.js";
import { groupsOf, type Manifest, sitesAt, versionsAt } from "../manifest.js";
import { textOf } from "../site.js";

/** The first line that is neither empty nor a comment. */
export function readVersionFile(file: TextFile): Manifest {
  const [line] = groupsOf(file.text.matchAll(/^[ \t]*([^\s#](?:[^#\r\n]*[^\s#])?)/dgm));
  // In lower case it may as well be a script, or the C++ header of that name.
  const sites = (nameOf(file.path) === "VERSION" ? sitesAt : versionsAt)(file, line, { kind: "version file" });
  // What starts with a number is a mistyped version, and no prose.
  const noVersion = nonVersionIn(sites.filter((site) => !/^\d/.test(textOf(site))));
  if (noVersion) return { file, ecosystem: "plain", accessory: true, sites: [], noVersion };
  return { file, ecosystem: "plain", accessory: sites.length === 0, sites };
}

export function readCitation(file: TextFile): Manifest {
  const [version] = groupsOf(file.text.matchAll(/^version:[ \t]*["']?([^\s"']+)/dgm));
  return {
    file,
    ecosystem: "citation",
    accessory: true,
    sites: versionsAt(file, version, { kind: "citation", seen: "extra" }),
  };
}
