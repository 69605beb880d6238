// Git's own files: hooks, attributes, and a merge's scratch files. Each is replaced by itself, with no journal.
import { chmodSync, renameSync } from "node:fs";
import { encode } from "../base/encoding.js";
import { fileFailure } from "../base/failure.js";
import type { TextFile } from "../base/text.js";
import { prepare } from "./replace.js";

export type GitFileAction =
  | { type: "write"; file: TextFile; executable?: boolean }
  | { type: "move"; from: string; to: string }
  | { type: "remove"; path: string };

export function applyToGitFiles(actions: readonly GitFileAction[]): void {
  // Text that a file cannot hold is refused before the first action.
  const contents = actions.map((action) => (action.type === "write" ? encode(action.file) : undefined));
  for (const [index, action] of actions.entries()) {
    const path = action.type === "write" ? action.file.path : action.type === "move" ? action.from : action.path;
    try {
      if (action.type === "move") renameSync(path, action.to);
      else prepare(path, contents[index])();
      if (action.type === "write" && action.executable) chmodSync(path, 0o755);
    } catch (error) {
      throw fileFailure(error, action.type, path);
    }
  }
}
