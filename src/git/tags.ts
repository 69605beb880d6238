import { ignoreFailure } from "../base/failure.js";
import type { Repository } from "./repository.js";
import { ask, currentBranch, gitFailure, tryGit } from "./run.js";

export interface Tag {
  name: string;
  commit: string;
  date: Date;
  /** Whether it is in the history of the revision. */
  reachable: boolean;
  isAnnotated?: boolean;
  /** The commits that descend from its own. They are read only where a lower tag may have followed it. */
  descendants?: ReadonlySet<string>;
}

const FORMAT = "--format=%(refname:strip=2) %(creatordate:unix) %(*objectname) %(objectname)";

/** Only a branch without commits has no tags for certain where git fails. */
async function tagLines(repository: Repository, ...options: string[]): Promise<string[]> {
  const { status, stdout, stderr } = await tryGit(repository, ["for-each-ref", ...options, "refs/tags"]);
  // Git only warns of a tag that it cannot read.
  if (status === 0 && !stderr.includes("refs/tags/")) return stdout.toString().split("\n").filter(Boolean);
  const isUnborn =
    (await currentBranch(repository).catch(ignoreFailure)) &&
    !(await ask(repository, "rev-parse", "-q", "--verify", "HEAD"));
  if (isUnborn) return [];
  throw gitFailure("for-each-ref", stderr);
}

/** Newest first. */
export async function tagsIn(repository: Repository, revision = "HEAD"): Promise<Tag[]> {
  const all = await tagLines(repository, "--sort=-v:refname", "--sort=-creatordate", FORMAT);
  if (all.length === 0) return [];
  const reachable = new Set(await tagLines(repository, `--merged=${revision}`, "--format=%(refname:strip=2)"));
  return all.map((line) => {
    const [name = "", seconds, commit = "", tagObject] = line.split(/ +/);
    const date = new Date(Number(seconds) * 1000);
    return { name, commit, date, reachable: reachable.has(name), isAnnotated: tagObject !== undefined };
  });
}
