import { type GetOptions, get } from "../../index.js";
import type { Session } from "../session.js";

export async function runGet(session: Session, { format, next, pre }: GetOptions, files: string[]): Promise<void> {
  const result = await get({ ...session.options, files, format, next, pre });
  session.answer(result, [result.formatted]);
  const drifted = result.sites
    .filter(({ status }) => status === "drift")
    .map(({ path, line, version }) => `\n  ${path}:${line}  ${version}`);
  if (result.drift) {
    session.fail(
      `Some places hold another version:${drifted.join("")}\n\`autoversion set VERSION\` brings them level.`,
    );
  }
}
