// Reads what can be found by its name alone: configs, manifests, tags, and the files in which a constant is likely.

import { asFailure, Failure } from "../../base/failure.js";
import { groupBy, memoized } from "../../base/lists.js";
import { folderOf, isInside, nameOf, stemOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { CONFIG_NAME, type Config } from "../../config/config.js";
import { scopeOf } from "../../config/scope.js";
import { isVersionFile } from "../../formats/constants.js";
import type { Manifest } from "../../formats/manifest.js";
import { possibleFormatOf } from "../../formats/registry.js";
import { type Configured, type Facts, factsAt } from "../facts.js";
import { isLikelyFile, isMainCode, pointedAtTest } from "../survey/constants.js";
import { Layout } from "../survey/layout.js";
import { readConfigured } from "./configured.js";
import { readExtras } from "./extras.js";
import { manifestsIn, readManifestFiles } from "./manifests.js";
import { mayConfigureBumper, readOtherBumpers } from "./other-bumpers.js";
import type { Reading } from "./reading.js";
import type { Place } from "./root.js";
import { readTags } from "./tags.js";

/** The config that was loaded comes first. A past revision's own config counts, where it had one. */
async function configsBelow(reading: Reading, place: Place, paths: string[]): Promise<Map<string, Config | Failure>> {
  const { config, tree, revision } = reading;
  const configs = new Map<string, Config | Failure>(config.source ? [[place.configured, config]] : []);
  const others = paths.filter((path) => nameOf(path) === CONFIG_NAME);
  for (const file of await tree.read(others)) {
    const isPastSelf = revision && file.path === config.source?.path;
    if (configs.has(folderOf(file.path)) && !isPastSelf) continue;
    const { parseConfig } = await import("../../config/parse.js");
    configs.set(folderOf(file.path), await parseConfig(file).catch(asFailure));
  }
  return configs;
}

/** Whether a file's nearest config lets it be searched. */
async function detectionTest(configs: Map<string, Config | Failure>): Promise<(path: string) => boolean> {
  const tests: { folder: string; test: (path: string) => boolean }[] = [];
  for (const [folder, config] of [...configs].sort(([a], [b]) => b.length - a.length)) {
    if (config instanceof Failure) continue;
    const { includes, excludes } = await scopeOf(config);
    const detects = (path: string): boolean =>
      config.settings.detect !== false &&
      path !== config.source?.path &&
      !excludes(path) &&
      (includes(path) || folderOf(path) === folder);
    tests.push({ folder, test: detects });
  }
  return (path) => tests.find(({ folder }) => isInside(folder, path))?.test(path) ?? true;
}

/** A package with no version in its manifest may keep it anywhere in its main code. */
function likelyTest(layout: Layout, { languages }: Reading): (path: string) => boolean {
  const isPointedAt = pointedAtTest(layout);
  const hasField = memoized((home: string) =>
    layout
      .at(home)
      .some(
        ({ manifest }) =>
          !manifest.unpublished && (manifest.inherits || manifest.sites.some(({ seen }) => seen === "field")),
      ),
  );
  return (path) => {
    if (isPointedAt(path)) return true;
    if (!languages.of(path)) return false;
    const home = layout.homeOf(path);
    const names = layout.namesAround(home);
    if (hasField(home)) return isLikelyFile(home, path, names);
    // Where no manifest names the project, `include/widget/widget.h` or `include/widget/version.h` may.
    const folder = nameOf(folderOf(path));
    const isNamedByPath = names.length === 0 && (isVersionFile(path) || stemOf(path) === folder);
    return isMainCode(home, path, isNamedByPath ? [folder] : names);
  };
}

/** A `VERSION` file that a manifest further up takes its version from is that package's, and no package itself. */
function withoutDeclaredFiles(root: string, manifests: Manifest[]): Manifest[] {
  const isPlain = ({ ecosystem }: Manifest): boolean => ecosystem === "plain";
  if (!manifests.some(isPlain)) return manifests;
  const layout = new Layout(factsAt(root, { manifests: manifests.filter((manifest) => !isPlain(manifest)) }));
  const isPointedAt = pointedAtTest(layout);
  const isDeclaredAbove = ({ file: { path } }: Manifest): boolean =>
    isPointedAt(path) && layout.homeOf(path) !== folderOf(path);
  return manifests.filter((manifest) => !(isPlain(manifest) && isDeclaredAbove(manifest)));
}

export interface Outline {
  facts: Facts;
  isSearched(path: string): boolean;
}

export async function readOutline(reading: Reading, place: Place): Promise<Outline> {
  const { tree, repository, revision, config } = reading;
  const { root } = place;
  const find = async (isWanted: (path: string) => boolean): Promise<string[]> =>
    config.settings.detect === false ? [] : tree.find(root, isWanted);
  const tags = readTags(reading);
  const isManifest = (path: string): boolean => {
    const format = possibleFormatOf(path);
    return format !== undefined && !format.isSearchedFor;
  };
  const paths = await find((path) => isManifest(path) || nameOf(path) === CONFIG_NAME || mayConfigureBumper(path));
  const configs = await configsBelow(reading, place, paths);
  const isSearched = await detectionTest(configs);
  const manifestFiles = await readManifestFiles(tree, paths.filter(isSearched), root);
  const { manifests, broken } = await manifestsIn(manifestFiles);

  const configured: Configured[] = [];
  for (const [folder, config] of configs) {
    configured.push(await readConfigured(reading, config, folder, { root, manifests }));
  }
  const named = configured.flatMap((each) => each.named);
  const namedPaths = new Set(named.map(({ file }) => file.path));
  const facts = factsAt(root, {
    top: repository?.top ?? root,
    manifests: [...named, ...withoutDeclaredFiles(root, manifests).filter(({ file }) => !namedPaths.has(file.path))],
    broken,
    configs: configured,
    ...(await tags),
    isPast: revision !== undefined,
  });
  const layout = new Layout(facts);
  const isLikely = likelyTest(layout, reading);
  const likely = await tree.read((await find(isLikely)).filter(isSearched));
  const bumpers = await readOtherBumpers(reading, { facts, isSearched }, paths);
  const extras = await readExtras(reading, layout, isSearched);
  // What a scan skips is not looked through for the version.
  const scanned = new Set(paths);
  const files = uniqueFiles([...manifestFiles.filter(({ path }) => scanned.has(path)), ...likely]);
  return { facts: { ...facts, bumpers, extras, files }, isSearched };
}

export function uniqueFiles(files: readonly TextFile[]): TextFile[] {
  return [...groupBy(files, ({ path }) => path).values()].flatMap((same) => same.slice(0, 1));
}
