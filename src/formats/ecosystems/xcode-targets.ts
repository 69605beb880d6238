// Which of an Xcode project's many version settings speaks for it, and which follow.

import { bestBy, groupBy, unique } from "../../base/lists.js";
import { extensionOf, folderOf, isInside, nameOf, stemOf } from "../../base/paths.js";
import { isOwnName } from "../components.js";
import { idByFolder, type Manifest, withIdle } from "../manifest.js";
import { type Site, seenAs, startOf, textOf } from "../site.js";
import { appleBuildNumber, asFollower, isTemplateValue } from "./app-sites.js";

export interface Settings {
  versions: Site[];
  builds: Site[];
  /** Further settings that may repeat the version. */
  copies: Site[];
}

export interface Target extends Settings {
  name: string;
  /** A helper is an extension, a watch app, a service or a tool. */
  role: "app" | "helper" | "library" | "test";
  /** The paths of its `Info.plist` files. */
  plists: string[];
}

export interface Project {
  name: string;
  /** The folder that holds the `.xcodeproj`. */
  sourceRoot: string;
  targets: Target[];
  /** What it sets for all targets. */
  shared: Settings;
}

export interface XcodeManifest extends Manifest {
  project?: Project;
  /** For an `*.xcconfig` or an `Info.plist`. */
  settings?: Settings;
}

const isXcconfig = ({ file }: Manifest): boolean => extensionOf(file.path) === "xcconfig";

function joined(all: readonly (Settings | undefined)[]): Settings {
  const each = (key: keyof Settings): Site[] => all.flatMap((settings) => settings?.[key] ?? []);
  return { versions: each("versions"), builds: each("builds"), copies: each("copies") };
}

function plistsOf({ plists }: Target, files: readonly XcodeManifest[]): (Settings | undefined)[] {
  return files.filter(({ file }) => plists.includes(file.path)).map(({ settings }) => settings);
}

/** Lower is better. A helper never outranks an app, but a library does outrank the app that only shows it off. */
function rankOf({ name, role }: Target, version: Site, project: Project): number {
  const isNamesake = isOwnName(name, [project.name]);
  const isApp = role === "app" && (isNamesake || !/example|demo|sample|test/i.test(name));
  const isChosen = !isTemplateValue(version);
  return [isApp && isNamesake, isApp && isChosen, isNamesake && isChosen, isApp, isChosen, true].indexOf(true);
}

/** The sites of a project and of the settings files that it uses. One of them at most is a field. */
export function sitesOfProject(project: Project, files: readonly XcodeManifest[]): Site[] {
  const shared = joined([project.shared, ...files.filter(isXcconfig).map(({ settings }) => settings)]);
  const inherited = shared.versions.find((site) => !isTemplateValue(site)) ?? shared.versions[0];
  const targets = project.targets
    .filter(({ role }) => role !== "test")
    .map((target) => {
      // A number that is written out in Info.plist is the one that ships.
      const own = joined([...plistsOf(target, files), target]);
      const version = own.versions.find((site) => !isTemplateValue(site)) ?? own.versions[0] ?? inherited;
      return { ...target, ...own, version };
    });
  const candidates = targets.flatMap(({ version, ...target }) => (version ? [{ ...target, version }] : []));
  const [main] = bestBy(candidates, (target) => -rankOf(target, target.version, project));
  const lead = main?.version ?? inherited;

  // A library goes to no store, and its build number is left as it came.
  const shipped = targets.some(({ role }) => role === "app") ? targets.filter(({ role }) => role !== "library") : [];
  const mainBuilds = main?.builds.map(textOf).filter((text) => text !== "1") ?? [];
  const builds = new Map<Site, Site | undefined>([
    ...(shipped.length > 0 || targets.length === 0 ? shared.builds : []).map((site) => [site, lead] as const),
    ...shipped.flatMap((target) =>
      target.builds.map((site) => [site, mainBuilds.includes(textOf(site)) ? lead : target.version] as const),
    ),
  ]);
  const { versions, copies } = joined([shared, ...targets]);
  return [
    ...unique([...versions, ...copies]).map((site) => (site === lead ? site : seenAs("extra")(site))),
    ...[...builds].map(([site, version]) => appleBuildNumber(site, version ?? lead)),
  ].sort((a, b) => startOf(a) - startOf(b));
}

function isForTests({ file: { path } }: Manifest): boolean {
  return [nameOf(folderOf(path)), stemOf(path)].some((name) => /Tests?(-Info)?$/.test(name));
}

/** An `Info.plist` is used by the project that names it, and an `*.xcconfig` by the nearest one. */
function userOf(manifest: XcodeManifest, projects: readonly Project[]): Project | undefined {
  const { path } = manifest.file;
  if (!isXcconfig(manifest)) return projects.find(({ targets }) => targets.some(({ plists }) => plists.includes(path)));
  const around = isForTests(manifest) ? [] : projects.filter(({ sourceRoot }) => isInside(sourceRoot, path));
  return bestBy(around, ({ sourceRoot }) => sourceRoot.length)[0];
}

/** Of the files of one project, the one with the version is the package, and the others follow it. */
function settled(projectFile: XcodeManifest, project: Project, files: readonly XcodeManifest[]): Manifest[] {
  const sites = sitesOfProject(project, files);
  const lead = sites.find(({ seen }) => seen === "field");
  const isApp = project.targets.some(({ role }) => role === "app");
  const leadFile = lead && (isApp || !isTemplateValue(lead)) ? lead.file : projectFile.file;
  const ofTests = project.targets
    .filter(({ role }) => role === "test")
    .flatMap((target) => joined([target, ...plistsOf(target, files)]).versions.map(seenAs("unshipped")));
  return [projectFile, ...files].map(({ settings, ...manifest }) => {
    const isHere = ({ file }: Site): boolean => file === manifest.file;
    const own = { ...manifest, sites: sites.filter(isHere), idle: ofTests.filter(isHere) };
    if (manifest.file === leadFile) return { ...own, accessory: false };
    return asFollower(own, idByFolder("xcode", folderOf(leadFile.path)));
  });
}

/** A settings file that no project uses keeps its `settings`. */
export function joinXcodeFiles(manifests: readonly XcodeManifest[]): XcodeManifest[] {
  const projects = manifests.flatMap(({ project }) => project ?? []);
  const used = groupBy(
    manifests.filter(({ settings }) => settings),
    (manifest) => userOf(manifest, projects),
  );
  const results = manifests.flatMap((manifest) =>
    manifest.project ? settled(manifest, manifest.project, used.get(manifest.project) ?? []) : [],
  );
  const tests = (used.get(undefined) ?? [])
    .filter(isForTests)
    .map((manifest) => asFollower(withIdle(manifest, "unshipped")));
  const byFile = new Map([...results, ...tests].map((manifest) => [manifest.file, manifest]));
  return manifests.map((manifest) => byFile.get(manifest.file) ?? manifest);
}
