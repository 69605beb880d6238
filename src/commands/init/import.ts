import { Failure } from "../../base/failure.js";
import { readText } from "../../base/files.js";
import { absolute, upwardFrom } from "../../base/paths.js";
import type { Rule } from "../../config/config.js";
import { formatOf } from "../../formats/registry.js";
import { placeOfSite } from "../../formats/site.js";
import { driftIn, type Project } from "../../project/project.js";
import type { Context } from "../context.js";
import type { Imported } from "./importers/imported.js";
import { IMPORTERS } from "./importers/registry.js";

export interface FoundImport {
  folder: string;
  name: string;
  imported: Imported;
}

export function findImport({ cwd, repository }: Context): FoundImport | undefined {
  for (const folder of upwardFrom(cwd, repository?.top ?? cwd)) {
    for (const [name, importer] of IMPORTERS) {
      const file = readText(absolute(folder, name));
      const imported = file && importer(file);
      if (imported) return { folder, name, imported };
    }
  }
  return undefined;
}

function placesOf({ sites }: Project): Set<string> {
  return new Set(sites.map(({ site }) => placeOfSite(site)));
}

/** The rules that work and that add something. One that does not work is named among the dropped settings. */
export async function usefulRules(
  { rules, dropped }: Imported,
  base: Project,
  openWith: (rule: Rule) => Promise<Project>,
): Promise<Rule[]> {
  const known = placesOf(base);
  const useful: Rule[] = [];
  for (const rule of rules) {
    // Every copy of the version in a manifest would take in the dependencies that happen to have it.
    const isDetected = base.sites.some(({ site }) => site.file.path === absolute(base.root, rule.path));
    if (rule.search === "{version}" && formatOf(rule.path) && isDetected) continue;
    try {
      const project = await openWith(rule);
      const [drifted] = driftIn(project);
      if (drifted) dropped.push(`the rule for ${rule.path} (${placeOfSite(drifted)} holds another version)`);
      else if ([...placesOf(project)].some((place) => !known.has(place))) useful.push(rule);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      dropped.push(`the rule for ${rule.path} (${error.message})`);
    }
  }
  return useful;
}
