import { absolute, folderOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import type { Node } from "../../documents/node.js";
import { parseYaml } from "../../documents/yaml.js";
import { type Connect, idByFolder, idByName, type Manifest, sitesAt, versionsAt } from "../manifest.js";
import { melosIn } from "../release-tools/melos.js";
import type { Need, Site } from "../site.js";
import { PUB_RULES, requirementAt } from "./constraints.js";

const TABLES: Record<string, Need> = { dependencies: "runtime", dev_dependencies: "dev" };

function idAt(file: TextFile, path: string): string {
  return idByFolder("pub", absolute(folderOf(file.path), path));
}

/** Outside a workspace, a dependency comes from the registry unless it or its override has a path. */
function requirementsIn(file: TextFile, root: Node, overrides: Node | undefined): Site[] {
  const isShared = root.at("workspace") ?? root.at("resolution");
  return Object.entries(TABLES).flatMap(([table, need]) =>
    root.all(table, "*").flatMap((entry) => {
      const path = overrides?.textAt(entry.key, "path") ?? entry.textAt("path");
      if (path === undefined && !isShared) return [];
      const about = path === undefined ? idByName("pub", entry.key) : idAt(file, path);
      return requirementAt(file, entry.isString ? entry : entry.at("version"), PUB_RULES, { about, need });
    }),
  );
}

export function readPubspec(file: TextFile): Manifest {
  const root = parseYaml(file);
  const melos = root.at("melos");
  return {
    file,
    ecosystem: "pub",
    name: root.textAt("name"),
    sites: [
      ...sitesAt(file, root.at("version"), { kind: "pub", spelling: "flutter" }),
      ...requirementsIn(file, root, root.at("dependency_overrides")),
    ],
    unpublished: root.textAt("publish_to") === "none" && !root.at("flutter"),
    members: root.textsAt("workspace"),
    tool: melos && melosIn(file, melos),
  };
}

function withOverrides(pubspec: Manifest, overrides: Node): Manifest {
  const { file, sites } = pubspec;
  const others = sites.filter(({ seen }) => seen !== "requirement");
  return { ...pubspec, sites: [...others, ...requirementsIn(file, parseYaml(file), overrides)] };
}

/** Its overrides take the place of those in the pubspec beside it. */
export function readPubspecOverrides(file: TextFile): Manifest {
  const overrides = parseYaml(file).at("dependency_overrides");
  const pubspec = absolute(folderOf(file.path), "pubspec.yaml");
  const connect: Connect = (manifests) =>
    manifests.map((each) => (overrides && each.file.path === pubspec ? withOverrides(each, overrides) : each));
  return { file, ecosystem: "pub", accessory: true, sites: [], connect };
}

export function readPubspecLock(file: TextFile): Manifest {
  const sites = parseYaml(file)
    .all("packages", "*")
    .flatMap((entry) => {
      const path = entry.textAt("description", "path");
      if (entry.textAt("source") !== "path" || path === undefined) return [];
      const about = idAt(file, path);
      return versionsAt(file, entry.at("version"), { kind: "pub lock", spelling: "flutter", seen: "lock", about });
    });
  return { file, ecosystem: "pub", accessory: true, sites };
}
