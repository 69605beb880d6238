// Reads the places that other bumpers' configs list. Nothing that is wrong with such a config stops a command.

import { Failure, messageOf } from "../../base/failure.js";
import { globTest, treeTest } from "../../base/globs.js";
import { groupBy } from "../../base/lists.js";
import { absolute, folderOf, isInside, nameOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import type { Rule } from "../../config/config.js";
import type { Imported } from "../../formats/importers/imported.js";
import { firstImport, IMPORTED_NAMES } from "../../formats/importers/registry.js";
import { readMarkers } from "../../formats/markers.js";
import { readNamed } from "../../formats/named.js";
import { hasPattern, readRule } from "../../formats/rules.js";
import { type Site, seenAs } from "../../formats/site.js";
import { readWhatCanBeRead } from "../../scan/tree.js";
import { parseVersion } from "../../version/version.js";
import type { Facts, Listed, OtherBumper } from "../facts.js";
import { isForeign } from "../paths.js";
import { Layout } from "../survey/layout.js";
import type { Reading } from "./reading.js";

interface Surroundings {
  facts: Facts;
  isSearched(path: string): boolean;
}

export function mayConfigureBumper(path: string): boolean {
  return IMPORTED_NAMES.has(nameOf(path));
}

/** A regex in another tool's dialect may not compile. */
function warningOf(what: string, error: unknown): string {
  if (!(error instanceof Failure || error instanceof SyntaxError)) throw error;
  return `${what} is not followed: ${messageOf(error)}`;
}

async function readBumper(
  { tree, languages }: Reading,
  { facts, isSearched }: Surroundings,
  path: string,
  imported: Imported,
): Promise<OtherBumper> {
  const folder = folderOf(path);
  const version = parseVersion(imported.version ?? "");
  const known = version ? [version] : [];
  const names = new Layout(facts).namesAround(folder);
  const isExcluded = treeTest(folder, imported.exclude);
  const isFree = (each: string): boolean =>
    isSearched(each) && !isExcluded(each) && !facts.configs.some((config) => isInside(config.folder, each));
  const sitesIn = async (file: TextFile, rule: Rule): Promise<Site[]> =>
    hasPattern(rule)
      ? readRule(file, rule, known)
      : (await readNamed(file, languages, names, rule.format)).sites.filter(({ seen }) => seen === "field");

  const listed: Listed[] = [];
  const warnings: string[] = [];
  for (const rule of imported.rules.filter((each) => each.path)) {
    const isListed = globTest(folder, [rule.path.replaceAll("\\", "/")]);
    const paths = await tree.find(facts.root, (each) => isListed(each) && isFree(each));
    try {
      for (const file of await tree.read(paths))
        listed.push({ rule, sites: (await sitesIn(file, rule)).map(seenAs("listed")) });
    } catch (error) {
      warnings.push(warningOf(`${path}: the rule for ${rule.path}`, error));
    }
  }
  const { marker } = imported;
  if (marker) {
    const paths = (await tree.search(folder, { "*": [marker] })).filter(isFree);
    for (const file of await readWhatCanBeRead(tree, paths))
      listed.push({ rule: { path: file.path }, sites: readMarkers(file, marker, known).map(seenAs("listed")) });
  }
  return { path, version, listed, warnings };
}

/** A project with a config of its own goes by that alone. */
export async function readOtherBumpers(
  reading: Reading,
  surroundings: Surroundings,
  paths: readonly string[],
): Promise<OtherBumper[]> {
  const { root, configs } = surroundings.facts;
  const isWanted = (path: string): boolean =>
    mayConfigureBumper(path) && !isForeign(root, path, []) && !configs.some(({ folder }) => isInside(folder, path));
  const files = await readWhatCanBeRead(reading.tree, paths.filter(isWanted));
  const bumpers: OtherBumper[] = [];
  for (const [folder, beside] of groupBy(files, ({ path }) => folderOf(path))) {
    try {
      const first = await firstImport((name) => beside.find(({ path }) => nameOf(path) === name));
      if (first) bumpers.push(await readBumper(reading, surroundings, absolute(folder, first.name), first.imported));
    } catch (error) {
      const { path } = beside[0] as TextFile;
      bumpers.push({ path, listed: [], warnings: [warningOf("another bumper's config", error)] });
    }
  }
  return bumpers;
}
