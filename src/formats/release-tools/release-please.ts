// release-please: its manifest of versions, and its settings.

import { absolute, folderOf, isInside, nameOf, withSlash } from "../../base/paths.js";
import { type TextFile, textFile } from "../../base/text.js";
import { parseJson } from "../../documents/json.js";
import type { Node } from "../../documents/node.js";
import { isBeforeOne, LEVELS } from "../../version/level.js";
import { ANY_ECOSYSTEM, type Connect, idByFolder, type Manifest, settingsIn, sitesAt } from "../manifest.js";
import type { Need } from "../site.js";
import {
  type Described,
  type ExtraFile,
  isOff,
  isOn,
  keyOfItsOwn,
  patchAfter,
  type Setting,
  type Terms,
} from "./tool.js";

const ECOSYSTEM = "release-please";

/** A folder that has no manifest of its own is a package all the same. */
const addBarePackages: Connect = (manifests) => {
  const folders = new Set(manifests.filter(({ accessory }) => !accessory).map(({ file }) => folderOf(file.path)));
  const bare = manifests
    .filter(({ ecosystem }) => ecosystem === ECOSYSTEM)
    .flatMap(({ file }) => parseJson(file).children.map(({ key }) => absolute(folderOf(file.path), key)))
    .filter((folder) => !folders.has(folder));
  const packageAt = (folder: string): Manifest => ({
    file: textFile(absolute(folder, ECOSYSTEM), ""),
    ecosystem: "bare",
    name: nameOf(folder),
    sites: [],
  });
  return [...manifests, ...bare.map(packageAt)];
};

/** release-please reads `1.0.1rc1` as 1.0.1, so its manifest holds SemVer in every ecosystem. */
export function readReleasePlease(file: TextFile): Manifest {
  const sites = parseJson(file).children.flatMap((node) => {
    const isRoot = node.key === ".";
    const about = isRoot ? undefined : idByFolder(ANY_ECOSYSTEM, absolute(folderOf(file.path), node.key));
    return sitesAt(file, node, {
      kind: "release-please",
      spelling: "semver",
      seen: isRoot ? "field" : "reference",
      about,
    });
  });
  return { file, ecosystem: ECOSYSTEM, sites, isLedger: true, connect: addBarePackages };
}

/** A commit calls for a release if its type has a section in the changelog. */
function releasedTypes(setting: Setting): string[] {
  const sections = setting("changelog-sections")?.children.filter((section) => !isOn(section.at("hidden")));
  if (sections) return sections.flatMap((section) => section.textAt("type") ?? []);
  const strategy = setting("release-type")?.text ?? "";
  const more = /^(?:java|maven|python|r$)/.test(strategy) ? ["deps", "docs"] : strategy === "php" ? ["chore"] : [];
  return ["feat", "feature", "fix", "perf", "revert", ...more];
}

function stepRule(setting: Setting): Terms["levelFor"] {
  const types = releasedTypes(setting);
  const always = LEVELS.find((level) => setting("versioning")?.text === `always-bump-${level}`);
  return ({ type = "", isBreaking }, released) => {
    if (!isBreaking && !types.includes(type)) return undefined;
    if (always) return always;
    const isEarly = (key: string): boolean => isBeforeOne(released) && isOn(setting(key));
    if (isBreaking) return isEarly("bump-minor-pre-major") ? "minor" : "major";
    return /^feat(?:ure)?$/.test(type) && !isEarly("bump-patch-for-minor-pre-major") ? "minor" : "patch";
  };
}

/** What tags and plug-ins call a package. Only for some ecosystems does the tool read a name from the manifest. */
function componentOf(setting: Setting, { name, ecosystem }: Described): string {
  const read = ["npm", "cargo", "pub", "helm"].includes(ecosystem) ? name : undefined;
  return setting("component")?.text ?? (setting("package-name")?.text ?? read ?? "").replace(/^@[^/]+\//, "");
}

const TAG_SETTINGS = ["tag-separator", "include-component-in-tag", "include-v-in-tag"];

function tagOf(setting: Setting, pkg: Described, isRoot: boolean): Terms["tag"] {
  const isNameless = isOff(setting("include-component-in-tag"));
  const component = isNameless ? "" : componentOf(setting, pkg);
  if (!component && !isNameless && !isRoot) return undefined;
  const start = component && component + (setting("tag-separator")?.text ?? "-");
  const pattern = `${start}${isOff(setting("include-v-in-tag")) ? "" : "v"}{version}`;
  return { pattern, isStated: TAG_SETTINGS.some((key) => setting(key)) };
}

function queryOf(entry: Node): string | undefined {
  if (entry.text === undefined) {
    return entry.textAt("type") === "pom" ? "/project/version" : (entry.textAt("jsonpath") ?? entry.textAt("xpath"));
  }
  if (entry.text.endsWith(".xml")) return "/*/version";
  return /\.(?:json|ya?ml|toml)$/.test(entry.text) ? "$.version" : undefined;
}

/** A path that starts with a slash starts at the top. */
function pathOf(path: string, top: string, folder: string): string {
  return path.startsWith("/") ? withSlash(top) + path.slice(1) : absolute(folder, path);
}

function extraFileOf(entry: Node, top: string, folder: string): ExtraFile {
  return {
    glob: pathOf(entry.text ?? entry.textAt("path") ?? "", top, folder),
    query: queryOf(entry),
    hasMarkers: entry.text !== undefined || entry.textAt("type") === "generic",
  };
}

const PLUGIN_ECOSYSTEMS: Record<string, string> = {
  "node-workspace": "npm",
  "cargo-workspace": "cargo",
  "maven-workspace": "maven",
};

/** A workspace plug-in releases a package after each release of one that it needs. Without one, nothing does. */
function dependentTerms(plugins: readonly Node[], { ecosystem }: Described): Terms {
  const plugin = plugins.find((each) => PLUGIN_ECOSYSTEMS[each.text ?? each.textAt("type") ?? ""] === ecosystem);
  const peers: Need[] = isOn(plugin?.at("updatePeerDependencies")) ? ["peer"] : [];
  return plugin
    ? { levelAfter: patchAfter("runtime", "dev", ...peers) }
    : { levelAfter: patchAfter(), raisesRange: () => false };
}

/** The tool does not step from the version of a package that its manifest lacks. */
function doubtsFinder(beside: readonly Described[]): (entry: Node) => string[] {
  const ledger = beside.find(({ ecosystem }) => ecosystem === ECOSYSTEM)?.file;
  if (!ledger) return () => [];
  const known = parseJson(ledger);
  return ({ key }) =>
    known.at(key)
      ? []
      : [
          `${ledger.path} lacks "${key}", so release-please would start it at its \`initial-version\`. Add it with its version`,
        ];
}

export function readReleasePleaseConfig(file: TextFile): Manifest {
  const root = parseJson(file);
  const top = folderOf(file.path);
  const entries = new Map(root.all("packages", "*").map((entry) => [absolute(top, entry.key), entry]));
  const plugins = root.all("plugins", "*");
  const termsFor = (pkg: Described, doubtsAbout: (entry: Node) => string[]): Terms => {
    const folder = folderOf(pkg.file.path);
    const entry = entries.get(folder);
    const ownKey = entries.size > 1 ? keyOfItsOwn(pkg) : undefined;
    if (!entry) return { shareKey: ownKey, listing: "unlisted" };
    const setting: Setting = (key) => entry.at(key) ?? root.at(key);
    const names = [componentOf(setting, pkg), pkg.name];
    const linked = plugins.find(
      (plugin) =>
        plugin.textAt("type") === "linked-versions" &&
        plugin.textsAt("components").some((name) => names.includes(name)),
    );
    const excluded =
      setting("exclude-paths")
        ?.textsAt()
        .map((path) => absolute(top, path.replace(/^\/+/, ""))) ?? [];
    const changelog = setting("changelog-path")?.text;
    const isExcluded = (path: string): boolean => excluded.some((each) => isInside(each, path));
    return {
      listing: "listed",
      shareKey: linked ? `${file.path} ${linked.key}` : ownKey,
      tag: tagOf(setting, pkg, folder === top),
      levelFor: stepRule(setting),
      // The package at the top has every commit, and a commit that changes no file is every package's.
      counts: (paths, own) => paths.length === 0 || (folder === top ? paths : own).some((path) => !isExcluded(path)),
      releaseAs: setting("release-as")?.text,
      stepsToFirstRelease: true,
      staysInPrereleases: setting("versioning")?.text !== "prerelease" || isOn(setting("prerelease")),
      ...dependentTerms(plugins, pkg),
      changelog: changelog && pathOf(changelog, top, folder),
      doubts: doubtsAbout(entry),
      extraFiles: setting("extra-files")?.children.map((each) => extraFileOf(each, top, folder)),
    };
  };
  return settingsIn(file, (manifestsAt) => {
    const doubtsAbout = doubtsFinder(manifestsAt(top));
    return { name: "release-please", folder: top, termsFor: (pkg) => termsFor(pkg, doubtsAbout) };
  });
}
