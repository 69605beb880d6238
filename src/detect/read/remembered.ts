import { checksumOf } from "../../base/checksum.js";
import { isPartialClone, isShallow } from "../../git/partial-clone.js";
import type { Repository } from "../../git/repository.js";
import { Cache } from "../../write/cache.js";

const ANSWERS_KEPT = 12;

/**
 * The answer to a question about fixed commits, from the cache if it has been asked before. A shallow or partial clone
 * may gain commits or files, so its answers are not kept.
 */
export async function remembered<T>(repository: Repository, question: string[], ask: () => Promise<T[]>): Promise<T[]> {
  if (isShallow(repository) || isPartialClone(repository)) return ask();
  const cache = new Cache(repository, "history", ANSWERS_KEPT);
  const key = checksumOf(Buffer.from(question.join("\0")));
  const known = cache.get(key) as { text?: unknown; checksum?: unknown } | undefined;
  if (typeof known?.text === "string" && known.checksum === checksumOf(Buffer.from(known.text)))
    return JSON.parse(known.text);
  const answer = await ask();
  const text = JSON.stringify(answer);
  if (answer.length > 0) cache.set(key, { text, checksum: checksumOf(Buffer.from(text)) });
  return answer;
}
