import { asFailure, Failure } from "../../base/failure.js";
import { isShallow } from "../../git/partial-clone.js";
import type { Repository } from "../../git/repository.js";
import { type Tag, tagsIn } from "../../git/tags.js";
import type { Facts } from "../facts.js";
import { seriesIn } from "../timeline/series.js";
import { mayBeLeftBehind } from "../timeline/standing.js";
import type { Reading } from "./reading.js";

async function tagsWithDescendants(repository: Repository, revision = "HEAD"): Promise<Tag[]> {
  const tags = await tagsIn(repository, revision);
  const doubtful = seriesIn(tags).flatMap((series) => mayBeLeftBehind(series.tags).map(({ commit }) => commit));
  if (doubtful.length === 0) return tags;
  const descendants = await (await import("../../git/ranges.js")).descendantsOf(repository, revision, doubtful);
  return tags.map((tag) => ({ ...tag, descendants: descendants.get(tag.commit) }));
}

export async function readTags({ repository, revision }: Reading): Promise<Partial<Facts>> {
  if (!repository) return {};
  const tags = await tagsWithDescendants(repository, revision).catch(asFailure);
  return tags instanceof Failure ? { tagsProblem: tags } : { tags, isShallow: isShallow(repository) };
}
