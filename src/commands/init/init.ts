import { ignoreFailure } from "../../base/failure.js";
import { statusOf } from "../../base/files.js";
import { absolute, folderOf, isInside, upwardFrom } from "../../base/paths.js";
import { CONFIG_NAME, type Rule } from "../../config/config.js";
import type { DecidedGroup } from "../../detect/decide.js";
import { openGroup } from "../../detect/open.js";
import { hasDrifted, refuseDrift } from "../../detect/status.js";
import { sameVersion } from "../../version/compare.js";
import { formatVersion, parseVersion } from "../../version/version.js";
import { type Context, openContext, workingFolder } from "../context.js";
import { type InitOptions, type InitResult, openWith, refuseExisting, writeConfig } from "./config-file.js";
import { type Draft, rulesOf } from "./draft.js";
import { commitMessageFrom } from "./habits.js";
import { type FoundImport, findImport, usefulRules } from "./import.js";
import { offerRestOfLines, offerRules, rulesFromHistory } from "./rules.js";
import { initWorkspace } from "./workspace.js";

export type { InitOptions, InitResult };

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
  return withRules(await usefulRules(imported, base, (rule) => openWith(context, folder, withRules([rule]))));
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
