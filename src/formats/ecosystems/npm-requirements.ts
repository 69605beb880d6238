// The requirements that npm, pnpm, Yarn and Bun write, in manifests and in lockfiles alike.

import type { Range, TextFile } from "../../base/text.js";
import type { Node } from "../../documents/node.js";
import { idByFolder, idByName, type Manifest, sitesAt } from "../manifest.js";
import { type Need, type Site, siteOf } from "../site.js";
import { NPM_RULES, requirementAt } from "./constraints.js";

export interface NpmSite extends Site {
  /** The whole requirement, such as `workspace:^1.2.3`. */
  readonly written?: string;
  /** The catalog that it is an entry of. */
  readonly inCatalog?: string;
  /** It is an override or a catalog's entry, and so speaks for the whole workspace. */
  readonly isShared?: boolean;
}

export interface NpmManifest extends Manifest {
  sites: NpmSite[];
  /** For a lockfile: whether it installs a package of this name from a registry, in a way that concerns the site. */
  hasRegistryCopy?: (name: string, site: NpmSite) => boolean;
}

export const DEPENDENCY_TABLES: Record<string, Need> = {
  dependencies: "runtime",
  optionalDependencies: "runtime",
  peerDependencies: "peer",
  devDependencies: "dev",
};

export const DEFAULT_CATALOG = "default";

/** What these become when the package is published. */
const PUBLISHED_AS = new Map([
  ["", "{version}"],
  ["*", "{version}"],
  ["^", "^{version}"],
  ["~", "~{version}"],
]);

/** An alias with `npm:` is no site: it is the usual way to install an earlier release beside the local package. */
export function requirementOn(file: TextFile, node: Range | undefined, name: string, need: Need): NpmSite[] {
  if (!node) return [];
  const written = file.text.slice(node.start, node.end);
  const [lead = "", alias] = /^(?:workspace:(?:(@?[^@]+)@)?|npm:(?!.*@))/.exec(written) ?? [];
  const about = idByName("npm", alias ?? name);
  const range = lead.startsWith("workspace:") ? PUBLISHED_AS.get(written.slice(lead.length)) : undefined;
  if (range || written.startsWith("catalog:")) {
    return [{ ...siteOf(file, node, "text", "range", "requirement"), about, need, range, written }];
  }
  const rest = { start: node.start + lead.length, end: node.end };
  return requirementAt(file, rest, NPM_RULES, { about, need }).map((site) => ({ ...site, written }));
}

export function requirementsIn(file: TextFile, manifest: Node): NpmSite[] {
  return Object.entries(DEPENDENCY_TABLES).flatMap(([table, need]) =>
    manifest.all(table, "*").flatMap((node) => requirementOn(file, node, node.key, need)),
  );
}

/** For a lockfile's copies of what the manifest in `folder` requires. */
export function copiedFrom(folder: string): (site: NpmSite) => NpmSite {
  return (site) => ({ ...site, copiedFrom: folder });
}

/** A lockfile's copy of the version of the package in `folder`. */
export function lockedVersionOf(file: TextFile, range: Range | undefined, folder: string, kind: string): Site[] {
  return sitesAt(file, range, { kind, spelling: "semver", seen: "lock", about: idByFolder("npm", folder) });
}

/** No package is published with it, so its move calls for no release. */
function sharedRequirementOn(file: TextFile, node: Range | undefined, name: string): NpmSite[] {
  return requirementOn(file, node, name, "dev").map((site) => ({ ...site, isShared: true }));
}

export function catalogsIn(file: TextFile, holder: Node | undefined): NpmSite[] {
  const entriesOf = (catalog: Node, inCatalog: string): NpmSite[] =>
    catalog.children
      .flatMap((node) => sharedRequirementOn(file, node, node.key))
      .map((site) => ({ ...site, inCatalog }));
  return [
    ...(holder?.all("catalog") ?? []).flatMap((catalog) => entriesOf(catalog, DEFAULT_CATALOG)),
    ...(holder?.all("catalogs", "*") ?? []).flatMap((catalog) => entriesOf(catalog, catalog.key)),
  ];
}

/** The package that a key such as `app>@kit/core`, `app/@kit/core` or `core@^1` overrides. */
function overriddenBy(key: string): string {
  const last = key.split(/(?<![@ |])>/).at(-1) ?? "";
  return /((?:@[^@/]+\/)?[^@/]+)(?:@[^/]*)?$/.exec(last)?.[1] ?? last;
}

/** A table of overrides or resolutions. npm's may be nested, with `.` for the package itself. */
export function overridesIn(file: TextFile, table: Node | undefined): NpmSite[] {
  return (table?.children ?? []).flatMap((node) =>
    node.text === undefined
      ? overridesIn(file, node)
      : sharedRequirementOn(file, node, overriddenBy(node.key === "." ? (table?.key ?? "") : node.key)),
  );
}

/** Whether a pattern's group 1 finds a name in the file. The file is searched once, when first asked. */
export function namesTest({ text }: TextFile, pattern: RegExp): (name: string) => boolean {
  let names: Set<string | undefined> | undefined;
  return (name) => {
    names ??= new Set([...text.matchAll(pattern)].map((match) => match[1]));
    return names.has(name);
  };
}
