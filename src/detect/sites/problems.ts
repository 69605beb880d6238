// What stops a group from being used although its version could be told.

import { Failure } from "../../base/failure.js";
import { unique } from "../../base/lists.js";
import { absolute, folderOf, isInside } from "../../base/paths.js";
import type { Config, Rule } from "../../config/config.js";
import { nonVersionIn } from "../../formats/held.js";
import { textOf } from "../../formats/site.js";
import type { Group } from "../groups/groups.js";
import { isForeign } from "../paths.js";
import { matchesOf } from "../survey/configs.js";
import { memberTest } from "../survey/layout.js";
import type { Survey } from "../survey/survey.js";
import { type Decision, settledSites } from "./sites.js";

export function unmatchedRule({ folder }: Config, { path, search, regex, key }: Rule, cause: string): Failure {
  const pattern = search ?? regex ?? key;
  return new Failure(
    `${absolute(folder, path)}: the [[file]] rule${pattern ? ` \`${pattern}\`` : ""} ${cause}`,
    "Correct the rule in .autoversion.toml, or remove it.",
  );
}

function idleRule(
  { facts }: Survey,
  { configured, config }: Group,
  decisions: readonly Decision[],
): Failure | undefined {
  if (!configured || facts.isPast || facts.isNamed) return undefined;
  const settled = settledSites(decisions);
  const idle = matchesOf(facts, configured).find(({ sites }) => !sites.some((site) => settled.has(site)));
  const others = idle?.sites.slice(0, 3).map(textOf).join(", ");
  return (
    idle &&
    unmatchedRule(config, idle.rule, others ? `matches only other versions, such as ${others}` : "matches nothing")
  );
}

/** A manifest that does not parse matters where it may be one of the group's, or its workspace's lockfile. */
function brokenManifest(survey: Survey, { folder, packages }: Group): Failure | undefined {
  const { broken } = survey.facts;
  if (broken.size === 0) return undefined;
  const local = survey.localTo(folder);
  const folders = new Set([folder, ...packages.flatMap((pkg) => [pkg.folder, survey.workspaceOf(pkg)])]);
  const memberTests = unique([...local, ...packages]).map(({ manifest }) => memberTest(manifest));
  const mayBeOwn = (path: string): boolean =>
    folders.has(folderOf(path)) ||
    memberTests.some((isMember) => isMember(folderOf(path))) ||
    (local.length === 0 && isInside(folder, path) && !isForeign(folder, path, []));
  return [...broken].find(([path]) => mayBeOwn(path))?.[1];
}

export function problemOf(survey: Survey, group: Group, decisions: readonly Decision[]): Failure | undefined {
  const stating = decisions.filter(
    ({ site, verdict }) => verdict === "must-match" && ["field", "setting"].includes(site.seen),
  );
  return (
    group.configured?.problem ??
    brokenManifest(survey, group) ??
    nonVersionIn(stating.map(({ site }) => site)) ??
    idleRule(survey, group, decisions)
  );
}
