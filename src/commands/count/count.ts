import { realPath } from "../../base/files.js";
import { unique } from "../../base/lists.js";
import { folderOf, relativeTo } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import {
  type CounterReading,
  type CounterSite,
  counterNeedles,
  readCounter,
  readLoneNumber,
} from "../../formats/counter.js";
import { type Context, type Options, openContext } from "../context.js";
import { holdTheSame } from "../hook/carry.js";
import { namedPaths } from "../named-paths.js";
import { ALREADY_MOVED, carryOut, type Outcome, outcomeOf, type Planned } from "../outcome.js";
import { planCount } from "./plan.js";

export interface CountResult extends Outcome {
  /** Files that were named or that mention a definition's name, but gave no change. */
  unchanged: { path: string; reason: string; named: boolean }[];
}

async function readNamedFile(file: TextFile, { languages }: Context): Promise<CounterReading> {
  let reading = readCounter(file, languages);
  if (reading.sites.length === 0 && (await import("../../formats/registry.js")).formatOf(file.path)) {
    reading = await (await import("./manifest.js")).readCountable(file, languages);
  }
  return reading.sites.length > 0 ? reading : { ...reading, sites: readLoneNumber(file) };
}

/** In a commit, a definition counts only while it holds what it held in HEAD. */
async function unlessMoved(
  { pending }: Context,
  file: TextFile,
  read: (file: TextFile) => Promise<CounterReading>,
): Promise<CounterReading> {
  const reading = await read(file);
  if (!pending || reading.sites.length === 0) return reading;
  const old = await (await import("../hook/pending-commit.js")).fileInHead(pending, file);
  if (old === undefined || old.text !== file.text) {
    const before = old ? (await read(old)).sites : [];
    if (!holdTheSame(before, reading.sites)) return { sites: [], reason: ALREADY_MOVED };
  }
  return reading;
}

async function planFor(
  context: Context,
  named: string[],
  hits: string[],
): Promise<Planned & Pick<CountResult, "unchanged">> {
  const isNamed = (path: string): boolean => named.includes(path);
  const read = async (file: TextFile): Promise<CounterReading> =>
    isNamed(file.path) ? readNamedFile(file, context) : readCounter(file, context.languages);
  const paths = [...named, ...hits];
  const files = new Map((await context.tree.read(paths)).map((file) => [file.path, file]));
  const unread = { sites: [], reason: context.pending ? "not a text file in this commit" : "a binary file" };
  const sites: CounterSite[] = [];
  const unchanged: CountResult["unchanged"] = [];
  for (const path of paths) {
    const file = files.get(path);
    const { sites: found, reason = "" } = file ? await unlessMoved(context, file, read) : unread;
    sites.push(...found);
    if (found.length === 0) unchanged.push({ path: relativeTo(context.cwd, path), reason, named: isNamed(path) });
  }
  const skipped =
    sites.length === 0 && unchanged.some(({ reason }) => reason === ALREADY_MOVED) ? ALREADY_MOVED : undefined;
  return {
    changes: planCount(sites),
    skipped,
    bounds: [context.cwd],
    // A scan follows no link, so what it finds is inside the folder that it was given.
    named: paths,
    sitesIn: async (file) => (await read(file)).sites,
    unchanged,
  };
}

/** Why the config's `count-when` keeps this commit from counting. */
async function outsideCountWhen({ pending, config }: Context): Promise<string | undefined> {
  const globs = config.settings["count-when"];
  if (!pending || !globs) return undefined;
  const isListed = (await import("../../base/globs.js")).listTest(config.folder, globs);
  return [...(await pending.changes).keys()].some(isListed) ? undefined : "the commit changes no path of `count-when`";
}

/** A count must stay quick, so it lists no more paths than this to check `exclude`. */
const MAX_PATHS_FOR_EXCLUDES = 500;

async function excludeWarnings(context: Context, hits: string[]): Promise<string[]> {
  if (context.pending || !context.config.settings.exclude) return [];
  return (await import("../idle-excludes.js")).idleExcludes(context, MAX_PATHS_FOR_EXCLUDES, hits);
}

export async function count(paths: readonly string[] = [], options: Options = {}): Promise<CountResult> {
  const context = await openContext(options);
  const { files, folders } = await namedPaths(context, paths.length > 0 ? paths : ["."]);
  const found: string[][] = [];
  for (const folder of folders) found.push(await context.tree.search(folder, counterNeedles(context.languages)));
  const skipped = (await context.pending?.leftAlone()) ?? (await outsideCountWhen(context));
  if (skipped) return { ...(await outcomeOf(context, { changes: [], skipped })), unchanged: [] };

  const realFiles = files.map(realPath);
  const hits = unique(found.flat()).filter((path) => context.scope.includes(path) && !realFiles.includes(path));
  const idle = folders.length > 0 ? await excludeWarnings(context, hits) : [];
  const planned = await carryOut(context, [...realFiles, ...hits].map(folderOf), () => planFor(context, files, hits));
  const warnings = [...(planned.warnings ?? []), ...idle];
  return { ...(await outcomeOf(context, { ...planned, warnings })), unchanged: planned.unchanged };
}
