// Tries a draft as the config, and writes it.

import { changesFrom, rewriteOf } from "../../base/changes.js";
import { Failure } from "../../base/failure.js";
import { readText, statusOf } from "../../base/files.js";
import { absolute, relativeTo } from "../../base/paths.js";
import { textFile } from "../../base/text.js";
import { CONFIG_NAME, type Rule } from "../../config/config.js";
import { parseConfig } from "../../config/parse.js";
import { type Opened, openGroup } from "../../detect/open.js";
import type { Selection } from "../../detect/select.js";
import { type Context, type Options, openContext } from "../context.js";
import { carryOut, type Outcome, outcomeOf } from "../outcome.js";
import { type Draft, textOfDraft } from "./draft.js";

export interface InitOptions extends Options {
  /** Overwrite a config that is there. */
  force?: boolean;
  /** Write it at the root, for all packages of the workspace. That is the default at a root without a version. */
  all?: boolean;
}

export interface InitResult extends Outcome {
  path: string;
  text: string;
  /** Empty at a root whose packages each have their own. */
  version: string;
  /** At such a root: the groups of packages that share a version. */
  groups?: { name: string; path: string; version: string }[];
  /** How many places hold the version under the new config. */
  siteCount: number;
  /** The versions whose release commits were read. */
  releases: string[];
  /** The other tool's config. */
  importedFrom?: string;
  rules: Rule[];
  /** Rules that are in the file as comments. */
  offered: Rule[];
  /** The other tool's settings that could not be carried over. */
  dropped: string[];
}

/** The project as it would be with this draft for its config. */
export async function openWith(
  { tree, onProgress }: Context,
  root: string,
  draft: Draft,
  selection?: Selection,
): Promise<Opened> {
  const source = textFile(absolute(root, CONFIG_NAME), textOfDraft(draft));
  const context = await openContext({ cwd: root, staged: false, onProgress }, await parseConfig(source));
  return openGroup(draft.settings.exclude ? context : { ...context, tree }, selection);
}

export async function writeConfig(
  context: Context,
  root: string,
  draft: Draft,
  { decisions }: Opened,
): Promise<Outcome & Pick<InitResult, "path" | "text">> {
  const [path, text] = [absolute(root, CONFIG_NAME), textOfDraft(draft)];
  const planned = await carryOut(context, [root], async () => ({
    changes: changesFrom([rewriteOf(path, readText(path), text, "config")]),
    bounds: [root],
    warnings: decisions.facts.isShallow
      ? ["this is a shallow clone, so past releases are missing. Run `init --force` in a full one"]
      : [],
  }));
  return { path: relativeTo(context.cwd, path), text, ...(await outcomeOf(context, planned)) };
}

export function refuseExisting(root: string, { force }: InitOptions): void {
  const path = absolute(root, CONFIG_NAME);
  if (statusOf(path) && !force)
    throw new Failure(`${path}: it exists already`, "Keep it, or pass --force to replace it.");
}
