import { Failure, ignoreFailure } from "../base/failure.js";
import { statusOf } from "../base/files.js";
import type { Settings } from "../config/config.js";
import { DEFAULTS } from "../config/schema.js";
import { compareVersions } from "../version/compare.js";
import { versionInName } from "../version/placeholders.js";
import { formatVersion, type Version } from "../version/version.js";
import { commonFolderOf, type Repository } from "./repository.js";
import { ask, currentBranch, gitFailure, tryGit } from "./run.js";

export interface VersionTag {
  name: string;
  version: Version;
  text: string;
  date: Date;
}

/** A line for each tag that the revision reaches. Only a branch without commits has none for certain where git fails. */
async function tagLines(repository: Repository, revision: string, ...options: string[]): Promise<string[]> {
  const args = ["for-each-ref", `--merged=${revision}`, ...options, "refs/tags"];
  const { status, stdout, stderr } = await tryGit(repository, args);
  // Git only warns of a tag that it cannot read.
  if (status === 0 && !stderr.includes("refs/tags/")) return stdout.toString().split("\n").filter(Boolean);
  const isUnborn =
    revision === "HEAD" &&
    (await currentBranch(repository).catch(ignoreFailure)) &&
    !(await ask(repository, "rev-parse", "-q", "--verify", "HEAD"));
  if (isUnborn) return [];
  throw gitFailure(args[0], stderr);
}

/** The tags that fit `tag-name` and that the revision reaches, highest first. */
export async function versionTags(repository: Repository, { git }: Settings, revision = "HEAD"): Promise<VersionTag[]> {
  const lines = await tagLines(repository, revision, "--format=%(refname:strip=2) %(creatordate:unix)");
  const tags = lines.flatMap((line) => {
    const [name = "", seconds] = line.split(" ");
    const version = versionInName(name, git?.["tag-name"] ?? DEFAULTS.tagName);
    return version ? [{ name, version, text: formatVersion(version), date: new Date(Number(seconds) * 1000) }] : [];
  });
  if (tags.length === 0 && statusOf(`${commonFolderOf(repository)}/shallow`)) {
    throw new Failure(
      "this is a shallow clone without version tags, so the last release is unknown",
      "Run `git fetch --unshallow --tags`. In GitHub Actions, set `fetch-depth: 0`.",
    );
  }
  return tags.sort((a, b) => compareVersions(b.version, a.version) || b.text.length - a.text.length);
}

/** All reachable tags, newest first. */
export function tagNames(repository: Repository): Promise<string[]> {
  return tagLines(repository, "HEAD", "--sort=-v:refname", "--sort=-creatordate", "--format=%(refname:strip=2)");
}
