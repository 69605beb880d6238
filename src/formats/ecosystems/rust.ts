import { absolute, folderOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import type { Node } from "../../documents/node.js";
import { parseToml } from "../../documents/toml.js";
import { idByFolder, idByName, type Manifest, requirementAt, sitesAt } from "../manifest.js";
import type { Site } from "../site.js";
import { localPackagesIn } from "./toml-lock.js";

const DEPENDENCY_TABLES = ["dependencies", "dev-dependencies", "build-dependencies"];

/** Only a dependency with a path, or one that `[patch]` gives a path, is a sibling. The others come from a registry. */
function requirementsIn(file: TextFile, dependencies: Node[], root: Node): Site[] {
  return dependencies.flatMap((dependency) => {
    const name = dependency.textAt("package") ?? dependency.key;
    const path = dependency.textAt("path") ?? root.textAt("patch", "crates-io", name, "path");
    if (path === undefined) return [];
    const version = dependency.isString ? dependency : dependency.at("version");
    return requirementAt(file, version, idByFolder("cargo", absolute(folderOf(file.path), path)), { bare: "^" });
  });
}

export function readCargoToml(file: TextFile): Manifest {
  const root = parseToml(file);
  const version = root.at("package", "version");
  const own = version?.text === undefined ? undefined : version;
  const dependencies = [root, ...root.all("workspace"), ...root.all("target", "*")].flatMap((owner) =>
    DEPENDENCY_TABLES.flatMap((table) => owner.all(table, "*")),
  );
  const shared = sitesAt(file, root.at("workspace", "package", "version"), {
    kind: "cargo workspace",
    spelling: "semver",
    seen: own ? "extra" : "field",
  });
  // Every path dependency shares the lockfile, and inside a workspace Cargo makes it a member.
  const paths = dependencies.flatMap((dependency) => dependency.textAt("path") ?? []);
  const excluded = root.textsAt("workspace", "exclude").map((path) => `!${path}`);
  return {
    file,
    ecosystem: "cargo",
    name: root.textAt("package", "name"),
    sites: [
      ...sitesAt(file, own, { kind: "cargo", spelling: "semver" }),
      ...shared,
      ...requirementsIn(file, dependencies, root),
    ],
    secondary: root.textAt("package", "publish") === "false",
    inherits: version?.textAt("workspace") === "true",
    shares: shared[0],
    members: [...root.textsAt("workspace", "members"), ...paths, ...excluded],
  };
}

export function readCargoLock(file: TextFile): Manifest {
  const copy = { kind: "cargo lock", spelling: "semver", seen: "lock" } as const;
  const sites = localPackagesIn(file, (text) => !/^[ \t]*source[ \t]*=/m.test(text)).flatMap((entry) => [
    ...sitesAt(file, entry.at("version"), { ...copy, about: idByName("cargo", entry.textAt("name") ?? "") }),
    // Where two packages share a name, a dependency reads "name version".
    ...entry.all("dependencies", "*").flatMap(({ text = "", start, end }) => {
      const [name = "", version, source] = text.split(" ");
      const range = version && !source ? { start: start + name.length + 1, end } : undefined;
      return sitesAt(file, range, { ...copy, seen: "extra", about: idByName("cargo", name) });
    }),
  ]);
  return { file, ecosystem: "cargo", accessory: true, sites };
}
