import { UsageFailure } from "../../base/failure.js";
import { unique } from "../../base/lists.js";
import { type GetOptions, get, getAll } from "../../index.js";
import type { Invocation } from "../invocation.js";
import { table } from "../terminal.js";
import type { SelectionFlags } from "./bump.js";

async function listGroups(invocation: Invocation): Promise<void> {
  const groups = await getAll(invocation.options);
  const rows = groups.map(({ name, path, version, tag = "-", next = "-" }) => [name, path, version, tag, next]);
  invocation.answer(groups, table([["Package", "Folder", "Version", "Last tag", "Next"], ...rows]));
  const drifted = groups.filter(({ drift }) => drift).map(({ name }) => name);
  if (drifted.length > 0)
    invocation.fail(`The version of ${drifted.join(", ")} has drifted. \`autoversion check --all\` shows where.`);
}

export async function runGet(
  invocation: Invocation,
  { format, next, pre, notes, all, package: packages }: GetOptions & SelectionFlags,
  files: string[],
): Promise<void> {
  if (all && (format || next || notes || packages || files.length > 0)) {
    throw new UsageFailure(
      "`get --all` takes no file, --package, --format, --next or --notes",
      "Use --json to pick from its list.",
    );
  }
  if (all) return listGroups(invocation);
  const result = await get({
    ...invocation.options,
    files,
    packages,
    format,
    next,
    pre,
    notes,
    versionOnly: !invocation.flags.json,
  });
  invocation.answer(result, notes ? [result.notes ?? ""].filter(Boolean) : [result.formatted]);
  if (notes) invocation.warn(result.warnings);
  const drifted = result.sites
    .filter(({ status }) => status === "drift")
    .map(({ path, line, version }) => `\n  ${path}:${line}  ${version}`);
  if (result.drift) {
    invocation.fail(
      `Some places hold another version:${unique(drifted).join("")}\n\`autoversion set VERSION\` writes one version to all.`,
    );
  }
}
