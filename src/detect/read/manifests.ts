import { attempt, Failure } from "../../base/failure.js";
import { groupBy, unique } from "../../base/lists.js";
import { absolute, extensionOf, folderOf } from "../../base/paths.js";
import { type TextFile, textFile } from "../../base/text.js";
import { type Manifest, NO_ECOSYSTEM, SETTINGS, unreadFile } from "../../formats/manifest.js";
import { RELEASE_TOOL_FORMATS } from "../../formats/registry/release-tools.js";
import { formatOf, formatOfFile, possibleFormatOf } from "../../formats/registry.js";
import { withStaleLockCautions } from "../../formats/stale-locks.js";
import { readWhatCanBeRead, type Tree } from "../../scan/tree.js";
import type { Facts } from "../facts.js";

export type ReadManifests = Pick<Facts, "manifests" | "broken">;

/** With more files that may hold a telltale, searching their bytes first is quicker than decoding them all. */
const MAX_READ_UNSEARCHED = 200;

async function withTelltales(tree: Tree, folder: string, paths: string[]): Promise<string[]> {
  const needles = [...groupBy(paths, extensionOf)].map(([extension, alike]) => [
    extension,
    unique(alike.flatMap((path) => possibleFormatOf(path)?.telltales ?? [])),
  ]);
  const hits = new Set(await tree.search(folder, Object.fromEntries(needles)));
  return paths.filter((path) => hits.has(path));
}

/** The files among these paths that have a format. With `root`, the tree below it may be searched to find them. */
export async function readManifestFiles(tree: Tree, paths: string[], root?: string): Promise<TextFile[]> {
  const possible = paths.filter((path) => possibleFormatOf(path)?.telltales);
  const likely = root && possible.length > MAX_READ_UNSEARCHED ? await withTelltales(tree, root, possible) : possible;
  const read = await tree.read(likely).catch(() => readWhatCanBeRead(tree, likely));
  const told = read.filter((file) => formatOfFile(file));
  const binary = paths.filter((path) => formatOf(path)?.isBinary);
  const named = await tree.read(paths.filter((path) => formatOf(path) && !binary.includes(path)));
  const skipped = [...named, ...told].flatMap(
    ({ path }) => possibleFormatOf(path)?.alsoReads?.map((other) => absolute(folderOf(path), other)) ?? [],
  );
  const besides = await readWhatCanBeRead(
    tree,
    unique(skipped).filter((path) => !paths.includes(path)),
  );
  return [...named, ...told, ...besides, ...binary.map((path) => textFile(path, ""))];
}

/** Reads each file by the format that its name says. */
export async function manifestsIn(files: readonly TextFile[]): Promise<ReadManifests> {
  const manifests: Manifest[] = [];
  const broken = new Map<string, Failure>();
  for (const file of files) {
    const format = formatOfFile(file);
    const reader = await format?.load();
    const read = reader && attempt(() => reader(file));
    if (!format || !read) continue;
    if (!(read instanceof Failure)) manifests.push(read);
    else if (!format.telltales) broken.set(file.path, read);
    else manifests.push(unreadFile(file, read, RELEASE_TOOL_FORMATS.includes(format) ? SETTINGS : NO_ECOSYSTEM));
  }
  const connects = unique(manifests.flatMap(({ connect }) => connect ?? []));
  const connected = connects.reduce((all, connect) => connect(all), manifests);
  return { manifests: withStaleLockCautions(connected), broken };
}
