// A project that is made of the files named on the command line, and of no others.

import { Failure, UsageFailure } from "../../base/failure.js";
import { groupBy } from "../../base/lists.js";
import { folderOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import type { Context } from "../../commands/context.js";
import { namedPaths } from "../../commands/named-paths.js";
import { versionOf, versionsOf } from "../../formats/held.js";
import type { Manifest } from "../../formats/manifest.js";
import { readNamed } from "../../formats/named.js";
import { hasPattern, readRule } from "../../formats/rules.js";
import { type Site, textOf } from "../../formats/site.js";
import { type Family, familyOf, manifestSitesOf } from "../../project/family.js";
import { layoutOf, namesOf, sourcesOf } from "../../project/layout.js";
import { type Project, settledProject } from "../../project/project.js";
import { boundMatches } from "../../project/settle.js";
import { countersIn, markersIn } from "./detect.js";
import type { Shelf } from "./shelf.js";
import { rulesFor } from "./sites-in-file.js";

/** A named file is read by the config's rules for it, or else by itself. */
async function readNamedFile(context: Context, file: TextFile, names: string[]): Promise<Manifest> {
  const rules = rulesFor(file.path, context.config);
  const manifest = await readNamed(file, context.languages, names, rules.find(({ format }) => format)?.format);
  const matches = await Promise.all(rules.filter(hasPattern).map((rule) => readRule(file, rule, [])));
  const known = versionsOf(sourcesOf([manifest]));
  const ruled = matches.flatMap((sites) => boundMatches(sites, known));
  return { ...manifest, accessory: false, sites: [...manifest.sites, ...ruled] };
}

/** What the files state, or else what rules match in them, or else what their marked lines agree on. */
function anchorsIn(manifests: Manifest[], context: Context): Site[] {
  const ruled = manifests.flatMap(({ sites }) =>
    sites.filter((site) => site.role === "copy" && !site.about && versionOf(site)),
  );
  const marked = manifests.flatMap(({ file }) => markersIn(file, context, []));
  return (
    [sourcesOf(manifests), ruled, groupBy(marked, textOf).size === 1 ? marked : []].find((sites) => sites.length > 0) ??
    []
  );
}

export async function projectOfFiles(context: Context, shelf: Shelf, names: readonly string[]): Promise<Project> {
  const {
    files: paths,
    folders: [folder],
  } = namedPaths(context, names);
  if (folder) {
    throw new UsageFailure(
      `${folder}: a folder, where a file is needed`,
      "To work on the project in a folder, use -C FOLDER.",
    );
  }
  const root = context.config.source ? context.config.folder : context.cwd;
  const files = await context.tree.read(paths);
  const projectNames = namesOf(folderOf(paths[0] ?? root), await shelf.packagesAt(root));
  const manifests = await Promise.all(files.map((file) => readNamedFile(context, file, projectNames)));
  const layout = layoutOf(root, root, [], manifests);
  const anchors = anchorsIn(manifests, context);
  const family: Family = { ...familyOf(layout, anchors), packages: manifests };

  const generated = files.flatMap((file) =>
    rulesFor(file.path, context.config).flatMap((rule) => (rule.template ? [{ path: file.path, rule, file }] : [])),
  );
  const { changelog, commands, ...settings } = context.config.settings;
  const config = { ...context.config, settings };
  const counters = files.flatMap((file) => countersIn(file, context, family.versions));
  const marked = files.flatMap((file) => markersIn(file, context, family.versions));
  const project = settledProject(
    { root, bounds: [root], named: paths, config, family, generated, complaints: [] },
    { anchors, others: [...manifestSitesOf(layout, family), ...counters], marked },
  );
  const empty = paths.find((path) => !project?.sites.some(({ site }) => site.file.path === path));
  if (project && !empty) return project;
  throw new Failure(
    `${empty}: found no version in it`,
    "Mark the line with `autoversion:sync`, or add a [[file]] rule to .autoversion.toml.",
  );
}
