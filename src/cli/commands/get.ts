import { unique } from "../../base/lists.js";
import { type GetOptions, get } from "../../index.js";
import type { Invocation } from "../invocation.js";

export async function runGet(
  invocation: Invocation,
  { format, next, pre }: GetOptions,
  files: string[],
): Promise<void> {
  const result = await get({ ...invocation.options, files, format, next, pre });
  invocation.answer(result, [result.formatted]);
  const drifted = result.sites
    .filter(({ status }) => status === "drift")
    .map(({ path, line, version }) => `\n  ${path}:${line}  ${version}`);
  if (result.drift) {
    invocation.fail(
      `Some places hold another version:${unique(drifted).join("")}\n\`autoversion set VERSION\` brings them level.`,
    );
  }
}
