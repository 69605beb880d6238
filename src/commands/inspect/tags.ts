import { tagsAround } from "../../detect/open.js";
import { isoDate } from "../../version/placeholders.js";
import { formatVersion } from "../../version/version.js";
import { type Options, openContext, repositoryOf } from "../context.js";

export interface TagReport {
  name: string;
  version: string;
  date: string;
}

export async function tags(options: Options & { limit?: number } = {}): Promise<TagReport[]> {
  const context = await openContext({ ...options, staged: false });
  repositoryOf(context, "tags");
  const found = await tagsAround(context);
  return found
    .slice(0, options.limit)
    .map(({ name, version, date }) => ({ name, version: formatVersion(version), date: isoDate(date) }));
}
