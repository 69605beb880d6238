// Which files of a commit a search has to read. It only saves time, so a missing or damaged cache is no error.
import { mkdirSync, writeFileSync } from "node:fs";
import { unlessFailure } from "../base/failure.js";
import { readRecord } from "../base/files.js";
import { type Repository, stateFolderOf } from "../git/repository.js";
import { nameIn, pathIn } from "../git/run.js";

export interface Search {
  commit: string;
  paths: string[];
}

type Cache = Record<string, Partial<Search> | undefined>;

const SEARCHES_KEPT = 4;

function cacheOf(repository: Repository): Cache {
  return { ...(unlessFailure(() => readRecord(`${stateFolderOf(repository)}/searches.json`)) as Cache | undefined) };
}

export function recallSearch(repository: Repository, query: object): Search | undefined {
  const { commit = "", paths } = cacheOf(repository)[JSON.stringify(query)] ?? {};
  if (!/^[\da-f]+$/.test(commit) || !Array.isArray(paths)) return undefined;
  return { commit, paths: paths.map((name) => pathIn(repository, name)) };
}

export function rememberSearch(repository: Repository, query: object, { commit, paths }: Search): void {
  const key = JSON.stringify(query);
  const others = Object.entries(cacheOf(repository)).filter(([other]) => other !== key);
  const latest = [key, { commit, paths: paths.map((path) => nameIn(repository, path)) }];
  try {
    mkdirSync(stateFolderOf(repository), { recursive: true });
    writeFileSync(
      `${stateFolderOf(repository)}/searches.json`,
      JSON.stringify(Object.fromEntries([latest, ...others].slice(0, SEARCHES_KEPT))),
    );
  } catch {
    // The next search is slower.
  }
}
