import { UsageFailure } from "../base/failure.js";
import { statusOf } from "../base/files.js";
import { nearest } from "../base/nearest.js";
import { absolute } from "../base/paths.js";

function lettersOf(word: string): string {
  return [...word.toLowerCase()].sort().join("");
}

/** A mistyped command looks like a path that does not exist. */
export function refuseMistypedCommand(word: string, commands: readonly string[], folder = "."): void {
  if (!/^[a-z]{2,}$/i.test(word) || statusOf(absolute(folder, word))) return;
  // `mnior` is as few edits from `major` as from `minor`, but swapped letters are the likelier slip.
  const swapped = commands.filter((name) => lettersOf(name) === lettersOf(word));
  const command = word === "help" ? "--help" : nearest(word, [...swapped, ...commands], 2);
  if (command) {
    throw new UsageFailure(`${word}: no such command, file or folder`, `Did you mean \`autoversion ${command}\`?`);
  }
}
