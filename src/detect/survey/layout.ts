// Where the packages lie and which are members of which, before any version is compared.

import { globBase, globTest } from "../../base/globs.js";
import { indexed, memoized, unique } from "../../base/lists.js";
import { absolute, folderOf, isInside, upwardFrom } from "../../base/paths.js";
import { idsOf, type Manifest, NO_ECOSYSTEM } from "../../formats/manifest.js";
import type { Configured, Facts } from "../facts.js";
import { type TermsFinder, termsFinder } from "./terms.js";

export interface Package {
  manifest: Manifest;
  folder: string;
  name?: string;
}

/** Whether a manifest lists a folder as a member of its workspace. */
export function memberTest({ file, members = [] }: Manifest): (folder: string) => boolean {
  const excluded = members.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1));
  const listed = members.filter((glob) => !glob.startsWith("!"));
  if (listed.length === 0) return () => false;
  const [isListed, isExcluded] = [globTest(folderOf(file.path), listed), globTest(folderOf(file.path), excluded)];
  return (folder) => isListed(folder) && !isExcluded(folder);
}

export class Layout {
  readonly packages: Package[];
  /** The packages in the folder itself. */
  readonly at: (folder: string) => Package[];
  /** The packages in the folder or anywhere below it. */
  readonly below: (folder: string) => Package[];
  /** The packages that other files may call by this id. */
  readonly withId: (id: string) => Package[];
  /** The folders from this one up to the root that hold a package or a config, nearest first. The root always counts. */
  readonly homesAround: (folder: string) => string[];
  /** What another release tool's settings say about a package. */
  readonly termsOf: TermsFinder;
  private readonly configs: Map<string, Configured>;
  private readonly listedBy = memoized((owner: Package) => this.findListed(owner));
  private workspaces?: Map<Package, Package>;

  constructor(readonly facts: Facts) {
    const { root, manifests, configs } = facts;
    this.configs = new Map(configs.map((configured) => [configured.folder, configured]));
    this.packages = manifests
      .filter(({ accessory }) => !accessory)
      .map((manifest) => ({ manifest, folder: folderOf(manifest.file.path), name: manifest.name }));
    this.at = indexed(this.packages, ({ folder }) => [folder]);
    this.below = indexed(this.packages, ({ folder }) => upwardFrom(folder, root));
    this.withId = indexed(this.packages, ({ manifest }) => idsOf(manifest));
    this.termsOf = termsFinder(facts);
    this.homesAround = memoized((folder: string): string[] => {
      if (folder === root || !isInside(root, folder)) return [root];
      const isHome =
        this.configs.has(folder) || this.at(folder).some(({ manifest }) => manifest.ecosystem !== NO_ECOSYSTEM);
      return [...(isHome ? [folder] : []), ...this.homesAround(folderOf(folder))];
    });
  }

  /** The folder of the nearest package or config above a file. */
  homeOf(path: string): string {
    return this.homesAround(folderOf(path))[0] as string;
  }

  /** The config that speaks for a folder: its own, or the nearest above it. */
  configFor(folder: string): Configured | undefined {
    return this.configs.get(this.homesAround(folder).find((home) => this.configs.has(home)) ?? "");
  }

  /** The packages that make up the project in a folder: those in it, and those that its config names. */
  localTo(folder: string): Package[] {
    const named = (this.configs.get(folder)?.named ?? []).flatMap((manifest) =>
      this.at(folderOf(manifest.file.path)).filter((pkg) => pkg.manifest === manifest),
    );
    // Tauri keeps the native half of an app in this folder.
    return unique([...named, ...this.at(folder), ...this.at(`${folder}/src-tauri`)]);
  }

  /** What the packages in a folder and above it are called. */
  readonly namesAround = memoized((folder: string) =>
    namesOf(this.homesAround(folder).flatMap((home) => this.localTo(home))),
  );

  /** The members of these workspaces, and their members in turn. */
  membersOf(owners: readonly Package[]): Package[] {
    const reached = new Set(owners);
    for (const owner of reached) for (const member of this.listedBy(owner)) reached.add(member);
    return [...reached].slice(new Set(owners).size);
  }

  /** The folder of the outermost workspace that a package is in, or else its own. */
  workspaceOf(member: Package): string {
    if (!this.workspaces) {
      this.workspaces = new Map();
      for (const owner of this.packages.toSorted((a, b) => a.folder.length - b.folder.length)) {
        if (this.workspaces.has(owner)) continue;
        for (const pkg of this.membersOf([owner])) if (!this.workspaces.has(pkg)) this.workspaces.set(pkg, owner);
      }
    }
    return (this.workspaces.get(member) ?? member).folder;
  }

  /** Whether a workspace in another folder lists the package. */
  isMember(pkg: Package): boolean {
    return this.workspaceOf(pkg) !== pkg.folder;
  }

  /** Whether no folder above this one holds a package. */
  isOutermost(folder: string): boolean {
    return this.homesAround(folder)
      .slice(1)
      .every((home) => this.at(home).length === 0);
  }

  private findListed({ manifest, folder }: Package): Package[] {
    const { members = [], ecosystem } = manifest;
    if (members.length === 0) return [];
    // Most are plain paths, and a large workspace has too many packages to test each against each.
    const candidates = members
      .filter((glob) => !glob.startsWith("!"))
      .flatMap((glob) => this.below(absolute(folder, globBase(glob) ?? glob)));
    const isMember = memberTest(manifest);
    return unique(candidates).filter((pkg) => pkg.manifest.ecosystem === ecosystem && isMember(pkg.folder));
  }
}

/** The names of published packages come first. */
export function namesOf(packages: readonly Package[]): string[] {
  const rankOf = ({ manifest }: Package): number => Number(manifest.unpublished ?? false);
  return unique(packages.toSorted((a, b) => rankOf(a) - rankOf(b)).flatMap(({ name }) => name ?? []));
}
