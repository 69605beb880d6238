import { count, languages } from "../../index.js";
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

export async function runCount(invocation: Invocation, paths: string[]): Promise<void> {
  if (invocation.flags.lang) return listLanguages(invocation);
  const result = await count(paths, invocation.options);
  await invocation.outcome(result);
  for (const { path, reason, named } of result.unchanged) {
    if (named) invocation.unchanged(path, reason);
    else invocation.detail(`${path}: unchanged: ${reason}`);
  }
  if (result.changes.length > 0 || result.skipped || result.unchanged.some(({ named }) => named)) return;
  if (invocation.flags.quiet) return;
  invocation.note(...(await (await import("../nothing-to-count.js")).nothingToCount(invocation.options)));
  if (result.unchanged.length > 0) invocation.note("--verbose says why a file that mentions one was passed over.");
}
