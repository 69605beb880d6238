import { Failure, UsageFailure } from "../../base/failure.js";
import { groupBy, isDefined } from "../../base/lists.js";
import { folderOf, isInside } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import type { Config } from "../../config/config.js";
import { versionOf } from "../../formats/held.js";
import type { Manifest } from "../../formats/manifest.js";
import { readNamed } from "../../formats/named.js";
import { hasPattern, readRule } from "../../formats/rules.js";
import { externalSite, placeOfSite, type Site, textOf, withRole } from "../../formats/site.js";
import { anchorsOf } from "../../project/anchors.js";
import { placeConstants } from "../../project/constants.js";
import { constantSitesOf, type Family, familyOf, manifestSitesOf } from "../../project/family.js";
import { type Layout, layoutOf, memberTest, namesOf, sourcesOf } from "../../project/layout.js";
import { type Project, schemeOf } from "../../project/project.js";
import { boundMatches, refuseNonVersions, settle } from "../../project/settle.js";
import { inScheme } from "../../version/step.js";
import type { Context } from "../context.js";
import { namedPaths } from "../named-paths.js";
import { readConfigured, ruledSites } from "./configured.js";
import { candidateFiles, constantsIn, countersIn, docsIn, markersIn } from "./detect.js";
import { type Place, placesFor } from "./locate.js";
import { Shelf } from "./shelf.js";
import { rulesFor } from "./sites-in-file.js";

/** No place holds a version. `root` is where one would belong. */
export class NoVersion extends Failure {
  constructor(
    readonly root: string,
    readonly names: string[],
  ) {
    super(
      `${root}: found no version in a manifest, a constant or a git tag`,
      'Add one to a manifest or a VERSION file, or put `version = "0.1.0"` in .autoversion.toml.',
    );
  }
}

/** A package below the config's folder that has a version of its own takes only the general settings. */
function configAt(root: string, config: Config): Config {
  if (isInside(root, config.folder) || !config.source) return config.source ? config : { ...config, folder: root };
  const { file, version, commands, changelog, scheme, git, ...general } = config.settings;
  return { settings: { ...general, git: { ...git, add: undefined } }, folder: root };
}

function assemble(
  parts: Omit<Project, "version" | "anchor" | "sites" | "scheme" | "warnings">,
  anchors: Site[],
  others: Site[],
  marked: Site[],
): Project | undefined {
  const settled = settle([...anchors.map(withRole("source")), ...others, ...marked]);
  const [anchor] = anchors;
  if (!settled || !anchor) return undefined;
  const scheme = parts.config.settings.scheme ?? schemeOf(parts.family.packages, anchors);
  const heldPlaces = new Set(settled.sites.map(({ site }) => placeOfSite(site)));
  const stale = [...groupBy(marked, placeOfSite)].filter(([place]) => !heldPlaces.has(place));
  const warnings = stale.map(
    ([place, sites]) => `${place}: the marked line holds ${sites.map(textOf).join(", ")}, not the project's version`,
  );
  return {
    ...parts,
    scheme,
    anchor,
    version: inScheme(settled.version, scheme) ?? settled.version,
    sites: settled.sites,
    warnings,
  };
}

async function tagSite(context: Context, config: Config, root: string): Promise<Site | undefined> {
  if (!context.repository) return undefined;
  const [highest] = await (await import("../../git/tags.js")).versionTags(
    context.repository,
    config.settings,
    context.revision,
  );
  return highest && externalSite(root, `tag ${highest.name}`, highest.text);
}

function refuseBroken(shelf: Shelf, { root, workspace, tops, members }: Layout): void {
  const isMember = memberTest([...tops, ...members]);
  const hasOwnVersion = sourcesOf([...tops, ...members]).length > 0;
  // Where the version has to be looked for below the root, any manifest there might be the one.
  const failure = shelf.brokenIn(
    (folder) =>
      [root, workspace].includes(folder) ||
      isMember(folder) ||
      (!hasOwnVersion && tops.length === 0 && isInside(root, folder)),
  );
  if (failure) throw failure;
}

async function projectAt(context: Context, shelf: Shelf, { root, workspace }: Place): Promise<Project | undefined> {
  const config = configAt(root, context.config);
  const detects = config.settings.detect !== false;
  const bounds = [root, workspace, config.folder];
  const detected = detects ? await shelf.below(workspace, root) : [];
  const configured = await readConfigured(context, config, bounds, namesOf(root, await shelf.packagesAt(root)));
  const layout = layoutOf(root, workspace, detected, configured.named);
  if (detects) refuseBroken(shelf, layout);

  const declared = [...configured.stated, ...sourcesOf(layout.tops.filter(({ secondary }) => !secondary))];
  refuseNonVersions(declared);
  const names = namesOf(root, [...layout.tops, ...layout.members, ...layout.others]);
  const versions = declared.map(versionOf).filter(isDefined);
  const files = detects
    ? await candidateFiles(context, layout, versions, names, await shelf.ownFileTest(workspace, root))
    : [];
  const generatedPaths = configured.generated.map(({ path }) => path);
  const sources = files.filter(({ path }) => !generatedPaths.includes(path));
  const constants = placeConstants(
    sources.flatMap((file) => constantsIn(file, context, names)),
    layout,
  );
  const anchors = await anchorsOf({
    layout,
    stated: configured.stated,
    constants,
    counters: sources.flatMap((file) => countersIn(file, context)),
    ruled: () => ruledSites(context, configured, config),
    tag: () => tagSite(context, config, root),
  });
  if (anchors.length === 0) return undefined;

  const family = familyOf(layout, anchors, constants);
  const docs = sources.map((file) => docsIn(file, context, family));
  const others = [
    ...manifestSitesOf(layout, family),
    ...constantSitesOf(constants, family),
    ...(await ruledSites(context, configured, config, family.versions)),
    ...sources.flatMap((file) => countersIn(file, context, family.versions)),
    ...docs.flatMap(({ sites }) => sites),
  ];
  const marked = sources.flatMap((file) => markersIn(file, context, family.versions));
  const parts = {
    root,
    bounds,
    config,
    family,
    generated: configured.generated,
    complaints: docs.flatMap(({ complaints }) => complaints),
  };
  return assemble(parts, anchors, others, marked);
}

/** A named file is read by the config's rules for it, or else by itself. */
async function readNamedFile(context: Context, file: TextFile, names: string[]): Promise<Manifest> {
  const rules = rulesFor(file.path, context.config);
  const manifest = await readNamed(file, context.languages, names, rules.find(({ format }) => format)?.format);
  const matches = await Promise.all(rules.filter(hasPattern).map((rule) => readRule(file, rule, [])));
  const known = sourcesOf([manifest]).map(versionOf).filter(isDefined);
  return {
    ...manifest,
    accessory: false,
    sites: [...manifest.sites, ...matches.flatMap((sites) => boundMatches(sites, known))],
  };
}

async function projectOfFiles(context: Context, shelf: Shelf, names: readonly string[]): Promise<Project> {
  const { files: paths, folders } = namedPaths(context, names);
  if (folders[0])
    throw new UsageFailure(
      `${folders[0]}: a folder, where a file is needed`,
      "To work on the project in a folder, use -C FOLDER.",
    );
  const root = context.config.source ? context.config.folder : context.cwd;
  const files = await context.tree.read(paths);
  const projectNames = namesOf(folderOf(paths[0] ?? root), await shelf.packagesAt(root));
  const manifests = await Promise.all(files.map((file) => readNamedFile(context, file, projectNames)));
  const layout = layoutOf(root, root, [], manifests);
  const bound = manifests.flatMap(({ sites }) => sites.filter(({ role, about }) => role === "copy" && !about));
  const marks = files.flatMap((file) => markersIn(file, context, []));
  const anchors =
    [sourcesOf(manifests), bound.filter(versionOf), groupBy(marks, textOf).size === 1 ? marks : []].find(
      (sites) => sites.length > 0,
    ) ?? [];
  const family: Family = { ...familyOf(layout, anchors), packages: manifests };
  const generated = files.flatMap((file) =>
    rulesFor(file.path, context.config).flatMap((rule) => (rule.template ? [{ path: file.path, rule, file }] : [])),
  );
  const { changelog, commands, ...settings } = context.config.settings;
  const parts = {
    root,
    bounds: [root],
    named: paths,
    config: { ...context.config, settings },
    family,
    generated,
    complaints: [],
  };
  const others = [
    ...manifestSitesOf(layout, family),
    ...files.flatMap((file) => countersIn(file, context, family.versions)),
  ];
  const project = assemble(
    parts,
    anchors,
    others,
    files.flatMap((file) => markersIn(file, context, family.versions)),
  );
  const empty = paths.find((path) => !project?.sites.some(({ site }) => site.file.path === path));
  if (project && !empty) return project;
  throw new Failure(
    `${empty}: found no version in it`,
    "Mark the line with `autoversion:sync`, or add a [[file]] rule to .autoversion.toml.",
  );
}

/** The project around the working folder, or the one that the named files make up. */
export async function openProject(context: Context, files: readonly string[] = []): Promise<Project> {
  const shelf = new Shelf(context);
  if (files.length > 0) return projectOfFiles(context, shelf, files);
  const places = await placesFor(context, shelf);
  for (const place of places) {
    const project = await projectAt(context, shelf, place);
    if (project) return project;
  }
  const root = places[0]?.root ?? context.cwd;
  throw new NoVersion(root, namesOf(root, await shelf.packagesAt(root)));
}
