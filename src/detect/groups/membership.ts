// Puts each package that might join a group to the rows of `MEMBER_ROWS`.

import { holds, versionsOf } from "../../formats/held.js";
import { isForeign } from "../paths.js";
import { firstRow, type Row } from "../rows.js";
import type { Candidates } from "../source/source-case.js";
import type { Group } from "./groups.js";
import { WITH_THE_PROJECT } from "./hints.js";
import { namesOf, type Package } from "./layout.js";
import { MEMBER_ROWS, type MemberCase } from "./members.js";
import type { Survey } from "./survey.js";

/** Enough to tell relatives by. Comparing each name with each would take minutes in a large workspace. */
const MAX_NAMES = 20;

export function considerPackages(
  survey: Survey,
  { folder, source, releases, configured }: Pick<Group, "folder" | "source" | "releases" | "configured">,
  { local, all }: Candidates,
): Group["considered"] {
  const sourceSites = new Set([...source.sites, ...(source.code === "from-proven" ? survey.provenAt(folder) : [])]);
  const versions = versionsOf(source.sites);
  const isSource = (found: Package): boolean =>
    [...survey.statedBy(found), survey.versionSiteOf(found)].some((site) => site && sourceSites.has(site));
  const ownHint = [...all.filter(isSource), ...local].map((found) => survey.hintAt(found.folder))[0]?.key;
  const unversioned = local.filter((found) => survey.statedBy(found).length === 0);
  const considered = new Map<Package, Row<MemberCase, boolean>>();
  const pass = (joined: Package[]): Package[] => {
    const members = new Set(survey.membersOf([...local, ...joined]));
    const folders = new Set(joined.filter((found) => !members.has(found)).map((found) => found.folder));
    const names = namesOf(joined.length > 0 ? joined : unversioned).slice(0, MAX_NAMES);
    for (const found of all.filter((candidate) => !considered.get(candidate)?.verdict)) {
      const site = survey.versionSiteOf(found);
      const isLevel = site !== undefined && versions.some((version) => holds(site, version));
      const hint = survey.hintAt(found.folder);
      const row = firstRow(MEMBER_ROWS, {
        found,
        site,
        isLevel,
        isSource: isSource(found),
        isNamed: configured?.named.includes(found.manifest) ?? false,
        isBeside: local.includes(found) || (isLevel && folders.has(found.folder)),
        isMember: members.has(found),
        isForeign: !local.includes(found) && isForeign(folder, found.manifest.file.path, names),
        names,
        hint,
        hasSameHint: hint?.key === ownHint || (hint?.key === WITH_THE_PROJECT && survey.isOutermost(folder)),
        isChosen: !["from-config", "from-manifest"].includes(source.code),
        isFromTags: source.sites[0]?.seen === "tag" || source.code === "from-proven",
        tagged: source.code === "from-proven" ? (survey.facts.tagged.get(folder)?.releases ?? []) : [],
        releases,
      });
      considered.set(found, row);
    }
    return all.filter((found) => considered.get(found)?.verdict);
  };
  // The second pass sees the names and folders that the first has brought in.
  const joinedAtFirst = pass(all.filter(isSource));
  pass(joinedAtFirst);
  return considered;
}
