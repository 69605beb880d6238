// `init` at a root whose packages each have their own version.

import { ignoreFailure } from "../../base/failure.js";
import { readText } from "../../base/files.js";
import { absolute, relativeTo } from "../../base/paths.js";
import { CONFIG_NAME } from "../../config/config.js";
import type { Decisions } from "../../detect/decide.js";
import type { Opened } from "../../detect/open.js";
import { nameOfGroup } from "../../detect/survey/names.js";
import { formatVersion } from "../../version/version.js";
import type { Context } from "../context.js";
import { type InitOptions, type InitResult, openWith, refuseExisting, writeConfig } from "./config-file.js";
import { type Draft, textOfDraft } from "./draft.js";

/** The config lists the groups, so that a clone without tags finds the same. A release tool's settings do that already. */
async function draftForWorkspace(context: Context, root: string, { decisions }: Opened): Promise<Draft> {
  const plain: Draft = { settings: {}, learned: [], offered: [] };
  if (decisions.facts.manifests.some(({ tool }) => tool)) return plain;
  const groups = decisions.groups.map(({ names }) => names).filter((names) => names.length > 1);
  const draft = { ...plain, settings: { groups } };
  const shapeOf = ({ groups: found }: Decisions): string =>
    found.map(({ folder, names }) => [folder, names]).join("\n");
  const drafted = await openWith(context, root, draft, { all: true }).catch(ignoreFailure);
  return drafted && shapeOf(drafted.decisions) === shapeOf(decisions) ? draft : plain;
}

export async function initWorkspace(
  context: Context,
  root: string,
  opened: Opened,
  options: InitOptions,
): Promise<InitResult> {
  const { groups } = opened;
  const draft = await draftForWorkspace(context, root, opened);
  if (readText(absolute(root, CONFIG_NAME))?.text !== textOfDraft(draft)) refuseExisting(root, options);
  return {
    ...(await writeConfig(context, root, draft, opened)),
    version: "",
    groups: groups.map((group) => ({
      name: nameOfGroup(group),
      path: relativeTo(context.cwd, group.folder) || ".",
      version: formatVersion(group.version),
    })),
    siteCount: groups.flatMap(({ taken }) => taken).length,
    releases: [],
    rules: [],
    offered: [],
    dropped: [],
  };
}
