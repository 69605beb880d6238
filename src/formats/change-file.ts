// A change file asks for a release, as a commit may: it gives packages, a step for each, and a text.

import type { TextFile } from "../base/text.js";
import type { Level } from "../version/level.js";

export const CHANGE_FOLDER = ".changeset";

/** The folder inside it that keeps the files which prereleases have used. */
export const PRE_FOLDER = "pre";

export interface ChangeFile {
  file: TextFile;
  /** The step `none` has no level. `offset` is where the step stands. */
  steps: { name: string; level?: Level; offset: number }[];
  /** Markdown. */
  text: string;
}

/** While it lasts, every release is a prerelease. */
export interface PreMode {
  file: TextFile;
  label: string;
  /** The next release is final. */
  isEnding: boolean;
  /** changesets 2 leaves the files that prereleases have used in their place, and lists their names without `.md`. */
  listed?: string[];
}

/** The folder may also hold instructions for people and for their tools. */
export function isChangeFileName(name: string): boolean {
  return /^[^.].*\.md$/.test(name) && !/^(?:README|AGENTS|CLAUDE|GEMINI)\.md$/i.test(name);
}
