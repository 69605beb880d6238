// For a merge: gives a version one value in all three revisions of a file, so that it cannot conflict.

import { changesFrom, type FileChange } from "../../base/changes.js";
import { bestBy, groupBy } from "../../base/lists.js";
import { versionOf } from "../../formats/held.js";
import { identityOf, replacementsFor, type Site, textOf } from "../../formats/site.js";
import { compareVersions } from "../../version/compare.js";
import { parseVersion } from "../../version/version.js";

function higherOf(ours: Site, theirs: Site): Site | undefined {
  const [our, their] = [ours, theirs].map((site) => versionOf(site) ?? parseVersion(textOf(site).replaceAll("_", "")));
  return our && their && (compareVersions(their, our) > 0 ? theirs : ours);
}

/** A store refuses a build number that it has seen passed, so Flutter's `+N` is the higher side's, whichever version wins. */
function withHigherBuildNumber(winner: Site, sides: readonly Site[]): Site {
  const numbers = sides.flatMap((site) => /\+(\d+)$/.exec(textOf(site))?.[1] ?? []);
  const [highest] = bestBy(numbers, Number);
  const spans = winner.spans.map((span) =>
    span.spelling === "flutter" && highest ? { ...span, text: span.text.replace(/(\+.*)?$/, `+${highest}`) } : span,
  );
  return { ...winner, spans };
}

/** Chooses the value of a site that both sides have changed. */
export type Settle = (ours: Site, theirs: Site, base: Site | undefined) => Site | undefined;

export const keepHigher: Settle = (ours, theirs) => {
  const higher = higherOf(ours, theirs);
  return higher && withHigherBuildNumber(higher, [ours, theirs]);
};

function winnerOf(base: Site | undefined, ours: Site, theirs: Site, settle: Settle): Site | undefined {
  if (base && textOf(base) === textOf(theirs)) return ours;
  if (base && textOf(base) === textOf(ours)) return theirs;
  return settle(ours, theirs, base);
}

/** Sites are paired by what they are and by their order. Where their number differs, git has to decide. */
export function planLevelling(
  base: Site[],
  ours: Site[],
  theirs: Site[],
  isProjects: (site: Site) => boolean,
  settle: Settle,
): FileChange[][] {
  const [baseGroups, theirGroups] = [groupBy(base, identityOf), groupBy(theirs, identityOf)];
  const trios = [...groupBy(ours, identityOf)].flatMap(([identity, group]) => {
    const [inBase, inTheirs] = [baseGroups, theirGroups]
      .map((groups) => groups.get(identity))
      .map((sites) => (sites?.length === group.length ? sites : []));
    return group.flatMap((our, index) => {
      const [old, their] = [inBase?.[index], inTheirs?.[index]];
      const winner = their && isProjects(our) && winnerOf(old, our, their, settle);
      const sites = [old, our, their];
      // A string's text would not fit into a whole number.
      return winner &&
        sites.every((site) => !site || (site.seen === winner.seen && site.spans.length === winner.spans.length))
        ? [{ sites, winner }]
        : [];
    });
  });
  return [0, 1, 2].map((side) =>
    changesFrom(
      trios.flatMap(({ sites, winner }) => {
        const site = sites[side];
        return site ? replacementsFor(site, (span) => winner.spans[site.spans.indexOf(span)]?.text ?? span.text) : [];
      }),
    ),
  );
}
