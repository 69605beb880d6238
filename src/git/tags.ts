import { Failure } from "../base/failure.js";
import { statusOf } from "../base/files.js";
import type { Settings } from "../config/config.js";
import { DEFAULTS } from "../config/schema.js";
import { compareVersions } from "../version/compare.js";
import { versionInName } from "../version/placeholders.js";
import { formatVersion, type Version } from "../version/version.js";
import { commonFolderOf, type Repository } from "./repository.js";
import { ask } from "./run.js";

export interface VersionTag {
  name: string;
  version: Version;
  text: string;
  date: Date;
}

/** The tags that fit `tag-name` and that the revision reaches, highest first. */
export async function versionTags(repository: Repository, { git }: Settings, revision = "HEAD"): Promise<VersionTag[]> {
  const listing = await ask(
    repository,
    "for-each-ref",
    `--merged=${revision}`,
    "--format=%(refname:strip=2) %(creatordate:unix)",
    "refs/tags",
  );
  const tags = (listing?.split("\n") ?? []).flatMap((line) => {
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
export async function tagNames(repository: Repository): Promise<string[]> {
  const listing = await ask(
    repository,
    "for-each-ref",
    "--merged=HEAD",
    "--sort=-v:refname",
    "--sort=-creatordate",
    "--format=%(refname:strip=2)",
    "refs/tags",
  );
  return listing ? listing.split("\n") : [];
}
