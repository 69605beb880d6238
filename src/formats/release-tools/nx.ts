// The `release` settings of Nx.

import { unlessFailure } from "../../base/failure.js";
import { globTest } from "../../base/globs.js";
import { folderOf, nameOf, withSlash } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { parseJson } from "../../documents/json.js";
import type { Node } from "../../documents/node.js";
import { isBeforeOne, LEVELS } from "../../version/level.js";
import { type Manifest, settingsIn } from "../manifest.js";
import {
  type Described,
  isOff,
  isOn,
  keyOfItsOwn,
  notFollowed,
  patchAfter,
  requiredMajor,
  type Setting,
  type Terms,
} from "./tool.js";

interface Project {
  folder: string;
  /** The first is the one in its tags. A project is often named for its folder, and not as its package is. */
  names: string[];
  labels: string[];
}

/** A project is described in a `project.json`, or under `nx` in its `package.json`. */
function projectOf({ file, name }: Described, beside: readonly Described[]): Project {
  const documentOf = (wanted: string): Node | undefined => {
    const found = beside.find((each) => nameOf(each.file.path) === wanted);
    return found && unlessFailure(() => parseJson(found.file));
  };
  const tables = [documentOf("project.json"), documentOf("package.json")?.at("nx")];
  const folder = folderOf(file.path);
  return {
    folder,
    names: [...tables.map((table) => table?.textAt("name")), name, nameOf(folder)].flatMap((each) => each ?? []),
    labels: tables.flatMap((table) => table?.textsAt("tags") ?? []),
  };
}

/** The last pattern that fits decides, and a list that starts with `!` starts from all projects. */
function listingFinder(top: string, group: Node): (project: Project) => Terms["listing"] {
  const patterns = [group.textAt("projects") ?? group.textsAt("projects")].flat().map((pattern) => {
    const [, negation, kind, glob = ""] = /^(!?)(?:(name|directory|tag):)?(.*)/.exec(pattern) ?? [];
    const matches = globTest(top, [glob === "*" ? "**" : glob]);
    const isOneOf = (words: string[]): boolean => words.some((word) => matches(withSlash(top) + word));
    const fits = ({ folder, names, labels }: Project): boolean =>
      kind === "tag"
        ? isOneOf(labels)
        : (kind !== "name" && matches(folder)) || (kind !== "directory" && isOneOf(names));
    return { isNegated: Boolean(negation), fits };
  });
  return (project) => {
    const last = patterns.findLast(({ fits }) => fits(project));
    if (last) return last.isNegated ? "ignored" : undefined;
    return patterns[0]?.isNegated === false ? "unlisted" : undefined;
  };
}

const USUAL_BUMPS = new Map([
  ["feat", "minor"],
  ["fix", "patch"],
]);

/** Nx 23 began to lower each step before 1.0 by default. */
function stepRule(setting: Setting, major = 22): Terms["levelFor"] {
  const adjusting = setting("version", "adjustSemverBumpsForZeroMajorVersion");
  const lowersBeforeOne = adjusting ? isOn(adjusting) : major >= 23;
  return ({ type = "", isBreaking }, released) => {
    const own = setting("conventionalCommits", "types", type);
    const bump = isOff(own) ? "none" : (own?.textAt("semverBump") ?? USUAL_BUMPS.get(type) ?? (own && "patch"));
    const level = isBreaking ? "major" : LEVELS.find((each) => each === bump);
    if (!level || !lowersBeforeOne || !isBeforeOne(released)) return level;
    return level === "major" ? "minor" : "patch";
  };
}

function settingIn(release: Node, group: Node): Setting {
  return (...keys) => group.at(...keys) ?? release.at(...keys);
}

function groupingTerms(release: Node, group: Node, pkg: Described, project: Project): Terms {
  const setting = settingIn(release, group);
  const isFixed = setting("projectsRelationship")?.text !== "independent";
  const isOnlyGroup = release.all("groups", "*").length < 2;
  const [stated] = [group, release].flatMap(
    (table) => table.textAt("releaseTag", "pattern") ?? table.textAt("releaseTagPattern") ?? [],
  );
  const ofFixed = isOnlyGroup ? undefined : "{releaseGroupName}-v{version}";
  const pattern = (stated ?? (isFixed ? ofFixed : "{projectName}@{version}"))
    ?.replaceAll("{releaseGroupName}", group.key)
    .replaceAll("{projectName}", project.names[0] ?? "");
  const tag = pattern ? { pattern, isStated: stated !== undefined } : undefined;
  if (isFixed) return { tag, shareKey: isOnlyGroup ? undefined : `nx ${group.key}` };
  const leavesDependents = setting("version", "updateDependents")?.text === "never";
  return { tag, shareKey: keyOfItsOwn(pkg), levelAfter: leavesDependents ? patchAfter() : patchAfter("runtime") };
}

export function readNx(file: TextFile): Manifest {
  const release = parseJson(file).at("release");
  if (!release) return settingsIn(file);
  const folder = folderOf(file.path);
  const named = release.all("groups", "*");
  const groups = (named.length > 0 ? named : [release]).map((group) => ({
    group,
    listingOf: listingFinder(folder, group),
  }));
  return settingsIn(file, (manifestsAt) => {
    const termsFor = (pkg: Described): Terms | undefined => {
      const project = projectOf(pkg, manifestsAt(folderOf(pkg.file.path)));
      const own = groups.find(({ listingOf }) => !listingOf(project));
      if (own) {
        const setting = settingIn(release, own.group);
        const readsCommits = isOn(setting("version", "conventionalCommits"));
        return {
          ...groupingTerms(release, own.group, pkg, project),
          levelFor: readsCommits ? stepRule(setting, requiredMajor(manifestsAt(folder), "nx")) : undefined,
          doubts: notFollowed(file, [setting("versionPlans")]),
        };
      }
      if (project.folder === folder) return undefined;
      const isIgnored = groups.some(({ listingOf }) => listingOf(project) === "ignored");
      return { shareKey: keyOfItsOwn(pkg), listing: isIgnored ? "ignored" : "unlisted" };
    };
    return { name: "nx", folder, termsFor };
  });
}

/** It only describes a project to `readNx`. */
export function readNxProject(file: TextFile): Manifest {
  return settingsIn(file);
}
