// What other release tools say about each package, and so about a group of them.

import { indexed, isDefined, memoized } from "../../base/lists.js";
import { folderOf, isInside } from "../../base/paths.js";
import type { Manifest } from "../../formats/manifest.js";
import { type ReleaseTool, type Terms, TOOL_NAMES } from "../../formats/release-tools/tool.js";
import type { Facts } from "../facts.js";
import { isForeign } from "../paths.js";

/** As much of a package as is needed here. */
interface Package {
  manifest: Manifest;
  folder: string;
  name?: string;
}

export type TermsFinder = (pkg: Package) => Terms | undefined;

/** The nearest tool that has something to say about a package speaks for it alone. */
export function termsFinder({ manifests, root }: Facts): TermsFinder {
  const makers = manifests.flatMap(({ tool }) => tool ?? []);
  if (makers.length === 0) return () => undefined;
  const manifestsAt = indexed(manifests, ({ file }) => [folderOf(file.path)]);
  const rankOf = ({ name }: ReleaseTool): number => TOOL_NAMES.indexOf(name);
  const tools = makers
    .map((make) => make(manifestsAt))
    .sort((a, b) => b.folder.length - a.folder.length || rankOf(a) - rankOf(b));
  const termsBy = (tool: ReleaseTool, { manifest }: Package): Terms | undefined => {
    const terms = tool.termsFor(manifest);
    // The settings of a fixture ask for no release.
    const isIdle = terms?.listing === "listed" && isForeign(root, `${tool.folder}/`, []);
    return terms && { ...terms, by: tool.name, ...(isIdle && { listing: undefined }) };
  };
  return memoized((pkg: Package) =>
    tools
      .filter(({ folder }) => isInside(folder, pkg.folder))
      .map((tool) => termsBy(tool, pkg))
      .find(isDefined),
  );
}

export function isLeftOut(terms: Terms | undefined): boolean {
  return terms?.listing === "unlisted" || terms?.listing === "ignored";
}

/** Those of the first package that a tool releases. A group is left out only if each of its named packages is. */
export function termsOfGroup(packages: readonly Package[], termsOf: TermsFinder): Terms {
  const named = packages.filter(({ name }) => name);
  const all = (named.length > 0 ? named : packages).map(termsOf);
  const released = all.filter((terms) => !isLeftOut(terms));
  if (released.length === 0) return all.find((terms) => terms?.listing === "unlisted") ?? all[0] ?? {};
  const stated = released.filter(isDefined);
  return { ...stated[0], isUntagged: stated.length > 0 && released.every((terms) => terms?.isUntagged) };
}
