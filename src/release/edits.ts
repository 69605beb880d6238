import satisfies from "semver/functions/satisfies.js";
import { type Replacement, replacementsFor } from "../base/changes.js";
import { Failure } from "../base/failure.js";
import { GENERATED_KIND } from "../formats/generated.js";
import { versionOf } from "../formats/held.js";
import { placeOfSite, type Site, textOf } from "../formats/site.js";
import type { Project } from "../project/project.js";
import type { HeldSite } from "../project/settle.js";
import { compareVersions } from "../version/compare.js";
import type { PlaceholderValues } from "../version/placeholders.js";
import { isWhole, spell } from "../version/spelling.js";
import { formatVersion, isSameText, type Version } from "../version/version.js";

function admits({ range = "" }: Site, version: Version): boolean {
  return satisfies(spell({ text: "", spelling: "semver" }, { version, date: new Date(0) }) ?? "", range, {
    loose: true,
  });
}

function moves({ site, status }: HeldSite, { version: current, generated }: Project, next: Version): boolean {
  if (site.external || generated.some(({ path }) => path === site.file.path)) return false;
  if (site.kind === GENERATED_KIND) {
    throw new Failure(
      `${placeOfSite(site)}: a generated file that no rule renders`,
      "Delete it, and make it anew with `autoversion generate FILE`.",
    );
  }
  if (site.role === "counter") return compareVersions(next, versionOf(site) ?? next) > 0;
  // A loose requirement is the maintainer's choice, and stays for as long as it admits the new version.
  if (site.role === "requirement") {
    return (status === "ok" && site.spans[0]?.spelling !== "short") || (admits(site, current) && !admits(site, next));
  }
  return true;
}

/** Where only numbers can stand, a prerelease would be lost, and the next run could not know of it. */
function refuseLostSuffix({ sites }: Project, next: Version): void {
  const canHoldIt = ({ site }: HeldSite): boolean =>
    site.spans.some(({ spelling }) => isWhole(spelling) || spelling === "suffix" || spelling === "tail");
  const [first] = sites;
  if (!next.suffix || !first || sites.some(canHoldIt)) return;
  throw new Failure(
    `${placeOfSite(first.site)}: only numbers can stand here, and no other place keeps the "${next.suffix}"`,
    "Keep the whole version somewhere too: in a VERSION file, or as `version` in .autoversion.toml.",
  );
}

/** The new text for every site that moves. */
export function planBump(project: Project, next: Version, date: Date): Replacement[] {
  refuseLostSuffix(project, next);
  const values: PlaceholderValues = { version: next, previous: project.version, date };
  const isMending = isSameText(next, project.version);
  return project.sites
    .filter((held) => moves(held, project, next))
    .flatMap(({ site }) =>
      replacementsFor(site, (span) => {
        const text = isMending && span.spelling === "date" ? span.text : spell(span, values);
        if (text !== undefined) return text;
        throw new Failure(
          `${placeOfSite(site)}: ${formatVersion(next)} cannot be written as a ${span.spelling === "pep440" ? "PEP 440" : "SemVer"} version`,
          "Choose a version that every file can hold, such as 1.2.3 or 1.2.3-rc.1.",
        );
      }),
    );
}

/** A warning for each compound range that the bump leaves behind. */
export function brokenRanges({ sites, version }: Project, next: Version): string[] {
  return sites
    .filter(({ site }) => site.spans[0]?.spelling === "text" && admits(site, version) && !admits(site, next))
    .map(
      ({ site }) => `${placeOfSite(site)}: "${textOf(site)}" does not admit ${formatVersion(next)}; widen it by hand`,
    );
}
