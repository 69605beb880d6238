// Lockfiles that only their own tool can renew. A change to what they repeat gives a warning with the command.

import type { TextFile } from "../base/text.js";
import type { Manifest } from "./manifest.js";
import type { Site } from "./site.js";

export function uneditedLock(
  file: TextFile,
  ecosystem: string,
  install: string,
  repeats: NonNullable<Manifest["repeats"]>,
): Manifest {
  return { file, ecosystem, accessory: true, sites: [], install, repeats };
}

export function withStaleLockCautions(manifests: readonly Manifest[]): Manifest[] {
  const locks = manifests.filter(({ repeats }) => repeats);
  const cautioned = (site: Site, holder: Manifest): Site => {
    const [first, ...others] = locks.filter(({ repeats }) => repeats?.(site, holder));
    if (!first) return site;
    const [are, where] =
      others.length > 0 ? [`and ${others.length} more are`, "the folder of each"] : ["is", "its folder"];
    const caution = `${first.file.path} ${are} not edited; run \`${first.install}\` in ${where}`;
    return { ...site, caution: [site.caution ?? [], caution].flat().join(". ") };
  };
  return manifests.map((manifest) =>
    locks.length === 0 || manifest.accessory
      ? manifest
      : { ...manifest, sites: manifest.sites.map((site) => cautioned(site, manifest)) },
  );
}
