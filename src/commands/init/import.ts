import { Failure } from "../../base/failure.js";
import { readText } from "../../base/files.js";
import { groupBy } from "../../base/lists.js";
import { absolute, relativeTo, upwardFrom } from "../../base/paths.js";
import type { Rule } from "../../config/config.js";
import type { DecidedGroup } from "../../detect/decide.js";
import type { Opened } from "../../detect/open.js";
import { driftIn } from "../../detect/status.js";
import { trustedIn } from "../../detect/survey/listed.js";
import type { Imported } from "../../formats/importers/imported.js";
import { firstImport } from "../../formats/importers/registry.js";
import { formatOf } from "../../formats/registry.js";
import { placeOfSite } from "../../formats/site.js";
import type { Context } from "../context.js";
import { searchesForSite } from "./rules.js";

export interface FoundImport {
  folder: string;
  name: string;
  imported: Imported;
}

export async function findImport({ cwd, repository }: Context): Promise<FoundImport | undefined> {
  for (const folder of upwardFrom(cwd, repository?.top ?? cwd)) {
    const first = await firstImport((name) => readText(absolute(folder, name)));
    if (first) return { folder, ...first };
  }
  return undefined;
}

function placesOf({ taken }: DecidedGroup): Set<string> {
  return new Set(taken.map(({ site }) => placeOfSite(site)));
}

/** A rule that also matches a dependency at the same number gives way to one for each of its other matches. */
function withoutDependencies(rule: Rule, { group, decisions }: Opened, dropped: string[]): Rule[] {
  const matches = group.taken.map(({ site }) => site).filter(({ seen }) => seen === "match");
  const trusted = [...groupBy(matches, ({ file }) => file.path).values()].flatMap((sites) =>
    trustedIn({ rule, sites }, decisions.facts, group.names),
  );
  const others = matches.filter((site) => !trusted.includes(site));
  if (others.length === 0) return [rule];
  dropped.push(...others.map((site) => `the match at ${placeOfSite(site)} (it may be a dependency's version)`));
  return trusted
    .flatMap((site) => searchesForSite(site))
    .map((own) => ({ ...own, path: relativeTo(group.folder, own.path) }));
}

/** The rules that work and that add something. One that does not work is named among the dropped settings. */
export async function usefulRules(
  { rules, dropped }: Imported,
  base: DecidedGroup,
  openWith: (rule: Rule) => Promise<Opened>,
): Promise<Rule[]> {
  const known = placesOf(base);
  const useful: Rule[] = [];
  for (const rule of rules) {
    // Every copy of the version in a manifest would take in the dependencies that happen to have it.
    const isDetected = base.taken.some(({ site }) => site.file.path === absolute(base.folder, rule.path));
    if (rule.search === "{version}" && formatOf(rule.path) && isDetected) continue;
    try {
      const opened = await openWith(rule);
      const { group } = opened;
      const [drifted] = driftIn(group);
      if (drifted) dropped.push(`the rule for ${rule.path} (${placeOfSite(drifted.site)} holds another version)`);
      else if ([...placesOf(group)].some((place) => !known.has(place)))
        useful.push(...withoutDependencies(rule, opened, dropped));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      dropped.push(`the rule for ${rule.path} (${error.message})`);
    }
  }
  return useful;
}
