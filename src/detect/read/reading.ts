import type { Config } from "../../config/config.js";
import type { Scope } from "../../config/scope.js";
import type { Repository } from "../../git/repository.js";
import type { LanguageSet } from "../../languages/language-set.js";
import type { Tree } from "../../scan/tree.js";

/** What it takes to read the facts. */
export interface Reading {
  cwd: string;
  config: Config;
  scope: Scope;
  languages: LanguageSet;
  repository?: Repository;
  tree: Tree;
  /** The past commit that `tree` shows. */
  revision?: string;
  /** Set where `tree` shows the commit being made. */
  pending?: object;
  /**
   * How far to search. The version may take no search at all, and the sites take one. Only `everything`, the default,
   * has each mention of a version that had to be searched for itself.
   */
  needs?: "version" | "sites" | "everything";
  /** Run the `[commands]` of every config, and not just of the loaded one. */
  runsAllCommands?: boolean;
}
