// Finds the commits that brought in a project's last versions.

import { ignoreFailure } from "../../base/failure.js";
import { firstLineOf } from "../../base/lines.js";
import type { Context } from "../../commands/context.js";
import { versionOf } from "../../formats/held.js";
import { identityOf } from "../../formats/site.js";
import { type Commit, commitsIn } from "../../git/history.js";
import type { Repository } from "../../git/repository.js";
import { commitOf } from "../../git/run.js";
import { readStored } from "../../git/snapshot.js";
import { versionTags } from "../../git/tags.js";
import type { Project } from "../../project/project.js";
import { sameVersion } from "../../version/compare.js";
import { levelBetween } from "../../version/conventional.js";
import type { Version } from "../../version/version.js";
import { sitesInFile } from "../project/sites-in-file.js";

export interface PastRelease {
  commit: string;
  parent: string;
  subject: string;
  from: Version;
  to: Version;
}

/** The version from a commit on. */
type State = Commit & { version?: Version };

const RELEASES_WANTED = 3;
const MAX_COMMITS = 150;

async function* statesOfFile(context: Context, repository: Repository, project: Project): AsyncGenerator<State> {
  const { anchor } = project;
  const commits = await commitsIn(repository, ["--first-parent", `-${MAX_COMMITS}`, "HEAD"], [anchor.file.path]).catch(
    ignoreFailure,
  );
  for (const commit of commits ?? []) {
    const [stored] = await readStored(repository, { commit: commit.hash }, [anchor.file.path]);
    const site =
      stored &&
      (await sitesInFile(stored.file, context, project)).find((found) => identityOf(found) === identityOf(anchor));
    yield { ...commit, version: site && versionOf(site) };
  }
}

async function* statesOfTags(repository: Repository, { config }: Project): AsyncGenerator<State> {
  for (const { name, version } of await versionTags(repository, config.settings)) {
    for (const commit of await commitsIn(repository, ["-1", `refs/tags/${name}`])) yield { ...commit, version };
  }
}

/** Newest first: the last three, and the last one that moved the minor number, for forms such as `1.2`. */
export async function pastReleases(context: Context, repository: Repository, project: Project): Promise<PastRelease[]> {
  const releases: PastRelease[] = [];
  let newer: State | undefined;
  for await (const state of project.anchor.external
    ? statesOfTags(repository, project)
    : statesOfFile(context, repository, project)) {
    const [from, to] = [state.version, newer?.version];
    if (!from) break;
    if (newer && to && !sameVersion(from, to)) {
      const parent = await commitOf(repository, `${newer.hash}^`);
      const isLarge = (release: { from: Version; to: Version }): boolean =>
        ["major", "minor"].includes(levelBetween(release.from, release.to) ?? "");
      if (parent && (releases.length < RELEASES_WANTED || isLarge({ from, to }))) {
        releases.push({ commit: newer.hash, parent, subject: firstLineOf(newer.message), from, to });
      }
      if (releases.length >= RELEASES_WANTED && releases.some(isLarge)) break;
    }
    newer = state;
  }
  return releases;
}
