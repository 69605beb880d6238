import { groupBy, unique } from "../base/lists.js";
import type { TextFile } from "../base/text.js";
import type { Config, Rule } from "../config/config.js";
import type { Manifest } from "../formats/manifest.js";
import type { Mention } from "../formats/markdown/versions.js";
import { placeOfSite, type Site, textOf, withRole } from "../formats/site.js";
import { inScheme, type Scheme } from "../version/step.js";
import type { Version } from "../version/version.js";
import type { Family } from "./family.js";
import { type HeldSite, settle } from "./settle.js";

export interface GeneratedFile {
  path: string;
  rule: Rule;
  /** Undefined where it is missing. */
  file?: TextFile;
}

/** One version, and every place that holds it. */
export interface Project {
  root: string;
  /** The folders in which it may write. */
  bounds: string[];
  /** The files that make it up, where the user has named them. */
  named?: string[];
  /** The config, less the keys that are about another project's files. */
  config: Config;
  family: Family;
  scheme: Scheme;
  version: Version;
  /** The site that the version was first taken from. */
  anchor: Site;
  sites: HeldSite[];
  generated: GeneratedFile[];
  /** Lines in the docs that have to be rewritten by hand before the version moves. */
  complaints: Mention[];
  warnings: string[];
}

/** An ecosystem's own scheme, unless some site can only hold SemVer. */
function schemeOf(packages: readonly Manifest[], anchors: readonly Site[]): Scheme {
  const needsSemver = anchors.some(({ spans }) =>
    spans.some(({ spelling }) => spelling === "semver" || spelling === "flutter"),
  );
  const isPython = anchors.some(({ kind }) => kind === "__version__");
  return needsSemver ? "semver" : (packages.find(({ scheme }) => scheme)?.scheme ?? (isPython ? "pep440" : "semver"));
}

function staleMarkers(marked: Site[], held: HeldSite[]): string[] {
  const heldPlaces = new Set(held.map(({ site }) => placeOfSite(site)));
  return [...groupBy(marked, placeOfSite)]
    .filter(([place]) => !heldPlaces.has(place))
    .map(
      ([place, sites]) => `${place}: the marked line holds ${sites.map(textOf).join(", ")}, not the project's version`,
    );
}

/** Undefined where no site states a version. */
export function settledProject(
  parts: Omit<Project, "version" | "anchor" | "sites" | "scheme" | "warnings">,
  { anchors, others, marked }: Record<"anchors" | "others" | "marked", Site[]>,
): Project | undefined {
  const settled = settle([...anchors.map(withRole("source")), ...others, ...marked]);
  const [anchor] = anchors;
  if (!settled || !anchor) return undefined;
  const scheme = parts.config.settings.scheme ?? schemeOf(parts.family.packages, anchors);
  const version = inScheme(settled.version, scheme) ?? settled.version;
  return { ...parts, scheme, anchor, version, sites: settled.sites, warnings: staleMarkers(marked, settled.sites) };
}

/** The files in which sites can be edited. */
export function filesOf({ sites }: Project): string[] {
  return unique(sites.filter(({ site }) => !site.external).map(({ site }) => site.file.path));
}

export function driftIn({ sites }: Project): Site[] {
  return sites.filter(({ status }) => status === "drift").map(({ site }) => site);
}
