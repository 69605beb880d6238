import { UsageFailure } from "../base/failure.js";
import { statusOf } from "../base/files.js";
import { nearest } from "../base/nearest.js";
import { absolute } from "../base/paths.js";

/** A mistyped command looks like a path that does not exist. */
export function refuseMistypedCommand(word: string, commands: readonly string[], folder = "."): void {
  if (!/^[a-z]{2,}$/i.test(word) || statusOf(absolute(folder, word))) return;
  const command = word === "help" ? "--help" : nearest(word, commands, 2);
  if (command) {
    throw new UsageFailure(`${word}: no such command, file or folder`, `Did you mean \`autoversion ${command}\`?`);
  }
}
