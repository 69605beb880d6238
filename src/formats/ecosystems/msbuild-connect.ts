// What MSBuild reads from several files: imports, and the Directory.Build.props above a project.

import { bestBy, groupBy, unique } from "../../base/lists.js";
import { absolute, folderOf, isInside, nameOf, relativeTo, upwardFrom } from "../../base/paths.js";
import { parseXml } from "../../documents/xml.js";
import { NUGET_AND_ASSEMBLY } from "../grammars.js";
import { folderOfManifest, idByFile, type Manifest, withIdle } from "../manifest.js";
import { type Site, seenAs, textOf } from "../site.js";

export interface MsBuildManifest extends Manifest {
  /** The `Version` or `VersionPrefix` that it sets in every build. */
  stated?: Site;
  /** It sets `VersionSuffix` in every build, if only to nothing or to a variable. */
  setsSuffix?: boolean;
  /** That suffix, where it is plain text. */
  suffix?: Site;
  /** It keeps the SDK from giving the assembly the numbers of `Version`. */
  setsAssemblyVersion?: boolean;
  /** It is a part of a build only where something imports it. */
  needsImport?: boolean;
}

const isProject = ({ file }: Manifest): boolean => /\.\w+proj$/i.test(file.path);
const isDirectoryProps = ({ file }: Manifest): boolean => nameOf(file.path).toLowerCase() === "directory.build.props";

/** Whether a project imports a file. A path that depends on a property is compared by its name alone. */
function importTest({ file }: Manifest): (path: string) => boolean {
  const root = file.text.includes("<Import") ? parseXml(file) : undefined;
  const imports = [...(root?.all("Import") ?? []), ...(root?.all("ImportGroup", "Import") ?? [])].map((node) =>
    (node.textAt("@Project") ?? "").replaceAll("\\", "/").replace(/^\$\(MSBuildThisFileDirectory\)\/?/i, ""),
  );
  const names = imports.flatMap((path) =>
    path.includes("$") ? (path.toLowerCase().match(/[\w.-]+\.props/g) ?? []) : [],
  );
  const paths = imports.map((path) => absolute(folderOf(file.path), path).toLowerCase());
  return (path) => names.includes(nameOf(path).toLowerCase()) || paths.includes(path.toLowerCase());
}

/** A .props file is a part of the build only where something imports it, but then even in a folder called `build`. */
function withImportsFollowed(manifests: readonly MsBuildManifest[]): MsBuildManifest[] {
  const props = manifests.filter(({ needsImport, accessory }) => needsImport && !accessory);
  if (props.length === 0) return [...manifests];
  const importsOf = new Map(
    manifests
      .filter(({ ecosystem }) => ecosystem === "dotnet")
      .map((importer) => {
        const isImported = importTest(importer);
        return [importer, props.filter(({ file }) => isImported(file.path))];
      }),
  );
  const imported = new Set([...importsOf.values()].flat());
  return manifests.map((manifest) => {
    if (props.includes(manifest) && !imported.has(manifest))
      return { ...withIdle(manifest, "unshipped"), accessory: true };
    const folder = folderOf(manifest.file.path);
    const members = (importsOf.get(manifest) ?? [])
      .map(({ file }) => folderOf(file.path))
      .filter((other) => other !== folder && isInside(folder, other))
      .map((other) => relativeTo(folder, other));
    return members.length > 0 ? { ...manifest, members } : manifest;
  });
}

/** A project, and then the Directory.Build.props files that are read before it. What comes first here wins. */
type Chain = [MsBuildManifest, ...MsBuildManifest[]];

const IMPORTS_PARENT = /<Import[^>]*Directory\.Build\.props/i;

/** MSBuild reads only the nearest such file, which may import the next. */
function chainsIn(manifests: readonly MsBuildManifest[]): Chain[] {
  const byFolder = new Map(manifests.filter(isDirectoryProps).map((props) => [folderOfManifest(props), props]));
  return manifests.filter(isProject).map((project) => {
    const above = upwardFrom(folderOfManifest(project)).flatMap((folder) => byFolder.get(folder) ?? []);
    const last = above.findIndex(({ file }) => !IMPORTS_PARENT.test(file.text));
    return [project, ...(last < 0 ? above : above.slice(0, last + 1))];
  });
}

const hasPrefix = ({ stated }: MsBuildManifest): boolean => stated?.spans[0]?.spelling === "base";

/** The file that gives a project its version. Any `Version` wins over a `VersionPrefix`. */
function versionHolderIn(chain: Chain): MsBuildManifest | undefined {
  return chain.find((each) => each.stated && !hasPrefix(each)) ?? chain.find(hasPrefix);
}

/** The other file that adds a suffix to a prefix, if it does so for all published projects that use the prefix. */
function suffixFor(holder: MsBuildManifest, users: readonly Chain[]): Site | undefined {
  const published = bestBy(users, ([project]) => Number(!project.unpublished));
  const [giver, ...others] = unique(published.map((chain) => chain.find(({ setsSuffix }) => setsSuffix)));
  return hasPrefix(holder) && !holder.setsSuffix && others.length === 0 ? giver?.suffix : undefined;
}

/** A Directory.Build.targets or another .props file may be read by any project, so it counts for all. */
function assemblyTest(manifests: readonly MsBuildManifest[]): (chain: Chain) => boolean {
  const isSetForAll = manifests.some((each) => each.setsAssemblyVersion && !isProject(each) && !isDirectoryProps(each));
  return (chain) =>
    !isSetForAll &&
    /Sdk="Microsoft\.NET\.Sdk/i.test(chain[0].file.text) &&
    !chain.some((each) => each.setsAssemblyVersion);
}

export function connectMsBuild(unconnected: readonly MsBuildManifest[]): Manifest[] {
  const manifests = withImportsFollowed(unconnected);
  const chains = chainsIn(manifests);
  const usersOf = groupBy(chains, versionHolderIn);
  const derivesAssemblyVersion = assemblyTest(manifests);
  const suffixOf = (holder: MsBuildManifest): Site | undefined => suffixFor(holder, usersOf.get(holder) ?? []);
  const givenIn = groupBy(
    manifests.flatMap((holder) => {
      const suffix = suffixOf(holder);
      return suffix ? { ...suffix, about: idByFile("dotnet", holder.file.path) } : [];
    }),
    ({ file }) => file,
  );
  /** Its version as the projects see it. One that they all overrule may only repeat that of the project beside it. */
  const completed = (holder: MsBuildManifest, stated: Site): Site => {
    const users = usersOf.get(holder);
    if (!users) {
      const isBeside = chains.some(([project]) => folderOfManifest(project) === folderOfManifest(holder));
      return isBeside && isDirectoryProps(holder) ? seenAs("extra")(stated) : stated;
    }
    const suffix = suffixOf(holder);
    const grammar = users.some(derivesAssemblyVersion) ? NUGET_AND_ASSEMBLY : stated.grammar;
    return { ...stated, grammar, inheritedSuffix: suffix && textOf(suffix) };
  };
  return manifests.map((manifest) => {
    if (manifest.ecosystem !== "dotnet") return manifest;
    const own = manifest.sites.map((site) => (site === manifest.stated ? completed(manifest, site) : site));
    return { ...manifest, sites: [...own, ...(givenIn.get(manifest.file) ?? [])] };
  });
}
