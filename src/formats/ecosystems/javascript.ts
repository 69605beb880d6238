import type { TextFile } from "../../base/text.js";
import { parseJson } from "../../documents/json.js";
import type { Node } from "../../documents/node.js";
import { idByName, type Manifest, sitesAt, versionsAt } from "../manifest.js";
import type { Site } from "../site.js";
import { uneditedLock } from "../stale-locks.js";
import { NPM_RULES, requirementAt } from "./constraints.js";
import { connectNpm } from "./npm-connect.js";
import { catalogsIn, type NpmManifest, overridesIn, requirementsIn } from "./npm-requirements.js";

const TAG_HABIT = { pattern: "{name}@{version}" };
const SIGNS_OF_CODE = ["main", "bin", "exports", "module", "files", "dependencies"];

function versionOf(file: TextFile, root: Node, kind: string): Site[] {
  return sitesAt(file, root.at("version"), { kind, spelling: "semver" });
}

export function readPackageJson(file: TextFile): Manifest {
  const root = parseJson(file, { strict: true });
  const hasCode = SIGNS_OF_CODE.some((key) => root.at(key));
  const holdsOnlyTools = !hasCode && root.at("devDependencies") !== undefined && !root.at("workspaces");
  const isPrivate = root.textAt("private") === "true";
  const unpublished = isPrivate || holdsOnlyTools;
  return {
    file,
    ecosystem: "npm",
    name: root.textAt("name"),
    sites: [
      ...versionOf(file, root, "npm"),
      ...requirementsIn(file, root),
      ...[root, root.at("workspaces")].flatMap((holder) => catalogsIn(file, holder)),
      ...[root.at("overrides"), root.at("resolutions"), root.at("pnpm", "overrides")].flatMap((table) =>
        overridesIn(file, table),
      ),
    ],
    tagHabit: TAG_HABIT,
    connect: connectNpm,
    unpublished,
    isPrivate,
    tooling: unpublished && !hasCode,
    members: [...root.textsAt("workspaces"), ...root.textsAt("workspaces", "packages")],
  };
}

/** An import map's `jsr:@scope/name@^1.2.3`. */
function importsIn(file: TextFile, root: Node): Site[] {
  return root.all("imports", "*").flatMap((node) => {
    const [lead, name] = /^jsr:(@[^@]+)@/.exec(node.text ?? "") ?? [];
    const range = { start: node.start + (lead?.length ?? 0), end: node.end };
    return name ? requirementAt(file, range, NPM_RULES, { about: idByName("jsr", name), need: "runtime" }) : [];
  });
}

export function readDeno(file: TextFile): Manifest {
  const root = parseJson(file);
  return {
    file,
    ecosystem: "jsr",
    name: root.textAt("name"),
    sites: [...versionOf(file, root, "jsr"), ...importsIn(file, root)],
    tagHabit: TAG_HABIT,
    members: [...root.textsAt("workspace"), ...root.textsAt("workspace", "members")],
  };
}

/** Deno rewrites each range in a short form of its own, so the file is left to Deno. */
export function readDenoLock(file: TextFile): NpmManifest {
  const repeats = ({ about }: Site): boolean => about !== undefined && file.text.includes(`"${about}@`);
  return { ...uneditedLock(file, "jsr", "deno install", repeats), connect: connectNpm };
}

export function readBower(file: TextFile): Manifest {
  const root = parseJson(file);
  return { file, ecosystem: "bower", name: root.textAt("name"), sites: versionOf(file, root, "bower") };
}

export function readTauri(file: TextFile): Manifest {
  const root = parseJson(file);
  const version = root.at("version") ?? root.at("package", "version");
  return {
    file,
    ecosystem: "tauri",
    part: true,
    sites: versionsAt(file, version, { kind: "tauri", spelling: "semver" }),
  };
}
