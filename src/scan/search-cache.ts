// Which files of a commit a search has to read.

import type { Repository } from "../git/repository.js";
import { nameIn, pathIn } from "../git/run.js";
import { Cache } from "../write/cache.js";

export interface Search {
  commit: string;
  paths: string[];
}

const SEARCHES_KEPT = 4;

function cacheOf(repository: Repository): Cache {
  return new Cache(repository, "searches", SEARCHES_KEPT);
}

export function recallSearch(repository: Repository, query: object): Search | undefined {
  const { commit = "", paths } = (cacheOf(repository).get(JSON.stringify(query)) ?? {}) as Partial<Search>;
  if (!/^[\da-f]+$/.test(commit) || !Array.isArray(paths)) return undefined;
  return { commit, paths: paths.map((name) => pathIn(repository, name)) };
}

export function rememberSearch(repository: Repository, query: object, { commit, paths }: Search): void {
  cacheOf(repository).set(JSON.stringify(query), { commit, paths: paths.map((path) => nameIn(repository, path)) });
}
