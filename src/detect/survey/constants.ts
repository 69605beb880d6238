// How much a constant in source code says about the version of the package around it.

import { globTest } from "../../base/globs.js";
import { groupBy, memoized, unique } from "../../base/lists.js";
import { extensionOf, folderOf, foldersBetween, nameOf, stemOf } from "../../base/paths.js";
import { isOwnName, isProjectPrefix } from "../../formats/components.js";
import { hasClearName, isVersionFile } from "../../formats/constants.js";
import { holdsStandIn } from "../../formats/held.js";
import type { Manifest } from "../../formats/manifest.js";
import type { ConstantName, Site } from "../../formats/site.js";
import { distanceFrom, isAside, isForeign, isRelatedName, wordsOfName } from "../paths.js";
import { type CodeOf, firstRow, type Reason, type Row, tableOf } from "../rows.js";
import type { Layout, Package } from "./layout.js";

export type Standing =
  /** Its name and place leave no doubt, so another value there is drift. */
  | "clear"
  /** It lies in the package's main code. */
  | "main"
  | "far"
  | "stranger";

interface Case {
  site: Site;
  name: ConstantName;
  path: string;
  home: string;
  names: string[];
  /** A manifest says that this file holds its version. */
  isDeclared: boolean;
  /** A file may name the versions of several things. Only one of them can speak for the package. */
  leadsFile: boolean;
  /** Only the file's own path ties the constant's name to the project. */
  isNameGuessed: boolean;
}

interface ConstantRow extends Row<Case, Standing> {
  /** The constant counts as the version field of the manifest that names it. */
  isManifestVersion?: boolean;
}

const GENERAL_CLASS =
  /version|^(?:app|application|main|program|cli|client|sdk|kernel|plugin|about|meta(?:data)?|.*(?:const(?:ant)?s?|config(?:uration)?|info|globals|settings))$/i;
const ABOUT_AN_INTERFACE = /^(?:proto(?:cols?|buf)?|schemas?|wire|abi|formats?|rpc|grpc|db|database)$/i;

function isMainModule(path: string, names: readonly string[]): boolean {
  return /^__(init|main)__\.py$/.test(nameOf(path)) || isVersionFile(path) || isOwnName(stemOf(path), names);
}

/** Any module may have a `__version__`, and a bundled one has its own. */
function speaksForPackage({ site, name, path, names }: Case): boolean {
  const isOwnModule = isMainModule(path, names) || isRelatedName(stemOf(path), names);
  return hasClearName(site, names) && (name.form !== "dunder" || isOwnModule);
}

/** Where a constant can be clear. Such a file is read whatever it holds, so that a version left behind in it is seen. */
export function isLikelyFile(home: string, path: string, names: readonly string[]): boolean {
  return isMainModule(path, names) && distanceFrom(home, path, names) === 0;
}

/** Where a package that has no version in its manifest keeps it. */
export function isMainCode(home: string, path: string, names: readonly string[]): boolean {
  const isOneBelow =
    (extensionOf(path) === "py" && isMainModule(path, names)) || foldersBetween(home, path)[0] === "cmd";
  return distanceFrom(home, path, names) <= Number(isOneBelow);
}

export const CONSTANT_ROWS = tableOf<ConstantRow>()([
  {
    code: "other-name",
    applies: ({ name, names }) => !isProjectPrefix(name.prefix, names),
    verdict: "stranger",
    reason: "Its name says that it is the version of something else.",
  },
  {
    code: "stand-in",
    applies: ({ site }) => holdsStandIn(site),
    verdict: "stranger",
    reason: "It is a stand-in that a build fills in.",
  },
  {
    code: "declared",
    isManifestVersion: true,
    applies: ({ isDeclared, leadsFile }) => isDeclared && leadsFile,
    verdict: "clear",
    reason: "The package's manifest takes its version from this file.",
  },
  {
    code: "foreign-constant",
    applies: ({ home, path, names, isDeclared }) => !isDeclared && isForeign(home, path, names),
    verdict: "stranger",
    reason: "It is a constant in tests, examples, build output or other people's code.",
  },
  {
    code: "class-constant",
    applies: ({ name: { inClass, prefix }, path, names }) =>
      inClass && !prefix && !isVersionFile(path) && !GENERAL_CLASS.test(inClass) && !isRelatedName(inClass, names),
    verdict: "stranger",
    reason: "It is the version of its class, which is not named for the project.",
  },
  {
    code: "interface-constant",
    applies: ({ name, home, path, names }) =>
      !name.prefix &&
      name.form !== "dunder" &&
      [...foldersBetween(home, path), stemOf(path)]
        .flatMap(wordsOfName)
        .some((word) => ABOUT_AN_INTERFACE.test(word) && !isRelatedName(word, names)),
    verdict: "stranger",
    reason: "Its path says that it is the version of a protocol, a schema or a format.",
  },
  {
    code: "script-constant",
    applies: (subject) =>
      isAside(subject.home, subject.path, subject.names) &&
      !speaksForPackage(subject) &&
      !/^(app|project)/i.test(subject.name.prefix) &&
      nameOf(subject.path) !== "conf.py",
    verdict: "stranger",
    reason: "In a script, an asset or the docs, a plain VERSION is as likely another program's.",
  },
  {
    code: "clear-constant",
    applies: (subject) =>
      subject.leadsFile &&
      !subject.isNameGuessed &&
      speaksForPackage(subject) &&
      isLikelyFile(subject.home, subject.path, subject.names),
    verdict: "clear",
    reason: "Its name and its file leave no doubt that it is the package's version.",
  },
  {
    code: "main-constant",
    applies: ({ leadsFile, home, path, names }) => leadsFile && isMainCode(home, path, names),
    verdict: "main",
    reason: "It is a version constant in the package's main code.",
  },
  {
    code: "far-constant",
    applies: () => true,
    verdict: "far",
    reason: "It is a version constant in the package, and nothing says that it is another's.",
  },
]);

export type ConstantCode = CodeOf<typeof CONSTANT_ROWS>;

export interface PlacedConstant {
  site: Site;
  /** The folder of the nearest package. */
  home: string;
  row: ConstantRow & Reason<ConstantCode>;
  /** The package whose manifest names the constant or its file. */
  declarer?: Package;
}

function packagesAround(layout: Layout, path: string): Package[] {
  return layout.homesAround(folderOf(path)).flatMap(layout.at);
}

/** Finds the nearest package whose manifest lists a file among these globs. */
function listerFinder(
  layout: Layout,
  globsOf: (manifest: Manifest) => string[] | undefined,
): (path: string) => Package | undefined {
  const testFor = memoized(({ folder, manifest }: Package) => globTest(folder, globsOf(manifest) ?? []));
  return (path) =>
    packagesAround(layout, path).find((owner) => globsOf(owner.manifest)?.length && testFor(owner)(path));
}

/** Whether a manifest says that a file holds its version, or may hold the constant that does. */
export function pointedAtTest(layout: Layout): (path: string) => boolean {
  const listerOf = listerFinder(layout, ({ versionFiles = [], versionConstant }) => [
    ...versionFiles,
    ...(versionConstant?.likelyFiles ?? []),
  ]);
  return (path) => listerOf(path) !== undefined;
}

export function constantsNamedBy(packages: readonly Package[]): string[] {
  return packages.flatMap(({ manifest }) => manifest.versionConstant?.fullName ?? []);
}

/** The package whose manifest names this very constant. A test's copy of it does not count. */
function namerOf({ constant, file: { path } }: Site, layout: Layout): Package | undefined {
  if (!constant?.fullName) return undefined;
  return packagesAround(layout, path).find(
    ({ manifest, folder }) =>
      manifest.versionConstant?.fullName === constant.fullName && !isForeign(folder, path, layout.namesAround(folder)),
  );
}

/** Where no manifest names a project, `WIDGET_VERSION` does so in `widget.h`, in `widget/version.h` or alone in `version.h`. */
function namesInPath(home: string, path: string, constants: readonly Site[]): string[] {
  const prefixes = unique(constants.map(({ constant }) => constant?.prefix ?? ""));
  const isAlone = isVersionFile(path) && prefixes.length === 1;
  return prefixes.filter(
    (prefix) =>
      !wordsOfName(prefix).some((word) => ABOUT_AN_INTERFACE.test(word) || /^(api|min|max)$/i.test(word)) &&
      (isAlone || isOwnName(prefix, [stemOf(path), ...foldersBetween(home, path)])) &&
      isMainCode(home, path, [prefix]),
  );
}

export function placeConstants(sites: readonly Site[], layout: Layout): PlacedConstant[] {
  const declarerOf = listerFinder(layout, ({ versionFiles }) => versionFiles);
  const named = sites.filter((site) => namerOf(site, layout));
  return [...groupBy(sites, ({ file }) => file.path)].flatMap(([path, inFile]) => {
    const home = layout.homeOf(path);
    const known = layout.namesAround(home);
    const names = known.length > 0 ? known : namesInPath(home, path, inFile);
    const own = inFile.filter((site) => isProjectPrefix(site.constant?.prefix ?? "", names) && !holdsStandIn(site));
    const lead = own.find((site) => hasClearName(site, names)) ?? own[0];
    // Where the manifest names a constant, no other in that language speaks for the package.
    const isSettled = named.some(
      ({ file }) => layout.homeOf(file.path) === home && extensionOf(file.path) === extensionOf(path),
    );
    return inFile.map((site) => {
      const name = site.constant ?? { prefix: "" };
      // `__version__` and `__version_info__` go together.
      const goesWithLead = name.form === "dunder" && site.spans.length !== lead?.spans.length;
      const leadsFile = isSettled ? named.includes(site) : site === lead || goesWithLead;
      const declarer = namerOf(site, layout) ?? declarerOf(path);
      return {
        site,
        home,
        declarer,
        row: firstRow(CONSTANT_ROWS, {
          site,
          name,
          path,
          home,
          names,
          isDeclared: declarer !== undefined,
          leadsFile,
          isNameGuessed: !isProjectPrefix(name.prefix, known),
        }),
      };
    });
  });
}
