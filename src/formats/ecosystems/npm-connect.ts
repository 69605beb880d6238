// Completes JavaScript's requirements with what other files of the workspace say.

import { indexed, memoized } from "../../base/lists.js";
import { folderOf, isInside, upwardFrom } from "../../base/paths.js";
import { idByName, type Manifest } from "../manifest.js";
import { holderOf } from "../site.js";
import { DEFAULT_CATALOG, type NpmManifest, type NpmSite } from "./npm-requirements.js";

const ECOSYSTEMS = ["npm", "jsr"];

const withoutProtocol = ({ written = "" }: NpmSite): string => written.replace(/^npm:/, "");

export function connectNpm(manifests: readonly Manifest[]): Manifest[] {
  const own: NpmManifest[] = manifests.filter(({ ecosystem }) => ECOSYSTEMS.includes(ecosystem));
  const manifestsAt = indexed(own, ({ file }) => [folderOf(file.path)]);
  const localNames = new Map(
    own.flatMap(({ name, ecosystem }) => (name && ecosystem === "npm" ? [[idByName("npm", name), name]] : [])),
  );
  const statedIn = indexed(
    own.flatMap(({ sites }) => sites.filter((site) => site.written && (site.inCatalog || !site.copiedFrom))),
    ({ file, about }) => [`${folderOf(file.path)}\0${about}`],
  );

  /** Moved, it would name a release that the registry does not have yet. A package may well use its own last release. */
  const pinsRegistryCopy = (site: NpmSite): boolean => {
    const name = localNames.get(site.about ?? "");
    if (!name || site.written?.startsWith("workspace:")) return false;
    const beside = manifestsAt(holderOf(site));
    const isOnItself = site.written && beside.some((manifest) => manifest.name === name);
    return Boolean(site.isShared || isOnItself) && beside.some(({ hasRegistryCopy }) => hasRegistryCopy?.(name, site));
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

  const locksAbove = memoized((folder: string): NpmManifest[] => {
    const locks = manifestsAt(folder).filter(({ install }) => install);
    return locks.length > 0 || folderOf(folder) === folder ? locks : locksAbove(folderOf(folder));
  });

  /** Only the nearest lockfiles count, and Bun ignores its binary one where there is one in text. */
  const narrowed = (lock: Manifest): Manifest["repeats"] => {
    const { repeats, install } = lock;
    const isInForce = (locks: NpmManifest[]): boolean =>
      locks.includes(lock) && !locks.some((other) => other !== lock && other.install === install);
    return (
      repeats &&
      ((site, holder) =>
        ECOSYSTEMS.includes(holder.ecosystem) &&
        isInForce(locksAbove(folderOf(site.file.path))) &&
        repeats(site, holder))
    );
  };

  const cautionFor = (site: NpmSite, { hasRegistryCopy, install }: NpmManifest): string | undefined => {
    const name = localNames.get(site.about ?? "");
    const isOfOutsider = site.copiedFrom && !isInside(folderOf(site.file.path), site.copiedFrom);
    return name && isOfOutsider && hasRegistryCopy?.(name, site)
      ? `it takes ${name} from the registry; run \`${install}\` there once the new version is published`
      : undefined;
  };

  const complete = (site: NpmSite, manifest: NpmManifest): NpmSite[] => {
    if (pinsRegistryCopy(site)) return [];
    if (site.written?.startsWith("catalog:")) return site.copiedFrom ? [] : withCatalogRange(site);
    const caution = site.caution ?? cautionFor(site, manifest);
    const completed = site.copiedFrom ? withStatedNeed(site) : site;
    return [caution ? { ...completed, caution } : completed];
  };
  return manifests.map((manifest) =>
    ECOSYSTEMS.includes(manifest.ecosystem)
      ? { ...manifest, sites: manifest.sites.flatMap((site) => complete(site, manifest)), repeats: narrowed(manifest) }
      : manifest,
  );
}
