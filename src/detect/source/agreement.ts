// What to do where several sites might give the version: ask that all agree, or that most do.

import { Failure } from "../../base/failure.js";
import { bestBy, groupBy } from "../../base/lists.js";
import { holds, versionOf } from "../../formats/held.js";
import { placeOfSite, type Site, textOf } from "../../formats/site.js";

export class Unclear extends Failure {
  constructor(sites: readonly Site[], why: string) {
    const list = sites.slice(0, 20).map((site) => `\n  ${placeOfSite(site)}  ${textOf(site)}`);
    super(
      `it is not clear which of these is the project's version. ${why}${list.join("")}`,
      "Choose with --package NAME or --all, run in the package's own folder, or name its file.\n" +
        "To settle it for good, add a [[file]] rule or `exclude` to .autoversion.toml, or mark the wrong lines `autoversion:ignore`.",
    );
  }
}

export function agreeing(sites: Site[], why: string): Site[] {
  const version = bestBy(sites, (site) => textOf(site).length).map(versionOf)[0];
  if (version && !sites.every((site) => holds(site, version))) throw new Unclear(sites, why);
  return sites;
}

/** The largest set of sites that hold the same. In a tie, the first. */
export function commonest(sites: readonly Site[]): Site[] {
  return bestBy([...groupBy(sites, textOf).values()], (same) => same.length)[0] ?? [];
}

export function majority(sites: Site[], why: string): Site[] {
  const winners = commonest(sites);
  if (sites.length > 0 && winners.length * 2 <= sites.length) throw new Unclear(sites, why);
  return winners;
}
