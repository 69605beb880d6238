import { statusOf } from "../../base/files.js";
import { nearest } from "../../base/nearest.js";
import { absolute } from "../../base/paths.js";
import { count, languages, UsageFailure } from "../../index.js";
import { COMMANDS } from "../definitions.js";
import type { Invocation } from "../invocation.js";
import { table } from "../terminal.js";

async function listLanguages(invocation: Invocation): Promise<void> {
  const found = await languages(invocation.options);
  const rows = found.map(({ name, extensions, definition, stop }) => [
    name,
    extensions.map((extension) => `.${extension}`).join(" "),
    definition,
    stop ?? "-",
  ]);
  invocation.answer(found, table([["Language", "Extensions", "Definition", "Stop word"], ...rows]));
}

/** A mistyped command arrives here as a file's name. */
function refuseMistypedCommand({ flags }: Invocation, [first = ""]: string[]): void {
  if (!/^[a-z]{2,}$/i.test(first) || statusOf(absolute(flags.C ?? ".", first))) return;
  const command = first === "help" ? "--help" : nearest(first, Object.keys(COMMANDS), 2);
  if (command) {
    throw new UsageFailure(`${first}: no such command, file or folder`, `Did you mean \`autoversion ${command}\`?`);
  }
}

export async function runCount(invocation: Invocation, flags: { lang?: boolean }, paths: string[]): Promise<void> {
  if (flags.lang) return listLanguages(invocation);
  refuseMistypedCommand(invocation, paths);
  const result = await count(paths, invocation.options);
  await invocation.outcome(result);
  for (const { path, reason, named } of result.unchanged) {
    invocation[named ? "note" : "detail"](`${path}: unchanged: ${reason}`);
  }
  if (result.changes.length > 0 || result.skipped || result.unchanged.some(({ named }) => named)) return;
  if (invocation.flags.quiet) return;
  invocation.note(...(await (await import("../nothing-to-count.js")).nothingToCount(invocation.options)));
  if (result.unchanged.length > 0) invocation.note("--verbose says why a file that mentions one was passed over.");
}
