import { memoized } from "../../base/lists.js";
import { absolute, folderOf, isInside, upwardFrom } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import type { Node } from "../../documents/node.js";
import { parseToml } from "../../documents/toml.js";
import { idByFolder, type Manifest, sitesAt } from "../manifest.js";
import { type Need, type Site, siteOf } from "../site.js";
import { CARGO_RULES, requirementAt } from "./constraints.js";

const NEEDS: Record<string, Need> = {
  dependencies: "runtime",
  "build-dependencies": "runtime",
  build_dependencies: "runtime",
  "dev-dependencies": "dev",
  dev_dependencies: "dev",
};

interface CargoToml {
  file: TextFile;
  root: Node;
}

interface Dependency {
  entry: Node;
  need: Need;
}

/** An entry of `[workspace.dependencies]` is only on offer. It is the crate that takes it up that needs it. */
function dependenciesIn(root: Node): Dependency[] {
  const own = [root, ...root.all("target", "*")].flatMap((owner) =>
    Object.entries(NEEDS).flatMap(([table, need]) => owner.all(table, "*").map((entry) => ({ entry, need }))),
  );
  return [...own, ...root.all("workspace", "dependencies", "*").map((entry): Dependency => ({ entry, need: "dev" }))];
}

function crateNameOf(entry: Node): string {
  return entry.textAt("package") ?? entry.key;
}

function folderAt({ file }: CargoToml, entry: Node | undefined): string | undefined {
  const path = entry?.textAt("path");
  return path === undefined ? undefined : absolute(folderOf(file.path), path);
}

/** The folder that `[patch]` puts in the place of a dependency's registry or repository. */
function patchedFolder(workspace: CargoToml, entry: Node): string | undefined {
  const plain = (source: string): string => source.replace(/(?:\.git)?\/?$/, "");
  const source = plain(entry.textAt("git") ?? entry.textAt("registry") ?? "crates-io");
  const patches = workspace.root
    .all("patch", "*")
    .flatMap((table) => (plain(table.key) === source ? table.children : []));
  return folderAt(
    workspace,
    patches.find((patch) => crateNameOf(patch) === crateNameOf(entry)),
  );
}

function requirementOn(folder: string | undefined, file: TextFile, { entry, need }: Dependency): Site[] {
  if (folder === undefined) return [];
  const version = entry.isString ? entry : entry.at("version");
  return requirementAt(file, version, CARGO_RULES, { about: idByFolder("cargo", folder), need }).map((site) => ({
    ...site,
    // In a list too, a version without an operator has a caret.
    range: site.range?.replace(/(?<=^|[\w*] +)(?=\d[^\s*xX]*(?: |$))/g, "^"),
  }));
}

/** Only a dependency with a path, or one that `[patch]` gives a path, is a sibling. The others come from a registry. */
function requirementsIn(crate: CargoToml, workspace: CargoToml): Site[] {
  const stated = (holder: CargoToml, dependency: Dependency): Site[] =>
    requirementOn(
      folderAt(holder, dependency.entry) ?? patchedFolder(workspace, dependency.entry),
      holder.file,
      dependency,
    );
  const patches = crate.root.all("patch", "*", "*").map((entry): Dependency => ({ entry, need: "dev" }));
  return [...dependenciesIn(crate.root), ...patches].flatMap(({ entry, need }) => {
    const flag = entry.at("workspace");
    if (!flag) return stated(crate, { entry, need });
    const offered = workspace.root.at("workspace", "dependencies", entry.key);
    return (offered ? stated(workspace, { entry: offered, need }) : []).map(({ about, range }) => ({
      ...siteOf(crate.file, flag, "text", "workspace requirement", "requirement"),
      about,
      need,
      range,
    }));
  });
}

/** A member's requirements also depend on the `[patch]` and `[workspace.dependencies]` of its workspace. */
function connectWorkspaces(manifests: readonly Manifest[]): Manifest[] {
  const parsed = memoized((file: TextFile): CargoToml => ({ file, root: parseToml(file) }));
  const workspaces = new Map(
    manifests
      .filter(
        ({ connect, file }) => connect === connectWorkspaces && /^\s*(?:\[\s*workspace\b|workspace\.)/m.test(file.text),
      )
      .map(({ file }) => [folderOf(file.path), parsed(file)]),
  );
  const workspaceOf = ({ file, root }: CargoToml): CargoToml | undefined => {
    const named = root.textAt("package", "workspace");
    if (named !== undefined) return workspaces.get(absolute(folderOf(file.path), named));
    return upwardFrom(folderOf(file.path))
      .flatMap((folder) => workspaces.get(folder) ?? [])
      .find((workspace) => !isExcluded(file, workspace));
  };
  return manifests.map((manifest) => {
    if (manifest.connect !== connectWorkspaces || workspaces.size === 0) return manifest;
    const crate = parsed(manifest.file);
    const others = manifest.sites.filter(({ seen }) => seen !== "requirement");
    return { ...manifest, sites: [...others, ...requirementsIn(crate, workspaceOf(crate) ?? crate)] };
  });
}

/** A path under `members` outweighs one under `exclude`. */
function isExcluded({ path }: TextFile, { file, root }: CargoToml): boolean {
  const isUnder = (key: string): boolean =>
    root.textsAt("workspace", key).some((listed) => isInside(absolute(folderOf(file.path), listed), path));
  return isUnder("exclude") && !isUnder("members");
}

export function readCargoToml(file: TextFile): Manifest {
  const root = parseToml(file);
  const version = root.at("package", "version");
  const own = version?.text === undefined ? undefined : version;
  const shared = sitesAt(file, root.at("workspace", "package", "version"), {
    kind: "cargo workspace",
    spelling: "semver",
    seen: own ? "extra" : "field",
  });
  // Every path dependency shares the lockfile, and inside a workspace Cargo makes it a member.
  const paths = dependenciesIn(root).flatMap(({ entry }) => entry.textAt("path") ?? []);
  const excluded = root.textsAt("workspace", "exclude").map((path) => `!${path}`);
  return {
    file,
    ecosystem: "cargo",
    name: root.textAt("package", "name"),
    sites: [
      ...sitesAt(file, own, { kind: "cargo", spelling: "semver" }),
      ...shared,
      ...requirementsIn({ file, root }, { file, root }),
    ],
    unpublished: root.textAt("package", "publish") === "false",
    inherits: version?.textAt("workspace") === "true",
    shares: shared[0],
    members: [...root.textsAt("workspace", "members"), ...paths, ...excluded],
    connect: connectWorkspaces,
  };
}
