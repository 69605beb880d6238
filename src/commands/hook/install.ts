import { isAbsolute } from "node:path";
import { Failure, ignoreFailure, unlessFailure } from "../../base/failure.js";
import { readText, realPath, statusOf } from "../../base/files.js";
import { unique } from "../../base/lists.js";
import { absolute, folderOf, isInside, relativeTo } from "../../base/paths.js";
import { decideAround } from "../../detect/open.js";
import { groupAround } from "../../detect/select.js";
import { filesOf } from "../../detect/status.js";
import { counterNeedles } from "../../formats/counter.js";
import { countersIn } from "../../formats/in-code.js";
import { commonFolderOf, type Repository } from "../../git/repository.js";
import { ask, git, nameIn, tryGit } from "../../git/run.js";
import { gitFoldersInBlock, hookBlock, KEPT_HOOK, MERGE_DRIVER, sharedHookBlock } from "../../git/scripts.js";
import { applyToGitFiles } from "../../write/git-files.js";
import { type Context, type Options, openContext, repositoryOf, workingFolder } from "../context.js";
import { coveredByDriver, relistForMerging, unlistingActions } from "./merge-attributes.js";
import { type Hook, planInstall, planUninstall } from "./script.js";

export interface HookOptions extends Options {
  /** The program to run where `autoversion` is not on the hook's PATH, and the folder of the Node that it needs. */
  fallback?: { program: string; nodeFolder?: string };
}

export interface HookResult {
  dryRun: boolean;
  /** The pre-commit hook's path. */
  hook: string;
  /** False where the hook already was as it should be. */
  changed: boolean;
  /** The files that the merge driver covers. */
  merged: string[];
  /** The files whose definitions a commit will count. */
  counted: string[];
}

/** A relative core.hooksPath names a folder in each repository. An absolute one in the user's config is one for all. */
async function isShared(repository: Repository, folder: string): Promise<boolean> {
  const common = commonFolderOf(repository);
  const own = [repository.top, common.replace(/\/\.git$/, "")];
  if (!own.some((parent) => isInside(parent, realPath(folder)))) return true;
  const setting = await ask(repository, "config", "--show-scope", "--type=path", "core.hooksPath");
  return isAbsolute(/^(?:global|system)\t(.*)/.exec(setting ?? "")?.[1] ?? "");
}

async function findHook(repository: Repository): Promise<Hook> {
  const folder = absolute(
    repository.top,
    (await git(repository, ["rev-parse", "--git-path", "hooks"])).toString().trim(),
  );
  // Husky writes its own folder anew at each install, and runs the scripts beside it, executable or not.
  const isHusky = folder.endsWith("/.husky/_");
  const path = `${isHusky ? folderOf(folder) : folder}/pre-commit`;
  const status = statusOf(path);
  const runs = status?.isFile() && (isHusky || process.platform === "win32" || status.mode & 0o111);
  const file = readText(path);
  return {
    path,
    exists: status !== undefined,
    shared: await isShared(repository, folder),
    file: runs ? file : undefined,
    script: runs || status?.isSymbolicLink() ? file?.text : undefined,
  };
}

function hasKeptHook({ path }: Hook): boolean {
  return statusOf(`${folderOf(path)}/${KEPT_HOOK}`) !== undefined;
}

/** The other repositories that a shared hook was installed for. */
function otherUsersOf({ file }: Hook, repository: Repository): string[] {
  return gitFoldersInBlock(file?.text ?? "").filter((folder) => folder !== commonFolderOf(repository));
}

function blockFor(hook: Hook, repository: Repository, folder: string): string {
  if (hook.shared) return sharedHookBlock([...otherUsersOf(hook, repository), commonFolderOf(repository)].sort());
  return hookBlock(folder ? ["-C", folder] : []);
}

/** The files with a definition to count, and those that hold the project's version. One search finds both. */
async function versionedFiles(
  context: Context,
  { top }: Repository,
): Promise<{ defining: string[]; holding: string[] }> {
  const found = await decideAround({ ...context, needs: "sites" }).catch(ignoreFailure);
  const { root, hits } = found?.facts ?? {};
  const { tree, languages } = context;
  const candidates =
    (root === top && hits?.filter((path) => languages.countedIn(path))) ||
    (await tree.search(top, counterNeedles(languages)));
  const defining = (await tree.read(candidates)).filter((file) => countersIn(file, languages).length > 0);
  const group = found && unlessFailure(() => groupAround(found, found.start));
  return {
    defining: defining.map(({ path }) => path),
    holding: group ? filesOf(group).filter((path) => isInside(top, path)) : [],
  };
}

export async function installHook(options: HookOptions = {}): Promise<HookResult> {
  const context = await openContext({ ...options, staged: false });
  const repository = repositoryOf(context, "a hook");
  const hook = await findHook(repository);
  // Git runs a hook at the top, from where a config further down would not be found.
  const folder =
    context.config.source && isInside(repository.top, context.config.folder)
      ? nameIn(repository, context.config.folder)
      : "";
  const actions = planInstall(hook, blockFor(hook, repository, folder));
  if (actions[0]?.type === "move" && hasKeptHook(hook)) {
    throw new Failure(
      `${actions[0].to}: an earlier hook is kept here, and another has taken its place`,
      "Merge the two by hand, or delete this one.",
    );
  }
  const { defining, holding } = await versionedFiles(context, repository);
  const versioned = unique([...defining, ...holding]);
  if (!context.dryRun) {
    const settings = {
      "merge.autoversion.name": "keeps the higher version",
      "merge.autoversion.driver": MERGE_DRIVER,
      "autoversion.program": options.fallback?.program,
      "autoversion.node": options.fallback?.nodeFolder,
      "autoversion.folder": hook.shared ? folder || "." : undefined,
    };
    for (const [key, value] of Object.entries(settings)) {
      if (value) await git(repository, ["config", "--local", "--", key, value]);
    }
    applyToGitFiles(actions);
    await relistForMerging(repository, versioned);
  }
  const shown = (path: string): string => relativeTo(context.cwd, path);
  return {
    dryRun: context.dryRun ?? false,
    hook: shown(hook.path),
    changed: actions.length > 0,
    merged: (await coveredByDriver(repository, versioned)).map(shown),
    counted: defining
      .filter((path) => isInside(absolute(repository.top, folder), path) && context.scope.includes(path))
      .map(shown),
  };
}

export async function uninstallHook(options: Options = {}): Promise<HookResult> {
  const context = await openContext({ ...options, staged: false }, { settings: {}, folder: workingFolder(options) });
  const repository = repositoryOf(context, "a hook");
  const hook = await findHook(repository);
  const others = otherUsersOf(hook, repository);
  const actions =
    others.length > 0 ? planInstall(hook, sharedHookBlock(others)) : planUninstall(hook, hasKeptHook(hook));
  if (!context.dryRun) {
    applyToGitFiles([...actions, ...unlistingActions(repository)]);
    for (const section of ["merge.autoversion", "autoversion"]) {
      await tryGit(repository, ["config", "--local", "--remove-section", section]);
    }
  }
  return {
    dryRun: context.dryRun ?? false,
    hook: relativeTo(context.cwd, hook.path),
    changed: actions.length > 0,
    merged: [],
    counted: [],
  };
}
