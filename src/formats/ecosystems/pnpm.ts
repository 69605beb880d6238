import { absolute, folderOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { parseYaml } from "../../documents/yaml.js";
import { idByName, type Manifest, requirementAt } from "../manifest.js";

export function readPnpmWorkspace(file: TextFile): Manifest {
  return { file, ecosystem: "npm", sites: [], members: parseYaml(file).textsAt("packages") };
}

/** The lockfile repeats each member's requirements, and a frozen install fails where they differ. */
export function readPnpmLock(file: TextFile): Manifest {
  const lastDocument = Math.max(file.text.lastIndexOf("\n---"), 0);
  const registryPackages = file.text.indexOf("\npackages:", lastDocument);
  const root = parseYaml(file, registryPackages < 0 ? undefined : registryPackages + 1);
  const sites = root
    .all("importers", "*", "*", "*")
    .filter((entry) => entry.textAt("version")?.startsWith("link:"))
    .flatMap((entry) => requirementAt(file, entry.at("specifier"), idByName("npm", entry.key)));
  const fromRegistry = root.all("importers", "*").flatMap((importer) =>
    importer
      .all("*", "*")
      .filter((entry) => /^\d/.test(entry.textAt("version") ?? ""))
      .map(({ key }) => ({ folder: absolute(folderOf(file.path), importer.key), about: idByName("npm", key) })),
  );
  return { file, ecosystem: "npm", accessory: true, sites, fromRegistry };
}
