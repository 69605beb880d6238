// Which of the places that another bumper's config lists can be trusted to mean the project's version.

import { folderOf, nameOf } from "../../base/paths.js";
import { isOwnName } from "../../formats/components.js";
import { holds } from "../../formats/held.js";
import { idsOf } from "../../formats/manifest.js";
import { formatOf } from "../../formats/registry.js";
import { covers, type Site, startOf } from "../../formats/site.js";
import { sameVersion } from "../../version/compare.js";
import type { Version } from "../../version/version.js";
import type { Facts, Listed, OtherBumper } from "../facts.js";
import { isRecord } from "../paths.js";
import type { Package } from "./layout.js";
import type { Survey } from "./survey.js";

/** The configs in a group's folder, and those further down that are at its version and lie in no other package. */
export function bumpersOf(survey: Survey, folder: string, versions: readonly Version[]): OtherBumper[] {
  return survey.facts.bumpers.filter(
    ({ path, version }) =>
      folderOf(path) === folder ||
      (survey.homeOf(path) === folder && version && versions.some((stated) => sameVersion(stated, version))),
  );
}

function overlaps(site: Site, other: Site): boolean {
  return site.file.path === other.file.path && other.spans.some((span) => covers(site, span));
}

/** `widget` in `widget==1.2.3` or `acme/widget:v1.2.3`. */
function wordBefore(site: Site): string {
  const before = site.file.text.slice(Math.max(startOf(site) - 100, 0), startOf(site));
  return /([\w.-]+)(?:[=~>]?=["']?|[:@/ ])v?$/.exec(before)?.[1] ?? "";
}

/** Where dependencies are listed, a search for the version also finds one that happens to have the same number. */
export function trustedIn({ rule, sites }: Listed, { manifests }: Facts, names: readonly string[]): Site[] {
  const path = sites[0]?.file.path;
  const search = rule.search ?? rule.regex;
  if (!path) return [];
  const listsDependencies = formatOf(path) || /(?:requirements|constraints).*\.(?:txt|in)$/.test(nameOf(path));
  if (!search || !listsDependencies) return sites;
  const manifest = manifests.find(({ file }) => file.path === path);
  const isOwnField = ({ seen }: Site): boolean => seen === "field" || seen === "extra";
  // Only a search with words of its own can single a line out.
  const isSingledOut = sites.length === 1 && /\p{L}{2}/u.test(search.replace(/\{\w+\}/g, ""));
  return sites.filter((site) => {
    const known = manifest?.sites.find((other) => overlaps(site, other));
    if (known) return isOwnField(known);
    const isImageVersion = manifest?.ecosystem === "docker" && /(?:^|\.)version$/i.test(wordBefore(site));
    return isSingledOut || isImageVersion || isOwnName(wordBefore(site), names);
  });
}

export function listedSites(survey: Survey, folder: string, versions: readonly Version[]): Site[] {
  return bumpersOf(survey, folder, versions)
    .flatMap(({ listed }) => listed)
    .flatMap((listed) => trustedIn(listed, survey.facts, survey.namesAround(folder)))
    .filter(({ file }) => !isRecord(survey.facts.root, file.path));
}

/** Whether the place of a package's version is listed. One whose own files disagree would bring drift with it. */
export function isListedPackage(survey: Survey, pkg: Package, listed: readonly Site[], version: Version): boolean {
  const site = survey.versionSiteOf(pkg);
  if (!site || !listed.some((other) => overlaps(site, other))) return false;
  const ids = idsOf(pkg.manifest);
  const copies = survey.facts.manifests
    .flatMap(({ sites }) => sites)
    .filter(({ seen, about = "" }) => (seen === "lock" || seen === "reference") && ids.includes(about));
  return [site, ...copies, ...survey.constantsAt(pkg.folder, "clear")].every((each) => holds(each, version));
}
