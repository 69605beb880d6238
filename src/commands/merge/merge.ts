// Git's merge driver. It levels the versions in git's three scratch files, and git then merges them.

import { resultOf } from "../../base/changes.js";
import { ignoreFailure } from "../../base/failure.js";
import { readText } from "../../base/files.js";
import { absolute, folderOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import type { DecidedGroup } from "../../detect/decide/decide.js";
import { openGroup } from "../../detect/open.js";
import { sitesInRevision } from "../../detect/read/finders.js";
import { holds } from "../../formats/held.js";
import { idsOf, THE_PROJECT } from "../../formats/manifest.js";
import { identityOf, type Site } from "../../formats/site.js";
import { applyToGitFiles } from "../../write/git-files.js";
import { type Options, openContext, workingFolder } from "../context.js";
import { planLevelling } from "./level.js";

export interface MergeFiles {
  base: string;
  ours: string;
  theirs: string;
  /** The path of the file that is being merged. */
  path: string;
}

/** Another package's version is for the user to decide. */
function ownTest(group: DecidedGroup | undefined): (site: Site) => boolean {
  const ids = new Set([THE_PROJECT, ...(group?.packages.flatMap(({ manifest }) => idsOf(manifest)) ?? [])]);
  const taken = new Set(group?.taken.map(({ site }) => `${site.file.path}\0${identityOf(site)}`));
  return (site) => {
    if (!site.about && ["counter", "field", "setting", "build-number"].includes(site.seen)) return true;
    const isTaken = taken.has(`${site.file.path}\0${identityOf(site)}`);
    if (site.seen === "docs-tag" || site.seen === "constant") return isTaken;
    return group !== undefined && (!site.about || ids.has(site.about)) && holds(site, group.version);
  };
}

/** A generated file spells the version in many ways. Where nothing but digits differs, the winner's text stands. */
function levelledWhole(files: TextFile[], levelled: TextFile[]): TextFile[] {
  const shapes = new Set(levelled.map(({ text }) => text.replace(/0x[\da-f]+|\d\d-[A-Z][a-z]{2}-|\d+/g, "0")));
  const winner = files.find((file, side) => levelled[side] === file);
  return shapes.size === 1 && winner ? files.map(() => winner) : levelled;
}

export async function levelForMerge(
  { base, ours, theirs, path: name }: MergeFiles,
  options: Options = {},
): Promise<void> {
  const top = workingFolder(options);
  const path = absolute(top, name);
  const scratchPaths = [base, ours, theirs].map((scratch) => absolute(top, scratch));
  const files = scratchPaths.flatMap((scratch) => readText(scratch) ?? []).map((file) => ({ ...file, path }));
  if (files.length < 3) return;

  const contextAt = (cwd: string): ReturnType<typeof openContext> => openContext({ cwd, staged: false, dryRun: true });
  const context = (await contextAt(folderOf(path)).catch(ignoreFailure)) ?? (await contextAt(top));
  const group = (await openGroup(context).catch(ignoreFailure))?.group;
  const sites = await Promise.all(files.map((file) => sitesInRevision(file, context, group)));
  const [inBase = [], inOurs = [], inTheirs = []] = sites;
  const changes = planLevelling(inBase, inOurs, inTheirs, ownTest(group));
  const levelled = files.map((file, side) => changes[side]?.map(resultOf)[0] ?? file);
  const results = inOurs.some(({ seen }) => seen === "generated") ? levelledWhole(files, levelled) : levelled;
  applyToGitFiles(
    results.map((file, side) => ({ type: "write", file: { ...file, path: scratchPaths[side] as string } })),
  );
}
