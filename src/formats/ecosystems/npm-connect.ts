// Completes JavaScript's requirements with what other files of the workspace say.

import { indexed } from "../../base/lists.js";
import { folderOf, upwardFrom } from "../../base/paths.js";
import { idByName, type Manifest } from "../manifest.js";
import { DEFAULT_CATALOG, type NpmManifest, type NpmSite } from "./npm-requirements.js";

const withoutProtocol = ({ written = "" }: NpmSite): string => written.replace(/^npm:/, "");

export function connectNpm(manifests: readonly Manifest[]): Manifest[] {
  const own: NpmManifest[] = manifests.filter(({ ecosystem }) => ecosystem === "npm");
  const manifestsAt = indexed(own, ({ file }) => [folderOf(file.path)]);
  const localNames = new Map(own.flatMap(({ name }) => (name ? [[idByName("npm", name), name]] : [])));
  const statedIn = indexed(
    own.flatMap(({ sites }) => sites.filter((site) => site.written && !site.copiedFrom)),
    ({ file, about }) => [`${folderOf(file.path)}\0${about}`],
  );

  /** It would name a release that the registry does not have yet. */
  const pinsRegistryCopy = ({ isShared, written, about = "", file }: NpmSite): boolean => {
    const name = localNames.get(about);
    if (!isShared || !name || written?.startsWith("workspace:")) return false;
    return manifestsAt(folderOf(file.path)).some(({ hasRegistryCopy }) => hasRegistryCopy?.(name));
  };

  const withCatalogRange = (site: NpmSite): NpmSite[] => {
    if (!localNames.has(site.about ?? "")) return [];
    const catalog = site.written?.slice("catalog:".length).trim() || DEFAULT_CATALOG;
    const entry = upwardFrom(folderOf(site.file.path))
      .flatMap((folder) => statedIn(`${folder}\0${site.about}`))
      .find(({ inCatalog }) => inCatalog === catalog);
    return entry && !pinsRegistryCopy(entry) ? [{ ...site, range: entry.range }] : [];
  };

  /** pnpm lists a peer that it installs under `dependencies`, and Yarn lists development tools there. */
  const withStatedNeed = (site: NpmSite): NpmSite => {
    const originals = statedIn(`${site.copiedFrom}\0${site.about}`).filter(
      (original) => withoutProtocol(original) === withoutProtocol(site),
    );
    const isRight = originals.some(({ need }) => need === site.need);
    const original = originals.find(({ need }) => need !== "peer") ?? originals[0];
    return isRight || !original ? site : { ...site, need: original.need };
  };

  const complete = (site: NpmSite): NpmSite[] => {
    if (pinsRegistryCopy(site)) return [];
    if (site.written?.startsWith("catalog:")) return site.copiedFrom ? [] : withCatalogRange(site);
    return [site.copiedFrom ? withStatedNeed(site) : site];
  };
  return manifests.map((manifest) =>
    manifest.ecosystem === "npm" ? { ...manifest, sites: manifest.sites.flatMap(complete) } : manifest,
  );
}
