import { nameOf } from "../../base/paths.js";
import type { Range, TextFile } from "../../base/text.js";
import { parseJson } from "../../documents/json.js";
import type { Node } from "../../documents/node.js";
import { parseXml } from "../../documents/xml.js";
import { lex } from "../../languages/lexer.js";
import { CSHARP } from "../../languages/syntaxes.js";
import type { Spelling } from "../../version/spelling.js";
import { parseVersion } from "../../version/version.js";
import { stringsAfter } from "../calls.js";
import { ASSEMBLY, MAUI, NUGET } from "../grammars.js";
import { holds } from "../held.js";
import { type Manifest, sitesAt, versionsAt } from "../manifest.js";
import { firstAsField, packageOf } from "../simple.js";
import { type Site, seenAs, textOf } from "../site.js";
import { uneditedLock } from "../stale-locks.js";
import { connectMsBuild, type MsBuildManifest } from "./msbuild-connect.js";

/** What Visual Studio writes into a new project, where it mostly stays for good. */
const TEMPLATE_VERSION = "1.0.0.0";

/** The compiler rejects an assembly's version that is too large, and only warns of a file's. */
function numbersAt(file: TextFile, range: Range, kind: string): Site[] {
  return versionsAt(file, range, {
    kind,
    spelling: "filled",
    grammar: kind === "AssemblyVersion" ? ASSEMBLY : undefined,
  });
}

/** The properties that hold in every build, the last first since it wins, and those under a condition. */
function propertiesIn(root: Node): { always: Node[]; sometimes: Node[] } {
  const isPlain = (node: Node): boolean => !node.at("@Condition");
  const groups = root.all("PropertyGroup");
  const always = groups.filter(isPlain).flatMap(({ children }) => children.filter(isPlain));
  const all = [...groups, ...root.all("Choose", "*", "PropertyGroup")].flatMap(({ children }) => children);
  return { always: always.toReversed(), sometimes: all.filter((node) => !always.includes(node)) };
}

function named(name: string, nodes: readonly Node[]): Node[] {
  return nodes.filter(({ key }) => key.toLowerCase() === name.toLowerCase());
}

/** MAUI takes numbers only. Where a suffix stands already, the app is not built for Windows or Apple's stores. */
function displayVersionAt(file: TextFile, node: Node): Site[] {
  const spelling = /^[\d.]+$/.test(node.text ?? "") ? "base" : "full";
  return versionsAt(file, node, { kind: "msbuild", spelling, grammar: MAUI });
}

/** What these properties say of the version, the strongest first. `stated` are those that end up in `Version`. */
function versionsAmong(
  file: TextFile,
  nodes: readonly Node[],
  suffix: Site | undefined,
): { all: Site[]; stated: Site[] } {
  const sitesOf = (name: string, spelling: Spelling): Site[] =>
    named(name, nodes).flatMap((node) => versionsAt(file, node, { kind: "msbuild", spelling, grammar: NUGET }));
  const wholes = sitesOf("Version", "nuget");
  const prefixes = sitesOf("VersionPrefix", "base").map((site) => ({
    ...site,
    spans: [...site.spans, ...(suffix?.spans ?? [])],
  }));
  const displayed = named("ApplicationDisplayVersion", nodes).flatMap((node) => displayVersionAt(file, node));
  return {
    all: [...wholes, ...sitesOf("PackageVersion", "nuget"), ...displayed, ...prefixes],
    stated: [...wholes, ...prefixes],
  };
}

function setsAssemblyVersion(properties: readonly Node[]): boolean {
  const switches = ["GenerateAssemblyInfo", "GenerateAssemblyVersionAttribute"].flatMap((name) =>
    named(name, properties),
  );
  return (
    switches.some(({ text }) => text?.toLowerCase() === "false") ||
    named("AssemblyVersion", properties).some(({ text = "" }) => !/^\$\(Version(?:Prefix)?\)/i.test(text))
  );
}

export function readMsBuild(file: TextFile): MsBuildManifest {
  const { always, sometimes } = propertiesIn(parseXml(file));
  const properties = [...always, ...sometimes];
  const [lastSuffix] = named("VersionSuffix", always);
  const plainSuffix = lastSuffix?.text?.includes("$") === false ? lastSuffix : undefined;
  const [suffix] = sitesAt(file, plainSuffix, { kind: "msbuild suffix", spelling: "suffix", seen: "reference" });
  const certain = versionsAmong(file, always, suffix);
  const found = [
    ...certain.all,
    ...versionsAmong(file, sometimes, suffix).all,
    ...named("InformationalVersion", properties).flatMap((node) =>
      versionsAt(file, node, { kind: "InformationalVersion" }),
    ),
    ...["AssemblyVersion", "FileVersion"].flatMap((kind) =>
      named(kind, properties).flatMap((node) => numbersAt(file, node, kind)),
    ),
  ];
  const versions = firstAsField(found);
  const serials = named("ApplicationVersion", properties)
    .filter(({ text = "" }) => /^\d+$/.test(text))
    .flatMap((node) => sitesAt(file, node, { kind: node.key, spelling: "serial", seen: "build-number" }));

  return {
    file,
    ecosystem: "dotnet",
    name: named("PackageId", properties)[0]?.text ?? /^(.*)\.\w+proj$/i.exec(nameOf(file.path))?.[1],
    part: true,
    unpublished: named("IsPackable", properties)[0]?.text === "false",
    sites: versions.length > 0 ? [...versions, ...serials] : [],
    stated: versions.find((_, index) => found[index] === certain.stated[0]),
    setsSuffix: lastSuffix !== undefined,
    suffix,
    setsAssemblyVersion: setsAssemblyVersion(properties),
    connect: connectMsBuild,
  };
}

export function readProps(file: TextFile): MsBuildManifest {
  const manifest = readMsBuild(file);
  return { ...manifest, accessory: manifest.sites.length === 0, needsImport: true };
}

/** It is read after the project. Only what it says of the assembly's version counts. */
export function readTargets(file: TextFile): MsBuildManifest {
  return {
    file,
    ecosystem: "dotnet",
    accessory: true,
    sites: [],
    setsAssemblyVersion: readMsBuild(file).setsAssemblyVersion,
  };
}

/** `nuget pack` can be given another version, so a nuspec's may be one that nobody keeps up. */
export function readNuspec(file: TextFile): Manifest {
  const metadata = parseXml(file).at("metadata");
  const sites = versionsAt(file, metadata?.at("version"), { kind: "nuspec", spelling: "nuget", grammar: NUGET });
  return { ...packageOf(file, "dotnet", metadata?.textAt("id"), sites), unpublished: true };
}

/** It has the version of each project that a referenced project refers to in turn. */
export function readNuGetLock(file: TextFile): Manifest {
  const projects = parseJson(file)
    .all("dependencies", "*", "*")
    .filter((entry) => entry.textAt("type") === "Project");
  const names = new Set(projects.map(({ key }) => key.toLowerCase()));
  const lowest = projects
    .flatMap((project) => project.all("dependencies", "*"))
    .filter(({ key }) => names.has(key.toLowerCase()))
    .flatMap(({ text = "" }) => parseVersion(/\d[^,\])]*/.exec(text)?.[0] ?? "") ?? []);
  const repeats = (site: Site, { ecosystem, name }: Manifest): boolean =>
    ecosystem === "dotnet" &&
    site.seen !== "build-number" &&
    (!name || names.has(name.toLowerCase())) &&
    lowest.some((version) => holds(site, version));
  return uneditedLock(file, "dotnet", "dotnet restore --force-evaluate", repeats);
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
