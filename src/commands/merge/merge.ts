// Git's merge driver. It levels the versions in git's three scratch files, and git then merges them.

import { resultOf } from "../../base/changes.js";
import { ignoreFailure } from "../../base/failure.js";
import { readText } from "../../base/files.js";
import { absolute, folderOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import type { DecidedGroup } from "../../detect/decide.js";
import { openGroup } from "../../detect/open.js";
import { sitesInRevision } from "../../detect/read/finders.js";
import { readLoneNumber } from "../../formats/counter.js";
import { holds } from "../../formats/held.js";
import { idsOf, THE_PROJECT } from "../../formats/manifest.js";
import { identityOf, type Site, textOf } from "../../formats/site.js";
import { isPicking } from "../../git/picking.js";
import { withoutLastNumber } from "../../version/increment.js";
import { applyToGitFiles } from "../../write/git-files.js";
import { type Options, openContext, workingFolder } from "../context.js";
import { keepHigher, planLevelling, type Settle } from "./level.js";

export interface MergeFiles {
  base: string;
  ours: string;
  theirs: string;
  /** The path of the file that is being merged. */
  path: string;
}

export interface MergeOptions extends Options {
  onWarning?: (warning: string) => void;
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

/** A commit that is copied or undone leaves the branch on its own line of versions. Dropping a mere count is no news. */
function keepOurs({ onWarning }: MergeOptions): Settle {
  let hasWarned = false;
  return (ours, theirs, base) => {
    const [kept, from, to] = [textOf(ours), textOf(base ?? ours), textOf(theirs)];
    if (!hasWarned && kept !== to && withoutLastNumber(from) !== withoutLastNumber(to)) {
      hasWarned = true;
      onWarning?.(
        `${ours.file.path}: this branch keeps ${kept}, and does not take ${to}. \`autoversion set\` changes it`,
      );
    }
    return ours;
  };
}

export async function levelForMerge(
  { base, ours, theirs, path: name }: MergeFiles,
  options: MergeOptions = {},
): Promise<void> {
  const top = workingFolder(options);
  const path = absolute(top, name);
  const scratchPaths = [base, ours, theirs].map((scratch) => absolute(top, scratch));
  const files = scratchPaths.flatMap((scratch) => readText(scratch) ?? []).map((file) => ({ ...file, path }));
  if (files.length < 3) return;

  const contextAt = (cwd: string): ReturnType<typeof openContext> => openContext({ cwd, staged: false, dryRun: true });
  const context = (await contextAt(folderOf(path)).catch(ignoreFailure)) ?? (await contextAt(top));
  const group = (await openGroup(context).catch(ignoreFailure))?.group;
  const sitesIn = async (file: TextFile): Promise<Site[]> => {
    const sites = await sitesInRevision(file, context, group);
    return sites.length > 0 ? sites : readLoneNumber(file);
  };
  const [inBase = [], inOurs = [], inTheirs = []] = await Promise.all(files.map(sitesIn));
  const sides = { base: absolute(top, base), theirs: absolute(top, theirs), path };
  const settle = context.repository && (await isPicking(context.repository, sides)) ? keepOurs(options) : keepHigher;
  const changes = planLevelling(inBase, inOurs, inTheirs, ownTest(group), settle);
  const levelled = files.map((file, side) => changes[side]?.map(resultOf)[0] ?? file);
  const results = inOurs.some(({ seen }) => seen === "generated") ? levelledWhole(files, levelled) : levelled;
  applyToGitFiles(
    results.map((file, side) => ({ type: "write", file: { ...file, path: scratchPaths[side] as string } })),
  );
}
