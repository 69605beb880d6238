// What a command does to a project that exists only in memory.
import { lineNumberAt } from "../../src/base/lines.js";
import { relativeTo } from "../../src/base/paths.js";
import { decide } from "../../src/detect/decide.js";
import { groupAround } from "../../src/detect/select.js";
import { editsFor } from "../../src/release/edits.js";
import { factsOf, ROOT, releaseBy } from "./facts.js";

export const groupOf = async (files) => groupAround(decide(await factsOf({ files })), ROOT);

/** The edits of a command such as `pre rc` or `set 2.0.0`, each as `path:line text`. */
export async function bump(files, command) {
  const [step, word] = command.split(" ");
  const target = step === "set" ? { version: word } : { step, pre: word };
  return editsFor(releaseBy(await groupOf(files), target))
    .map((edit) => `${relativeTo(ROOT, edit.file.path)}:${lineNumberAt(edit.file, edit.start)} ${edit.new}`)
    .sort();
}
