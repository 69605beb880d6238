// Asks the last tags of a series which packages held their versions, and what those were called then.

import { ignoreFailure } from "../../base/failure.js";
import { holds } from "../../formats/held.js";
import { identityOf, type Site } from "../../formats/site.js";
import { commitOf } from "../../git/run.js";
import type { Facts, FilesByPath, TagHolder } from "../facts.js";
import type { Package } from "../survey/layout.js";
import { doubtfulSeriesIn } from "../survey/series-owners.js";
import type { Survey } from "../survey/survey.js";
import type { VersionTag } from "../timeline/series.js";
import { standingAmong } from "../timeline/standing.js";
import { sitesInRevision } from "./finders.js";
import { manifestsIn } from "./manifests.js";
import { pastFiles } from "./past-files.js";
import type { Reading } from "./reading.js";

/** Enough for the packages that a large workspace has renamed or deleted of late. */
const MAX_QUESTIONS = 200;

interface Question {
  pattern: string;
  pkg: Package;
  site: Site;
  /** The last first. */
  tags: VersionTag[];
}

async function answer(
  reading: Reading,
  { pkg, site, tags }: Question,
  filesAt: (revision: string) => FilesByPath,
): Promise<TagHolder[]> {
  const wasHeld = async ({ commit, version }: VersionTag): Promise<boolean> => {
    const file = filesAt(commit).get(site.file.path);
    const sites = file ? await sitesInRevision(file, reading, { names: [pkg.name ?? ""], versions: [] }) : [];
    return sites.some((then) => identityOf(then) === identityOf(site) && holds(then, version));
  };
  const held = await Promise.all(tags.map(wasHeld));
  if (!held[0]) return [];
  const { path } = pkg.manifest.file;
  const { manifests } = await manifestsIn([filesAt(tags[0]?.commit ?? "").get(path) ?? []].flat());
  return [{ path, name: manifests[0]?.name, tagsHeld: held.filter(Boolean).length }];
}

/** Where git cannot give the old files, the names have to do. */
export async function readTagHolders(reading: Reading, survey: Survey): Promise<Facts["tagHolders"]> {
  const { repository, config } = reading;
  const holders = new Map<string, TagHolder[]>();
  if (!repository || config.settings.history === false) return holders;
  const questions = doubtfulSeriesIn(survey)
    .flatMap(({ series, packages }) => {
      const tags = standingAmong(series.tags).slice(0, 2);
      return packages.map((pkg) => ({ pattern: series.pattern, pkg, site: survey.versionSiteOf(pkg) as Site, tags }));
    })
    .slice(0, MAX_QUESTIONS);
  const head = questions.length > 0 ? await commitOf(repository, "HEAD") : undefined;
  if (!head) return holders;
  const wanted = questions.flatMap(({ pkg, site, tags }) =>
    tags.flatMap(({ commit }) => [site, pkg.manifest].map(({ file }) => ({ revision: commit, path: file.path }))),
  );
  const filesAt = await pastFiles(repository, head, wanted).catch(ignoreFailure);
  if (!filesAt) return holders;
  for (const question of questions) {
    const found = await answer(reading, question, filesAt);
    holders.set(question.pattern, [...(holders.get(question.pattern) ?? []), ...found]);
  }
  return holders;
}
