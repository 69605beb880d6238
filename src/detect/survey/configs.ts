// What a config says about a group.

import type { Config } from "../../config/config.js";
import { readStamp } from "../../formats/generated.js";
import type { Site } from "../../formats/site.js";
import type { Configured, Facts, Matches } from "../facts.js";

/** A package below the config's folder that has a version of its own takes only the general settings. */
export function configAt(folder: string, nearest: Configured | undefined): Config {
  if (nearest?.folder === folder) return nearest.config;
  const { file, version, commands, scheme, git, ...general } = nearest?.config.settings ?? {};
  // Without {name}, its tags could not be told from the project's.
  const tagName = git?.["tag-name"]?.includes("{name}") ? git["tag-name"] : undefined;
  return { settings: { ...general, git: { "tag-name": tagName } }, folder };
}

/** The line that holds the version in each generated file. */
export function stampsOf(configured: Configured | undefined): Site[] {
  return configured?.generated.flatMap(({ file }) => (file && readStamp(file)?.site) ?? []) ?? [];
}

/** The matches of the config's rules, less those of `ignore` rules. */
export function matchesOf({ matches }: Facts, configured: Configured | undefined): Matches[] {
  return matches.filter(({ folder, rule }) => folder === configured?.folder && !rule.ignore);
}
