import { CONFIG_SCHEMA } from "../../config/schema.js";
import { type InitResult, init, type Rule } from "../../index.js";
import type { Invocation } from "../invocation.js";

function ruleLine({ path, search, regex, key }: Rule): string {
  return `  ${path}  ${(search ?? regex ?? key ?? "").replaceAll("\n", "\\n")}`.trimEnd();
}

function findings({ version, groups, siteCount, importedFrom, releases, rules, offered }: InitResult): string[] {
  if (groups) {
    return [
      "Each of these has a version of its own. To learn the lines that move with one, run `autoversion init` in its folder.",
      ...groups.map((group) => `  ${group.name} ${group.version}  ${group.path}`),
    ];
  }
  return [
    `The version is ${version}, in ${siteCount} ${siteCount === 1 ? "place" : "places"}.`,
    ...(importedFrom ? [`Imported ${importedFrom}.`] : []),
    releases.length > 0
      ? `Read the release commits of ${releases.join(", ")}.`
      : "Found no past release to learn from.",
    ...(rules.length > 0 ? ["Rules:", ...rules.map(ruleLine)] : []),
    ...(offered.length > 0 ? ["Commented-out rules, for you to choose from:", ...offered.map(ruleLine)] : []),
  ];
}

export async function runInit(
  invocation: Invocation,
  { all, force, schema }: { all?: boolean; force?: boolean; schema?: boolean },
): Promise<void> {
  if (schema) {
    const document = {
      $schema: "http://json-schema.org/draft-07/schema#",
      title: ".autoversion.toml",
      ...CONFIG_SCHEMA,
    };
    return invocation.answer(document, [JSON.stringify(document, undefined, 2)]);
  }
  const result = await init({ ...invocation.options, all, force });
  await invocation.outcome(result, findings(result));
  invocation.warn(result.dropped.map((setting) => `not carried over: ${setting}`));
  const next = result.groups ? ["get --all", "auto --all --dry-run"] : ["check", "patch --dry-run"];
  if (!result.dryRun) invocation.note("Next, try:", ...next.map((command) => `  autoversion ${command}`));
}
