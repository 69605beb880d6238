// The three files in which Xcode keeps a version: the project, `*.xcconfig` and `Info.plist`.

import { absolute, folderOf, nameOf } from "../../base/paths.js";
import type { Range, TextFile } from "../../base/text.js";
import type { Node } from "../../documents/node.js";
import { parseOpenStep } from "../../documents/openstep.js";
import { parseXml } from "../../documents/xml.js";
import { groupsOf, type Manifest } from "../manifest.js";
import { seenAs } from "../site.js";
import { connectApps } from "./app-connect.js";
import { appleBuildNumber, buildNumberAt, storeVersionAt } from "./app-sites.js";
import { type Settings, sitesOfProject, type Target, type XcodeManifest } from "./xcode-targets.js";

const XCODE = { ecosystem: "xcode", part: true, unpublished: true, connect: connectApps } as const;
const TEST_SETTINGS = ["TEST_HOST", "TEST_TARGET_NAME"];
const BUILT_BUNDLE = /\.(?:(?:xc)?framework|app|appex|bundle|dSYM|xcarchive|docset)\//;

function settingsAt(file: TextFile, versions: Range[], builds: Range[]): Settings {
  return {
    versions: versions.flatMap((range) => storeVersionAt(file, range, "xcode")),
    builds: builds.flatMap((range) => buildNumberAt(file, range, "build number")),
    // A build number with dots often repeats the version.
    copies: builds.flatMap((range) => storeVersionAt(file, range, "bundle version")).map(seenAs("extra")),
  };
}

/** A setting may carry a condition: `MARKETING_VERSION[sdk=macosx*]`. */
function valuesOf(tables: readonly Node[], name: string): Node[] {
  return tables.flatMap(({ children }) => children.filter(({ key }) => key.split("[")[0] === name));
}

function settingsIn(file: TextFile, tables: readonly Node[]): Settings {
  return settingsAt(file, valuesOf(tables, "MARKETING_VERSION"), valuesOf(tables, "CURRENT_PROJECT_VERSION"));
}

function tablesWithVersions(node: Node): Node[] {
  const hasOne = node.children.some(({ key }) => /^(MARKETING|CURRENT_PROJECT)_VERSION/.test(key));
  return [...(hasOne ? [node] : []), ...node.children.flatMap(tablesWithVersions)];
}

function roleOf(productType: string, tables: readonly Node[]): Target["role"] {
  if (/test/.test(productType) || TEST_SETTINGS.some((name) => valuesOf(tables, name).length > 0)) return "test";
  if (/\.application(\.watchapp2-container|\.messages)?$/.test(productType)) return "app";
  return /framework|library/.test(productType) ? "library" : "helper";
}

export function readXcodeProject(file: TextFile): XcodeManifest {
  const root = parseOpenStep(file);
  const objects = new Map(root.all("objects", "*").map((object) => [object.key, object]));
  const sourceRoot = folderOf(folderOf(file.path));
  const owned = new Set<Node>();

  const targetOf = (object: Node): Target => {
    const name = object.textAt("name") ?? "";
    const ids = objects.get(object.textAt("buildConfigurationList") ?? "")?.textsAt("buildConfigurations") ?? [];
    const tables = ids.flatMap((id) => objects.get(id)?.at("buildSettings") ?? []);
    for (const table of tables) owned.add(table);
    const plists = valuesOf(tables, "INFOPLIST_FILE").map(({ text = "" }) =>
      absolute(
        sourceRoot,
        text.replace(/\$[({](?:SRCROOT|PROJECT_DIR)[)}]/, ".").replace(/\$[({]TARGET_NAME[)}]/g, () => name),
      ),
    );
    const role = roleOf(object.textAt("productType") ?? "", tables);
    return { name, role, plists, ...settingsIn(file, tables) };
  };
  const targets = [...objects.values()].filter((object) => object.at("productType")).map(targetOf);
  const unowned = tablesWithVersions(root).filter((table) => !owned.has(table) && roleOf("", [table]) !== "test");
  const name = nameOf(folderOf(file.path)).replace(/\.xcodeproj$/, "");
  const project = { name, sourceRoot, targets, shared: settingsIn(file, unowned) };
  return { ...XCODE, file, project, sites: sitesOfProject(project, []) };
}

/** As it reads by itself. The project that uses the file has the last word. */
function settingsFile(file: TextFile, settings: Settings): XcodeManifest {
  const { versions, builds, copies } = settings;
  const [first, ...others] = versions;
  const sites = [
    ...versions.slice(0, 1),
    ...others.map(seenAs("extra")),
    ...copies,
    ...builds.map((site) => appleBuildNumber(site, first)),
  ];
  return { ...XCODE, file, settings, accessory: !first, sites };
}

export function readXcconfig(file: TextFile): Manifest {
  const assignedTo = (names: string): Range[] => {
    const line = String.raw`^[ \t]*(?:${names})(?:\[[^\]\n]*\])*[ \t]*=[ \t]*([\w.-]+)[ \t;]*(?://.*)?$`;
    return groupsOf(file.text.matchAll(new RegExp(line, "dgm")));
  };
  const marketing = assignedTo("MARKETING_VERSION");
  const versions = marketing.length > 0 ? marketing : assignedTo("(?:APP_)?VERSION(?:_NUMBER|_STRING)?");
  return settingsFile(file, settingsAt(file, versions, assignedTo("CURRENT_PROJECT_VERSION|(?:APP_)?BUILD_NUMBER")));
}

/** One inside a built bundle is output, or somebody else's. */
export function readInfoPlist(file: TextFile): Manifest {
  const root = BUILT_BUNDLE.test(file.path) ? undefined : parseXml(file);
  const entries = root?.at("dict")?.children ?? [];
  const stringsAt = (name: string): Node[] =>
    entries.filter(
      ({ key }, index) => key === "string" && entries[index - 1]?.key === "key" && entries[index - 1]?.text === name,
    );
  const settings = settingsAt(file, stringsAt("CFBundleShortVersionString"), stringsAt("CFBundleVersion"));
  const isFramework = stringsAt("CFBundlePackageType")[0]?.text === "FMWK";
  return settingsFile(file, isFramework ? { ...settings, builds: [] } : settings);
}
