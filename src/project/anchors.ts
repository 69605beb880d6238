// Chooses the sites that say what the project's version is. All others only follow them.
import { Failure } from "../base/failure.js";
import { bestBy, groupBy, unique } from "../base/lists.js";
import { foldersBetween, nameOf } from "../base/paths.js";
import { isRelatedName } from "../detect/decide/paths.js";
import { isOwnName } from "../formats/components.js";
import { holds, holdsPlaceholder, versionOf } from "../formats/held.js";
import type { Manifest } from "../formats/manifest.js";
import { placeOfSite, type Site, textOf } from "../formats/site.js";
import { looksLikeVersion } from "../version/version.js";
import type { PlacedConstant } from "./constants.js";
import { folderOfManifest, type Layout, membersOf, namesOf, sourcesOf } from "./layout.js";

export interface Evidence {
  layout: Layout;
  /** The config's `version` and `[commands]`. */
  stated: Site[];
  constants?: PlacedConstant[];
  counters?: () => Site[];
  /** What the config's patterns match, and generated files. */
  ruled?: () => Promise<Site[]>;
  /** The highest version tag. */
  tag?: () => Promise<Site | undefined>;
}

function ambiguous(sites: readonly Site[]): Failure {
  const list = sites.slice(0, 20).map((site) => `\n  ${placeOfSite(site)}  ${textOf(site)}`);
  return new Failure(
    `it is not clear which of these is the project's version:${list.join("")}`,
    "Run in the package's own folder, name its file (`autoversion patch FILE`), or add a [[file]] rule to .autoversion.toml.",
  );
}

function realSourcesOf(manifests: readonly Manifest[]): Site[] {
  return sourcesOf(manifests).filter((site) => !holdsPlaceholder(site));
}

function agreeing(sites: Site[]): Site[] {
  const version = bestBy(sites, (site) => textOf(site).length).map(versionOf)[0];
  if (version && !sites.every((site) => holds(site, version))) throw ambiguous(sites);
  return sites;
}

/** The largest groups of sites that hold the same. */
function commonest(sites: Site[]): Site[][] {
  return bestBy([...groupBy(sites, textOf).values()], (group) => group.length);
}

/** The version of more than half the sites. */
function majority(sites: Site[]): Site[] {
  const [winner = []] = commonest(sites);
  if (sites.length > 0 && winner.length * 2 <= sites.length) throw ambiguous(sites);
  return winner;
}

/** Workspaces of several ecosystems have to agree. */
function sharedBy(members: readonly Manifest[]): Site[] {
  const workspaces = groupBy(members, ({ ecosystem }) => ecosystem).values();
  return agreeing([...workspaces].flatMap((group) => majority(realSourcesOf(group))));
}

/** Those with a version that are published, or else those that are not. */
function preferPublished(manifests: readonly Manifest[]): Manifest[] {
  const versioned = manifests.filter((manifest) => realSourcesOf([manifest]).length > 0);
  return bestBy(versioned, ({ secondary }) => Number(!secondary));
}

/** The one clear package below a root that has no version itself. */
function sourcesBelow({ root, others }: Layout): Site[] {
  const candidates = preferPublished(others);
  const inWorkspace = new Set(
    membersOf(
      bestBy(others, (manifest) => -foldersBetween(root, manifest.file.path).length),
      others,
    ),
  );
  const heads = candidates.filter((manifest) => !inWorkspace.has(manifest));
  if (heads.length === 0) return sharedBy(candidates);
  const namesakes = heads.filter(({ name = "" }) => isOwnName(name, [nameOf(root)]));
  const chosen = namesakes.length > 0 ? namesakes : heads;
  if (unique(chosen.map(folderOfManifest)).length === 1) return realSourcesOf(chosen);
  const belongTogether = chosen.every(
    ({ part, name = "" }) => part || isRelatedName(name, namesOf(root, chosen.slice(0, 1))),
  );
  if (!belongTogether) throw ambiguous(realSourcesOf(chosen));
  return agreeing(realSourcesOf(chosen));
}

/** The first of these places that has a version decides. */
export async function anchorsOf({
  layout,
  stated,
  constants = [],
  counters = () => [],
  ruled,
  tag,
}: Evidence): Promise<Site[]> {
  const { root, tops, members } = layout;
  const [published, unpublished] = [
    tops.filter(({ secondary }) => !secondary),
    tops.filter(({ secondary }) => secondary),
  ];
  const isTooling = ({ ecosystem }: Manifest): boolean => published.some((top) => top.ecosystem !== ecosystem);
  const homes = new Set([root, ...[...tops, ...members].map(folderOfManifest)]);
  const constantsThatAre = (standing: PlacedConstant["standing"], at = homes): Site[] =>
    constants.filter((constant) => constant.standing === standing && at.has(constant.home)).map(({ site }) => site);
  const tagged = async (): Promise<Site[]> => [(await tag?.()) ?? []].flat();

  const places: (() => Site[] | Promise<Site[]>)[] = [
    () => [...stated, ...realSourcesOf(published)],
    () => realSourcesOf(unpublished.filter((top) => !isTooling(top))),
    () => constantsThatAre("certain", new Set([root])),
    () => sharedBy(preferPublished(members)),
    () => majority(constantsThatAre("certain")),
    () => agreeing(constantsThatAre("near")),
    () => agreeing(counters().filter((counter) => looksLikeVersion(textOf(counter)))),
    () => sourcesOf(published),
    async () => commonest((await ruled?.())?.filter(versionOf) ?? [])[0] ?? [],
    // A Go module, say, keeps its version in its tags, and what lies below it is tooling.
    () => (published.some(({ part }) => !part) ? tagged() : []),
    () => sourcesBelow(layout),
    tagged,
    () => agreeing(constantsThatAre("deep")),
    () => agreeing(constantsThatAre("certain", new Set(constants.map(({ home }) => home)))),
    () => sourcesOf(unpublished),
  ];
  for (const place of places) {
    const sites = await place();
    if (sites.length > 0) return sites;
  }
  return [];
}
