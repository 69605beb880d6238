import { linesOf } from "../../base/lines.js";
import { absolute, folderOf, isInside, upwardFrom } from "../../base/paths.js";
import type { Range, TextFile } from "../../base/text.js";
import type { Version } from "../../version/version.js";
import { idByFolder, type Manifest } from "../manifest.js";
import { type Site, spanOf } from "../site.js";
import { uneditedLock } from "../stale-locks.js";

interface Word extends Range {
  text: string;
}

/** The arguments of each directive with this verb, whether it stands alone or in a block. */
function directivesIn(file: TextFile, verb: string): Word[][] {
  const found: Word[][] = [];
  let block: string | undefined;
  for (const line of linesOf(file.text)) {
    const code = line.text.split("//")[0] ?? "";
    const words = Array.from(code.matchAll(/"([^"]*)"|[()]|[^\s()]+/g), ({ 0: whole, 1: quoted, index }) => {
      const [text, start] = [quoted ?? whole, line.start + index + (quoted === undefined ? 0 : 1)];
      return { text, start, end: start + text.length };
    });
    const [first, last] = [words[0]?.text, words.at(-1)?.text];
    if (last === "(") block = first;
    else if (last === ")") block = undefined;
    else if (first && (block ?? first) === verb) found.push(block ? words : words.slice(1));
  }
  return found;
}

function modulePathOf(file: TextFile): string | undefined {
  return /^module[ \t]+"?([^\s"]+)/m.exec(file.text)?.[1];
}

/** The end of a module's path that names its major version. At gopkg.in every path has one, from v0 on. */
function majorEndingOf(path: string): { ending: string; major?: string; isGopkg: boolean } {
  const isGopkg = path.startsWith("gopkg.in/");
  const [ending = "", major] = (isGopkg ? /\.v(\d+)(?:-unstable)?$/ : /\/v(\d+)$/).exec(path) ?? [];
  return { ending, major, isGopkg };
}

/** From version 2 on, Go finds a release only under a module path that ends in its major version. */
function cautionAbout(path: string, { numbers }: Version): string | undefined {
  const major = Number(numbers[0]);
  const { ending, major: stated, isGopkg } = majorEndingOf(path);
  if (stated === undefined ? major < 2 : Number(stated) === major) return undefined;
  const wanted = isGopkg ? `.v${major}` : major < 2 ? "" : `/v${major}`;
  const renamed = path.slice(0, path.length - ending.length) + wanted;
  return `go.mod names the module ${path}, and Go refuses a v${major} tag for that path; change it to ${renamed} there and in the imports`;
}

/** A requirement is a lower bound. Go cannot read a go.mod in which it does not fit the module's path. */
function requirementOn(file: TextFile, path: string, version: Word, folder: string): Site {
  const grammar = {
    pattern: new RegExp(String.raw`^${majorEndingOf(path).major ?? "[01]"}\.[^+]*$`),
    rule: `Go cannot require ${path} with build metadata, or at another major version. For a new major version, first give the module a path that ends in it, such as /v2, in each go.mod and in the imports.`,
  };
  return {
    file,
    kind: "requirement",
    seen: "requirement",
    spans: [spanOf(file, version, "semver")],
    grammar,
    about: idByFolder("go", folder),
    need: "runtime",
    range: `>=${version.text.slice(1)}`,
    admitsPrereleases: true,
  };
}

/** The requirements that a `replace` or the workspace, with its folders by module path, makes local. */
function requirementsIn(file: TextFile, workspace: ReadonlyMap<string, string>): Site[] {
  const replacements = directivesIn(file, "replace");
  return directivesIn(file, "require").flatMap(([module, version]) => {
    // Zeros stand for "whatever lies there".
    if (!module || !version || !/^v(?!0\.0\.0)\d[^+]*$/.test(version.text)) return [];
    const replacement = replacements.find(
      ([from, next]) => from?.text === module.text && (next?.text === "=>" || next?.text === version.text),
    );
    if (replacement) {
      const target = replacement.at(-1)?.text ?? "";
      if (!/^\.\.?(?:[/\\]|$)/.test(target)) return [];
      const versions = [version, ...replacement.filter(({ text }) => text === version.text)];
      return versions.map((word) => requirementOn(file, module.text, word, absolute(folderOf(file.path), target)));
    }
    const folder = workspace.get(module.text);
    const caution = `Go fetches ${module.text} for this module, so its go.sum lacks the new version; push the tag, then run \`go mod tidy\``;
    return folder === undefined ? [] : [{ ...requirementOn(file, module.text, version, folder), caution }];
  });
}

/** The modules that the nearest go.work uses see each other. */
function connectWorkspaces(manifests: readonly Manifest[]): Manifest[] {
  const modules = new Map(
    manifests.flatMap(({ ecosystem, accessory, file }) =>
      ecosystem === "go" && !accessory ? [[folderOf(file.path), file]] : [],
    ),
  );
  const workspaces = new Map(
    manifests
      .filter(({ connect }) => connect === connectWorkspaces)
      .map(({ file }) => {
        const used = directivesIn(file, "use").flatMap(
          ([path]) => modules.get(absolute(folderOf(file.path), path?.text ?? "")) ?? [],
        );
        return [
          folderOf(file.path),
          new Map(used.map((module) => [modulePathOf(module) ?? "", folderOf(module.path)])),
        ];
      }),
  );
  return manifests.map((manifest) => {
    const { file } = manifest;
    const folder = folderOf(file.path);
    if (modules.get(folder) !== file) return manifest;
    const [workspace] = upwardFrom(folder).flatMap((above) => workspaces.get(above) ?? []);
    return workspace?.get(modulePathOf(file) ?? "") === folder
      ? { ...manifest, sites: requirementsIn(file, workspace) }
      : manifest;
  });
}

/** Go refuses to build while it disagrees with a go.mod, and the copied source holds the old version too. */
export function readVendorList(file: TextFile): Manifest {
  const folder = folderOf(folderOf(file.path));
  const isOfWorkspace = file.text.startsWith("## workspace");
  const isVendored = ({ path }: TextFile): boolean =>
    isOfWorkspace ? isInside(folder, path) : folderOf(path) === folder;
  const command = isOfWorkspace ? "go work vendor" : "go mod vendor";
  return uneditedLock(file, "go", command, (site, { ecosystem }) => ecosystem === "go" && isVendored(site.file));
}

export function readGoWork(file: TextFile): Manifest {
  return { file, ecosystem: "go", accessory: true, sites: [], connect: connectWorkspaces };
}

/** A module has no version of its own, but it marks a project's root and names it. */
export function readGoMod(file: TextFile): Manifest {
  const path = modulePathOf(file);
  return {
    file,
    ecosystem: "go",
    name: path
      ?.replace(/\/v\d+$/, "")
      .split("/")
      .at(-1),
    sites: requirementsIn(file, new Map()),
    tagHabit: { pattern: "{folder}/v{version}", isFixed: true },
    cautionAt: path === undefined ? undefined : (version) => cautionAbout(path, version),
  };
}
