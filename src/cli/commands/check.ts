import { check } from "../../index.js";
import type { Session } from "../session.js";
import { table } from "../terminal.js";

export async function runCheck(session: Session, flags: { since?: string }): Promise<void> {
  const result = await check({ ...session.options, since: flags.since });
  const rows = result.sites.map(({ path, line, kind, version, status }) => [path, String(line), kind, version, status]);
  session.result(result, table([["File", "Line", "Kind", "Version", "Status"], ...rows]));
  session.warn(result.warnings);
  const { drift, since, version } = result;
  if (drift) session.fail(`The version has drifted. \`autoversion set ${version}\` brings every place level.`);
  if (since && !since.higher) {
    session.fail(
      `${version} is not higher than ${since.version}, the version at ${since.ref}. Bump it, with \`autoversion patch\` for one.`,
    );
  }
}
