import { Failure } from "../../base/failure.js";
import { isInside } from "../../base/paths.js";
import type { Context } from "../../commands/context.js";
import type { Config } from "../../config/config.js";
import { versionsOf } from "../../formats/held.js";
import { externalSite, type Site } from "../../formats/site.js";
import { anchorsOf } from "../../project/anchors.js";
import { placeConstants } from "../../project/constants.js";
import { constantSitesOf, familyOf, manifestSitesOf } from "../../project/family.js";
import { type Layout, layoutOf, memberTest, namesOf, sourcesOf } from "../../project/layout.js";
import { type Project, settledProject } from "../../project/project.js";
import { refuseNonVersions } from "../../project/settle.js";
import { readConfigured, ruledSites } from "./configured.js";
import { candidateFiles, constantsIn, countersIn, docsIn, markersIn } from "./detect.js";
import { type Place, placesFor } from "./locate.js";
import { Shelf } from "./shelf.js";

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
  const versions = versionsOf(declared);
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
    counters: () => sources.flatMap((file) => countersIn(file, context)),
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
  return settledProject(parts, { anchors, others, marked });
}

/** The project around the working folder, or the one that the named files make up. */
export async function openProject(context: Context, files: readonly string[] = []): Promise<Project> {
  const shelf = new Shelf(context);
  if (files.length > 0) return (await import("./of-files.js")).projectOfFiles(context, shelf, files);
  const places = await placesFor(context, shelf);
  for (const place of places) {
    const project = await projectAt(context, shelf, place);
    if (project) return project;
  }
  const root = places[0]?.root ?? context.cwd;
  throw new NoVersion(root, namesOf(root, await shelf.packagesAt(root)));
}
