import { ALREADY_MOVED } from "../../commands/outcome.js";
import { count, languages } from "../../index.js";
import type { Invocation } from "../invocation.js";
import { table } from "../terminal.js";

async function listLanguages(invocation: Invocation, paths: string[]): Promise<void> {
  const found = await languages(invocation.options);
  const rows = found.map(({ name, extensions, definition, stop }) => [
    name,
    definition,
    stop ?? "-",
    extensions.map((extension) => `.${extension}`).join(" "),
  ]);
  invocation.answer(found, table([["Language", "Definition", "Stop word", "Extensions"], ...rows]));
  if (paths.length > 0) invocation.ignored(paths, "--lang only lists the languages, and counts nothing");
}

export async function runCount(invocation: Invocation, paths: string[]): Promise<void> {
  if (invocation.flags.lang) return listLanguages(invocation, paths);
  const result = await count(paths, invocation.options);
  await invocation.outcome(result);
  for (const { path, reason, named } of result.unchanged) {
    if (named && !(invocation.isTerse && reason === ALREADY_MOVED)) invocation.unchanged(path, reason);
    else invocation.detail(`${path}: unchanged: ${reason}`);
  }
  if (result.changes.length > 0 || result.skipped || result.unchanged.some(({ named }) => named)) return;
  if (invocation.flags.quiet || invocation.isTerse) return;
  invocation.note(...(await (await import("../nothing-to-count.js")).nothingToCount(invocation.options)));
  if (result.unchanged.length > 0) invocation.note("--verbose says why a file that mentions one was passed over.");
}
