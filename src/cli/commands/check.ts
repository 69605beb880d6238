import { openContext } from "../../commands/context.js";
import { idleExcludes } from "../../commands/idle-excludes.js";
import { check } from "../../index.js";
import type { Invocation } from "../invocation.js";
import { table } from "../terminal.js";

const MAX_PATHS_FOR_EXCLUDES = 20_000;

export async function runCheck(invocation: Invocation, flags: { since?: string }): Promise<void> {
  const result = await check({ ...invocation.options, since: flags.since });
  const context = await openContext({ ...invocation.options, staged: false });
  if (!(invocation.flags.staged ?? context.repository?.commitIndex)) {
    result.warnings.push(...(await idleExcludes(context, MAX_PATHS_FOR_EXCLUDES)));
  }
  const rows = result.sites.map(({ path, line, kind, version, status }) => [path, String(line), kind, version, status]);
  invocation.result(result, table([["File", "Line", "Kind", "Version", "Status"], ...rows]));
  invocation.warn(result.warnings);
  const { drift, since, version } = result;
  if (drift) invocation.fail(`The version has drifted. \`autoversion set ${version}\` brings every place level.`);
  if (since && !since.higher) {
    invocation.fail(
      `${version} is not higher than ${since.version}, the version at ${since.ref}. Bump it, with \`autoversion patch\` for one.`,
    );
  }
}
