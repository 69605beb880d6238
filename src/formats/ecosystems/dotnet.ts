import { absolute, folderOf, isInside, nameOf, relativeTo } from "../../base/paths.js";
import type { Range, TextFile } from "../../base/text.js";
import type { Node } from "../../documents/node.js";
import { parseXml } from "../../documents/xml.js";
import { lex } from "../../languages/lexer.js";
import { CSHARP } from "../../languages/syntaxes.js";
import { stringsAfter } from "../calls.js";
import { type Manifest, sitesAt, versionsAt, withIdle } from "../manifest.js";
import { firstAsField, limitedTo, numbersUpTo, packageOf } from "../simple.js";
import { type Site, seenAs, spanOf, textOf } from "../site.js";

const ASSEMBLY_NUMBERS = numbersUpTo("An assembly's version", 65_534);
/** What Visual Studio writes into a new project, where it mostly stays for good. */
const TEMPLATE_VERSION = "1.0.0.0";

/** The compiler rejects an assembly's version that is too large, and only warns of a file's. */
function numbersAt(file: TextFile, range: Range, kind: string): Site[] {
  const sites = versionsAt(file, range, { kind, spelling: "filled" });
  return kind === "AssemblyVersion" ? sites.map(limitedTo(ASSEMBLY_NUMBERS)) : sites;
}

/** The properties that hold in every build, and those under a condition. */
function propertiesIn(root: Node): { always: Node[]; sometimes: Node[] } {
  const isPlain = (node: Node): boolean => !node.at("@Condition");
  const groups = root.all("PropertyGroup");
  const always = groups.filter(isPlain).flatMap(({ children }) => children.filter(isPlain));
  const all = [...groups, ...root.all("Choose", "*", "PropertyGroup")].flatMap(({ children }) => children);
  return { always, sometimes: all.filter((node) => !always.includes(node)) };
}

export function readMsBuild(file: TextFile): Manifest {
  const { always, sometimes } = propertiesIn(parseXml(file));
  const named = (name: string, nodes = [...always, ...sometimes]): Node[] => nodes.filter(({ key }) => key === name);
  const [suffix] = named("VersionSuffix", always).filter(({ text = "$" }) => !text.includes("$"));
  const withSuffix = (site: Site): Site =>
    suffix ? { ...site, spans: [...site.spans, spanOf(file, suffix, "suffix")] } : site;

  const packageVersions = (nodes: Node[]): Site[] => [
    ...["Version", "PackageVersion", "ApplicationDisplayVersion"]
      .flatMap((name) => named(name, nodes))
      .flatMap((node) => versionsAt(file, node, { kind: "msbuild" })),
    ...named("VersionPrefix", nodes)
      .flatMap((node) => versionsAt(file, node, { kind: "msbuild", spelling: "base" }))
      .map(withSuffix),
  ];
  const versions = firstAsField([
    ...[always, sometimes].flatMap(packageVersions),
    ...named("InformationalVersion").flatMap((node) => versionsAt(file, node, { kind: node.key })),
    ...["AssemblyVersion", "FileVersion"].flatMap((kind) => named(kind).flatMap((node) => numbersAt(file, node, kind))),
  ]);
  const serials = named("ApplicationVersion")
    .filter(({ text = "" }) => /^\d+$/.test(text))
    .flatMap((node) => sitesAt(file, node, { kind: node.key, spelling: "serial", seen: "build-number" }));

  return {
    file,
    ecosystem: "dotnet",
    name: named("PackageId")[0]?.text ?? /^(.*)\.\w+proj$/i.exec(nameOf(file.path))?.[1],
    part: true,
    unpublished: named("IsPackable")[0]?.text === "false",
    sites: versions.length > 0 ? [...versions, ...serials] : [],
  };
}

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
function followImports(manifests: readonly Manifest[]): Manifest[] {
  const props = manifests.filter(({ connect, accessory }) => connect === followImports && !accessory);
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

export function readProps(file: TextFile): Manifest {
  const manifest = readMsBuild(file);
  return { ...manifest, accessory: manifest.sites.length === 0, connect: followImports };
}

/** `nuget pack` can be given another version, so a nuspec's may be one that nobody keeps up. */
export function readNuspec(file: TextFile): Manifest {
  const metadata = parseXml(file).at("metadata");
  const sites = versionsAt(file, metadata?.at("version"), { kind: "nuspec" });
  return { ...packageOf(file, "dotnet", metadata?.textAt("id"), sites), unpublished: true };
}

export function readAssemblyInfo(file: TextFile): Manifest {
  const source = lex(file, CSHARP);
  const sites = ["AssemblyInformationalVersion", "AssemblyFileVersion", "AssemblyVersion"].flatMap((kind) => {
    const attribute = new RegExp(String.raw`\[\s*assembly\s*:\s*[\w.:]*?\b${kind}(?:Attribute)?\s*\(\s*`, "g");
    return stringsAfter(source, attribute).flatMap((value) =>
      kind === "AssemblyInformationalVersion" && !/^\d+(\.\d+){3}$/.test(value.text)
        ? versionsAt(file, value, { kind })
        : numbersAt(file, value, kind),
    );
  });
  const untouched = sites.filter((site) => textOf(site) === TEMPLATE_VERSION);
  const all = [...firstAsField(sites.filter((site) => !untouched.includes(site))), ...untouched.map(seenAs("extra"))];
  return { ...packageOf(file, "assembly", undefined, all), part: true, unpublished: true };
}
