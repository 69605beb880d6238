import { unique } from "../../base/lists.js";
import { NOT_THE_VERSION } from "../../detect/status.js";
import { type CheckOptions, type CheckResult, check, checkAll } from "../../index.js";
import type { Invocation } from "../invocation.js";
import { table } from "../terminal.js";
import type { SelectionFlags } from "./bump.js";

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

function complain(invocation: Invocation, { drift, since, version }: CheckResult, name?: string): void {
  const [subject, flag] = name ? [`${name}: `, ` --package ${name}`] : ["", ""];
  if (drift) {
    invocation.fail(
      `${subject}The version has drifted. \`autoversion set ${version}${flag}\` writes that to every place, and --explain says why each was taken.\n${NOT_THE_VERSION}`,
    );
  }
  if (since && !since.higher) {
    invocation.fail(
      `${subject}${version} is not higher than ${since.version}, the version at ${since.ref}. Bump it, with \`autoversion patch${flag}\` for one.`,
    );
  }
}

export async function runCheck(
  invocation: Invocation,
  { since, explain, all, package: packages }: Pick<CheckOptions, "since" | "explain"> & SelectionFlags,
): Promise<void> {
  const options = { ...invocation.options, since, explain, packages };
  const linesOf = explain ? explanation : listing;
  if (!all) {
    const result = await check(options);
    invocation.result(result, linesOf(result));
    invocation.warn(result.warnings);
    return complain(invocation, result, packages?.[0]);
  }
  const results = await checkAll(options);
  invocation.result(
    results,
    results.flatMap((result) => [`${result.name} ${result.version}`, ...linesOf(result), ""]).slice(0, -1),
  );
  invocation.warn(unique(results.flatMap(({ warnings }) => warnings)));
  for (const result of results) complain(invocation, result, result.name);
}
