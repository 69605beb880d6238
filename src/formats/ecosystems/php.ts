// Composer. A package takes a sibling from its folder where a `path` repository says so.

import { globTest } from "../../base/globs.js";
import { absolute, folderOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { parseJson } from "../../documents/json.js";
import type { Node } from "../../documents/node.js";
import { COMPOSER } from "../grammars.js";
import { idByFolder, type Manifest, sitesAt } from "../manifest.js";
import type { Need, Site } from "../site.js";
import { uneditedLock } from "../stale-locks.js";
import { COMPOSER_RULES, requirementAt } from "./constraints.js";

interface ComposerManifest extends Manifest {
  root?: Node;
}

const TABLES: Record<string, Need> = { require: "runtime", "require-dev": "dev" };

/** Those that state their version. Any other has that of its branch, or the one that the repository's `options` give it. */
function pathPackagesOf({ file, root }: ComposerManifest, all: readonly ComposerManifest[]): ComposerManifest[] {
  const globs = (root?.all("repositories", "*") ?? [])
    .filter((repository) => repository.textAt("type") === "path" && !repository.at("options", "versions"))
    .flatMap((repository) => repository.textAt("url") ?? []);
  if (globs.length === 0) return [];
  const isListed = globTest(folderOf(file.path), globs);
  return all.filter((other) => other.root?.at("version") && isListed(folderOf(other.file.path)));
}

function requirementsOn(
  siblings: readonly Manifest[],
  { file, root }: ComposerManifest,
  takesUnstable: boolean,
): Site[] {
  return Object.entries(TABLES).flatMap(([table, need]) =>
    (root?.all(table, "*") ?? []).flatMap(({ key, start, text = "" }) => {
      const sibling = siblings.find(({ name }) => name === key);
      // A flag such as `@dev` is no part of the range.
      const range = { start, end: start + text.replace(/@\w+$/, "").length };
      const about = sibling && idByFolder("composer", folderOf(sibling.file.path));
      const sites = about ? requirementAt(file, range, COMPOSER_RULES, { about, need }) : [];
      // Otherwise Composer installs a prerelease only where the requirement names one.
      return sites.map((site) => ({ ...site, admitsPrereleases: takesUnstable || text.includes("@") }));
    }),
  );
}

/** The repositories of an app also serve the packages that it takes from them. */
function connectPathPackages(manifests: readonly Manifest[]): Manifest[] {
  const own: ComposerManifest[] = manifests.filter(({ connect }) => connect === connectPathPackages);
  const apps = own.map((app) => ({ app, siblings: pathPackagesOf(app, own) }));
  return manifests.map((manifest) => {
    const around = apps.filter(({ app, siblings }) => app === manifest || siblings.includes(manifest));
    const siblings = around.flatMap((each) => each.siblings);
    const takesUnstable = around.every(({ app }) => (app.root?.textAt("minimum-stability") ?? "stable") !== "stable");
    return siblings.length > 0
      ? { ...manifest, sites: [...manifest.sites, ...requirementsOn(siblings, manifest, takesUnstable)] }
      : manifest;
  });
}

export function readComposer(file: TextFile): ComposerManifest {
  const root = parseJson(file, { strict: true });
  return {
    file,
    root,
    ecosystem: "composer",
    name: root.textAt("name"),
    sites: sitesAt(file, root.at("version"), { kind: "composer", grammar: COMPOSER }),
    connect: connectPathPackages,
  };
}

/** It holds a digest of the composer.json beside it, and a copy of that of each package from a folder. */
export function readComposerLock(file: TextFile): Manifest {
  const copied = (file.text.includes('"type": "path"') ? parseJson(file).all("*", "*") : [])
    .filter((entry) => entry.textAt("dist", "type") === "path")
    .map((entry) => ({
      name: entry.textAt("name"),
      folder: absolute(folderOf(file.path), entry.textAt("dist", "url") ?? ""),
    }));
  const folders = [folderOf(file.path), ...copied.map(({ folder }) => folder)];
  const command = `composer update ${copied.map(({ name }) => name).join(" ") || "--lock"}`;
  return uneditedLock(
    file,
    "composer",
    command,
    (_, holder) => holder.ecosystem === "composer" && folders.includes(folderOf(holder.file.path)),
  );
}
