import { changesFrom, rewriteOf } from "../../base/changes.js";
import { Failure, ignoreFailure } from "../../base/failure.js";
import { readText, statusOf } from "../../base/files.js";
import { absolute, folderOf, isInside, relativeTo, upwardFrom } from "../../base/paths.js";
import { textFile } from "../../base/text.js";
import { CONFIG_NAME, type Rule } from "../../config/config.js";
import { parseConfig } from "../../config/parse.js";
import type { DecidedGroup, Decisions } from "../../detect/decide.js";
import { type Opened, openGroup } from "../../detect/open.js";
import type { Selection } from "../../detect/select.js";
import { hasDrifted, refuseDrift } from "../../detect/status.js";
import { nameOfGroup } from "../../detect/survey/names.js";
import { sameVersion } from "../../version/compare.js";
import { formatVersion, parseVersion } from "../../version/version.js";
import { type Context, type Options, openContext, workingFolder } from "../context.js";
import { carryOut, type Outcome, outcomeOf } from "../outcome.js";
import { type Draft, rulesOf, textOfDraft } from "./draft.js";
import { commitMessageFrom } from "./habits.js";
import { type FoundImport, findImport, usefulRules } from "./import.js";
import { offerRestOfLines, offerRules, rulesFromHistory } from "./rules.js";

export interface InitOptions extends Options {
  /** Overwrite a config that is there. */
  force?: boolean;
  /** Write it at the root, for all packages of the workspace. That is the default at a root without a version. */
  all?: boolean;
}

export interface InitResult extends Outcome {
  path: string;
  text: string;
  /** Empty at a root whose packages each have their own. */
  version: string;
  /** At such a root: the groups of packages that share a version. */
  groups?: { name: string; path: string; version: string }[];
  /** How many places hold the version under the new config. */
  siteCount: number;
  /** The versions whose release commits were read. */
  releases: string[];
  /** The other tool's config. */
  importedFrom?: string;
  rules: Rule[];
  /** Rules that are in the file as comments. */
  offered: Rule[];
  /** The other tool's settings that could not be carried over. */
  dropped: string[];
}

/** The project as it would be with this draft for its config. */
async function openWith(
  { tree, onProgress }: Context,
  root: string,
  draft: Draft,
  selection?: Selection,
): Promise<Opened> {
  const source = textFile(absolute(root, CONFIG_NAME), textOfDraft(draft));
  const context = await openContext({ cwd: root, staged: false, onProgress }, await parseConfig(source));
  return openGroup(draft.settings.exclude ? context : { ...context, tree }, selection);
}

async function groupWith(context: Context, root: string, draft: Draft): Promise<DecidedGroup> {
  return (await openWith(context, root, draft)).group;
}

async function importedDraft(context: Context, { folder, name, imported }: FoundImport): Promise<Draft> {
  const { marker, exclude, git, hooks, rules } = imported;
  const draft: Draft = {
    settings: { marker, exclude: exclude.length > 0 ? exclude : undefined, git, hooks },
    learned: [],
    offered: [],
  };
  const withRules = (some: Rule[]): Draft => ({ ...draft, imported: { from: name, rules: some } });
  const detected = await groupWith(context, folder, draft).catch(ignoreFailure);
  const stated = parseVersion(imported.version ?? "");
  if (!stated && !detected) return withRules(rules);
  // An imported rule is needed even for a line that could be learned.
  const baseWith = (version?: string): Promise<DecidedGroup> =>
    groupWith(context, folder, { ...draft, settings: { ...draft.settings, version, history: false } });
  const inFiles = detected && !detected.source.sites[0]?.external ? detected.version : undefined;
  // The old config may have been the version's only home, and it will be deleted some day.
  if (stated && !(inFiles && sameVersion(inFiles, stated))) {
    const isStale = inFiles && hasDrifted(await baseWith(imported.version));
    if (isStale)
      imported.dropped.push(`its version, ${imported.version} (the project is at ${formatVersion(inFiles)})`);
    else draft.settings.version = imported.version;
  }
  const base = await baseWith(draft.settings.version);
  refuseDrift(base);
  return withRules(await usefulRules(imported, base, (rule) => groupWith(context, folder, withRules([rule]))));
}

/** The config holds the groups fast, so that a clone without tags finds the same. A release tool's settings do that already. */
async function draftForWorkspace(context: Context, root: string, { decisions }: Opened): Promise<Draft> {
  const plain: Draft = { settings: {}, learned: [], offered: [] };
  if (decisions.facts.manifests.some(({ tool }) => tool)) return plain;
  const groups = decisions.groups.map(({ names }) => names).filter((names) => names.length > 1);
  const draft = { ...plain, settings: { groups } };
  const shapeOf = ({ groups: found }: Decisions): string =>
    found.map(({ folder, names }) => [folder, names]).join("\n");
  const drafted = await openWith(context, root, draft, { all: true }).catch(ignoreFailure);
  return drafted && shapeOf(drafted.decisions) === shapeOf(decisions) ? draft : plain;
}

async function writeConfig(
  context: Context,
  root: string,
  draft: Draft,
  { decisions }: Opened,
): Promise<Outcome & Pick<InitResult, "path" | "text">> {
  const [path, text] = [absolute(root, CONFIG_NAME), textOfDraft(draft)];
  const planned = await carryOut(context, [root], async () => ({
    changes: changesFrom([rewriteOf(path, readText(path), text, "config")]),
    bounds: [root],
    warnings: decisions.facts.isShallow
      ? ["this is a shallow clone, so past releases are missing. Run `init --force` in a full one"]
      : [],
  }));
  return { path: relativeTo(context.cwd, path), text, ...(await outcomeOf(context, planned)) };
}

function refuseExisting(root: string, { force }: InitOptions): void {
  const path = absolute(root, CONFIG_NAME);
  if (statusOf(path) && !force)
    throw new Failure(`${path}: it exists already`, "Keep it, or pass --force to replace it.");
}

/** For a root whose packages each have their own version. */
async function initWorkspace(
  context: Context,
  root: string,
  opened: Opened,
  options: InitOptions,
): Promise<InitResult> {
  const { groups } = opened;
  const draft = await draftForWorkspace(context, root, opened);
  if (readText(absolute(root, CONFIG_NAME))?.text !== textOfDraft(draft)) refuseExisting(root, options);
  return {
    ...(await writeConfig(context, root, draft, opened)),
    version: "",
    groups: groups.map((group) => ({
      name: nameOfGroup(group),
      path: relativeTo(context.cwd, group.folder) || ".",
      version: formatVersion(group.version),
    })),
    siteCount: groups.flatMap(({ taken }) => taken).length,
    releases: [],
    rules: [],
    offered: [],
    dropped: [],
  };
}

export async function init(options: InitOptions = {}): Promise<InitResult> {
  const context = await openContext({ ...options, staged: false }, { settings: {}, folder: workingFolder(options) });
  const { cwd, repository } = context;
  const found = await findImport(context);
  const existing = upwardFrom(cwd, repository?.top)
    .map((folder) => absolute(folder, CONFIG_NAME))
    .find(statusOf);
  const opened = found ? undefined : await openGroup(context).catch(ignoreFailure);
  const workspace =
    found || (opened && !options.all) ? undefined : await openGroup(context, { all: true }).catch(ignoreFailure);
  const isWorkspace = workspace !== undefined && workspace.groups.length > 1;
  const root =
    found?.folder ??
    (isWorkspace ? workspace.decisions.facts.root : undefined) ??
    (opened &&
      (isInside(opened.group.folder, cwd) || !opened.group.isMember
        ? opened.group.folder
        : opened.decisions.facts.root)) ??
    (existing ? folderOf(existing) : cwd);
  if (isWorkspace) return initWorkspace(context, root, workspace, options);
  refuseExisting(root, options);

  const draft: Draft = found ? await importedDraft(context, found) : { settings: {}, learned: [], offered: [] };
  const drafted = await openWith(context, root, draft);
  const { group } = drafted;
  refuseDrift(group);
  // The oldest only shows what the others started from.
  const releases = group.pastReleases.slice(0, -1);
  const habits = {
    "commit-message": commitMessageFrom(group.pastReleases),
    "tag-name": group.tags.length > 0 && group.tagPatterns.length === 1 ? group.tagPatterns[0] : undefined,
  };
  draft.settings.git = { ...habits, ...draft.settings.git };
  draft.learned = await rulesFromHistory(context, drafted);

  const proven = await groupWith(context, root, draft);
  refuseDrift(proven);
  if (releases.length === 0) draft.offered = await offerRules(context, proven);
  else if (found?.imported.movesWholeLines) draft.offered = await offerRestOfLines(context, proven);
  return {
    ...(await writeConfig(context, root, draft, drafted)),
    version: formatVersion(proven.version),
    siteCount: proven.taken.length,
    releases: releases.map(({ version }) => formatVersion(version)),
    importedFrom: found?.name,
    rules: rulesOf(draft),
    offered: draft.offered,
    dropped: found?.imported.dropped ?? [],
  };
}
