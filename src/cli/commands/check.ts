import { NOT_THE_VERSION } from "../../detect/status.js";
import { type CheckOptions, type CheckResult, check } from "../../index.js";
import type { Invocation } from "../invocation.js";
import { table } from "../terminal.js";

function explanation({ sites, left = [] }: CheckResult): string[] {
  const taken = sites.map(({ path, line, version, status, code = "", reason = "" }) => [
    `${path}:${line}`,
    version,
    status,
    code,
    reason,
  ]);
  const others = left.map(({ path, line, code, reason }) => [`${path}:${line}`, code, reason]);
  return [
    ...table([["Place", "Version", "Status", "Code", "Why it is taken"], ...taken]),
    ...(others.length > 0 ? ["", ...table([["Place", "Code", "Why it is left"], ...others])] : []),
  ];
}

function listing({ sites }: CheckResult): string[] {
  const rows = sites.map(({ path, line, kind, version, status }) => [path, String(line), kind, version, status]);
  return table([["File", "Line", "Kind", "Version", "Status"], ...rows]);
}

export async function runCheck(invocation: Invocation, flags: Pick<CheckOptions, "since" | "explain">): Promise<void> {
  const result = await check({ ...invocation.options, since: flags.since, explain: flags.explain });
  invocation.result(result, flags.explain ? explanation(result) : listing(result));
  invocation.warn(result.warnings);
  const { drift, since, version } = result;
  if (drift)
    invocation.fail(
      `The version has drifted. \`autoversion set ${version}\` brings every place level, and --explain says why each was taken.\n${NOT_THE_VERSION}`,
    );
  if (since && !since.higher) {
    invocation.fail(
      `${version} is not higher than ${since.version}, the version at ${since.ref}. Bump it, with \`autoversion patch\` for one.`,
    );
  }
}
