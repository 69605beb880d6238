// What MSBuild reads from several files: imports, and the Directory.Build.props above a project.

import { groupBy } from "../../base/lists.js";
import { absolute, folderOf, isInside, nameOf, relativeTo, upwardFrom } from "../../base/paths.js";
import { escapeRegex } from "../../base/regex.js";
import { parseXml } from "../../documents/xml.js";
import { NUGET_AND_ASSEMBLY } from "../grammars.js";
import { idByFile, type Manifest, withIdle } from "../manifest.js";
import { type Site, seenAs, textOf } from "../site.js";

export interface MsBuildManifest extends Manifest {
  /** The `Version` or `VersionPrefix` that it sets in every build. */
  stated?: Site;
  /** Its `VersionSuffix`. */
  suffix?: Site;
  /** It is a part of a build only where something imports it. */
  needsImport?: boolean;
}

const isProject = ({ file }: Manifest): boolean => /\.\w+proj$/i.test(file.path);
const isDirectoryProps = ({ file }: Manifest): boolean => nameOf(file.path).toLowerCase() === "directory.build.props";
const folderOfManifest = ({ file }: Manifest): string => folderOf(file.path);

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

/** MSBuild reads only the nearest Directory.Build.props, and reads it before the project. */
function projectsByProps(manifests: readonly MsBuildManifest[]): Map<MsBuildManifest | undefined, MsBuildManifest[]> {
  const byFolder = new Map(manifests.filter(isDirectoryProps).map((props) => [folderOfManifest(props), props]));
  return groupBy(manifests.filter(isProject), (project) =>
    upwardFrom(folderOfManifest(project))
      .map((folder) => byFolder.get(folder))
      .find(Boolean),
  );
}

function withSite(manifest: MsBuildManifest, old: Site | undefined, change: (site: Site) => Site): MsBuildManifest {
  return { ...manifest, sites: manifest.sites.map((site) => (site === old ? change(site) : site)) };
}

const isPrefix = (site: Site | undefined): boolean => site?.spans[0]?.spelling === "base";

/** A suffix that projects at different versions share cannot change for one of them. */
function suffixSitesFor(suffix: Site, projects: readonly MsBuildManifest[]): Site[] {
  const isShared = groupBy(projects, ({ stated }) => stated && textOf(stated)).size > 1;
  const grammar = {
    pattern: new RegExp(`^${escapeRegex(textOf(suffix))}$`),
    rule: "Projects at other versions share this VersionSuffix. Change it by hand, or give the project one of its own.",
  };
  return projects.map(({ file }) => ({
    ...suffix,
    about: idByFile("dotnet", file.path),
    ...(isShared && { grammar }),
  }));
}

/** A Directory.Build.props and its projects, each as it reads in the light of the others. */
function joined(props: MsBuildManifest, projects: readonly MsBuildManifest[]): MsBuildManifest[] {
  const { stated, suffix } = props;
  const overrides = (project: MsBuildManifest): boolean =>
    project.stated !== undefined && (isPrefix(stated) || !isPrefix(project.stated));
  const isOverruled =
    projects.every(overrides) && projects.some((each) => folderOfManifest(each) === folderOfManifest(props));
  const unsuffixed = projects.filter((project) => isPrefix(project.stated) && !project.suffix);
  const takers = suffix && (!stated || isOverruled) ? unsuffixed : [];
  const own = isOverruled ? withSite(props, stated, seenAs("extra")) : props;
  if (!suffix || takers.length === 0) return [own, ...projects];
  const withSuffix = (project: MsBuildManifest): MsBuildManifest =>
    withSite(project, project.stated, (site) => ({ ...site, inheritedSuffix: textOf(suffix) }));
  return [
    { ...own, sites: [...own.sites, ...suffixSitesFor(suffix, takers)] },
    ...projects.map((project) => (takers.includes(project) ? withSuffix(project) : project)),
  ];
}

const SETS_ASSEMBLY_VERSION = /<(?:AssemblyVersion|GenerateAssemblyInfo|GenerateAssemblyVersionAttribute)\b/i;

/** Any other .props file may be imported from anywhere, so it counts for all. */
function withAssemblyGrammar(manifests: readonly MsBuildManifest[]): MsBuildManifest[] {
  const own = manifests.filter(({ ecosystem }) => ecosystem === "dotnet");
  const setting = own.filter(({ file }) => SETS_ASSEMBLY_VERSION.test(file.text));
  const isSetFor = (project: MsBuildManifest): boolean =>
    setting.some(
      (other) =>
        other === project ||
        other.needsImport ||
        (isDirectoryProps(other) && isInside(folderOfManifest(other), project.file.path)),
    );
  const deriving = own.filter(
    (each) => isProject(each) && /Sdk="Microsoft\.NET\.Sdk/i.test(each.file.text) && !isSetFor(each),
  );
  const isDerivedFrom = (manifest: MsBuildManifest): boolean =>
    isDirectoryProps(manifest)
      ? deriving.some(({ file, stated }) => !stated && isInside(folderOfManifest(manifest), file.path))
      : deriving.includes(manifest);
  return manifests.map((manifest) => {
    if (!manifest.stated || !isDerivedFrom(manifest)) return manifest;
    const stated = { ...manifest.stated, grammar: NUGET_AND_ASSEMBLY };
    return { ...withSite(manifest, manifest.stated, () => stated), stated };
  });
}

export function connectMsBuild(manifests: readonly MsBuildManifest[]): Manifest[] {
  const all = withAssemblyGrammar(withImportsFollowed(manifests));
  const changed = [...projectsByProps(all)].flatMap(([props, projects]) => (props ? joined(props, projects) : []));
  const byFile = new Map(changed.map((manifest) => [manifest.file, manifest]));
  return all.map((manifest) => byFile.get(manifest.file) ?? manifest);
}
