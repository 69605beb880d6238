import { UsageFailure } from "../base/failure.js";
import { statusOf } from "../base/files.js";
import { nearest } from "../base/nearest.js";
import { absolute } from "../base/paths.js";

/** One slip of the finger, or two in a long word. In a short one, two slips make another word. */
function likelyMeant(word: string, choices: readonly string[]): string | undefined {
  return nearest(word, choices, word.replace(/^-+/, "").length > 5 ? 2 : 1);
}

/** Commander's message, less a suggestion that is far-fetched. */
export function withLikelySuggestion(message: string): string {
  const [, fault, word = "", choices = ""] = /^(.*'(.*)')\n\(Did you mean (?:one of )?(.*)\?\)$/.exec(message) ?? [];
  if (!fault) return message;
  const meant = likelyMeant(word.replace(/=.*/, ""), choices.split(", "));
  return meant ? `${fault}\n(Did you mean ${meant}?)` : fault;
}

/** A mistyped command looks like a path that does not exist. */
export function refuseMistypedCommand(word: string, commands: readonly string[], folder = "."): void {
  if (!/^[a-z]{2,}$/i.test(word) || statusOf(absolute(folder, word))) return;
  const command = word === "help" ? "--help" : likelyMeant(word, commands);
  if (command) {
    throw new UsageFailure(`${word}: no such command, file or folder`, `Did you mean \`autoversion ${command}\`?`);
  }
}
