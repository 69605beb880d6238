import { Failure, UsageFailure } from "../base/failure.js";
import { realPath, statusOf } from "../base/files.js";
import { absolute } from "../base/paths.js";
import type { Config } from "../config/config.js";
import { loadConfig } from "../config/load.js";
import { type Scope, scopeOf } from "../config/scope.js";
import { findRepository, type Repository } from "../git/repository.js";
import { LanguageSet } from "../languages/language-set.js";
import type { OnProgress, Tree } from "../scan/tree.js";
import { WorkingTree } from "../scan/working-tree.js";
import type { PendingCommit } from "./hook/pending-commit.js";

/** What every job takes. */
export interface Options {
  /** The folder to work in. By default, the process's. */
  cwd?: string;
  /** A config file to use in place of the nearest .autoversion.toml. */
  config?: string;
  /** Plan, but change nothing. */
  dryRun?: boolean;
  /** Work on the commit being made. By default, true inside a git commit hook. */
  staged?: boolean;
  onProgress?: OnProgress;
  /** Stops a release, which then undoes what it can. */
  signal?: AbortSignal;
}

export interface Context extends Omit<Options, "cwd" | "config" | "staged"> {
  cwd: string;
  config: Config;
  scope: Scope;
  languages: LanguageSet;
  repository?: Repository;
  /** The commit being made, where the job works on that. */
  pending?: PendingCommit;
  tree: Tree;
  /** The past commit that `tree` shows, for which today's config may not be true. */
  revision?: string;
  today: Date;
}

function today(): Date {
  const epoch = process.env.SOURCE_DATE_EPOCH;
  if (!epoch) return new Date();
  if (/^\d{1,11}$/.test(epoch)) return new Date(Number(epoch) * 1000);
  throw new UsageFailure(
    `SOURCE_DATE_EPOCH is "${epoch}", which is not a time`,
    "Set it to seconds since 1970, or unset it.",
  );
}

export function workingFolder(options: Options): string {
  const cwd = realPath(absolute(options.cwd ?? "."));
  if (statusOf(cwd)?.isDirectory()) return cwd;
  throw new UsageFailure(`${options.cwd}: no such folder`, "Check the path after -C.");
}

export function repositoryOf({ repository, cwd }: Pick<Context, "repository" | "cwd">, purpose: string): Repository {
  if (repository) return repository;
  throw new Failure(
    `${cwd}: not in a git repository, which ${purpose} needs`,
    "Run it inside a repository, or make one with `git init`.",
  );
}

/** With a `given` config, none is loaded. */
export async function openContext(options: Options, given?: Config): Promise<Context> {
  const cwd = workingFolder(options);
  const repository = findRepository(cwd);
  const config = given ?? (await loadConfig(cwd, repository?.top, options.config));
  const scope = await scopeOf(config);
  const languages = new LanguageSet(config.settings.language);
  const context = {
    ...options,
    cwd,
    config,
    scope,
    languages,
    repository,
    today: today(),
    tree: new WorkingTree(scope, options.onProgress),
  };
  if (process.env.PRE_COMMIT && repository && !repository.commitIndex && !options.dryRun) {
    return { ...context, pending: (await import("./hook/pending-commit.js")).trialCommit(repository) };
  }
  if (!(options.staged ?? repository?.commitIndex)) return context;
  const pending = await (await import("./hook/pending-commit.js")).openPendingCommit(
    repositoryOf(context, "--staged"),
    context,
  );
  return { ...context, pending, tree: pending.tree ?? context.tree };
}
