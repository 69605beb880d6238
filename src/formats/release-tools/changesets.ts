// changesets: its settings, its change files, and the state of its pre mode.

import { attempt, Failure } from "../../base/failure.js";
import { placeOf } from "../../base/lines.js";
import { folderOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { parseJson } from "../../documents/json.js";
import type { Node } from "../../documents/node.js";
import { type Manifest, settingsIn } from "../manifest.js";
import {
  type Described,
  isOff,
  isOn,
  keyOfItsOwn,
  meaningTest,
  notFollowed,
  requiredMajor,
  type Terms,
} from "./tool.js";

/** The major version of the program, from the workspace's requirement on it or else from the schema that it wrote. */
function majorOf(config: Node, beside: readonly Described[]): number | undefined {
  const schema = /@changesets\/config@(\d+)/.exec(config.textAt("$schema") ?? "")?.[1];
  return requiredMajor(beside, "@changesets/cli") ?? (schema ? Math.max(Number(schema) - 1, 2) : undefined);
}

function privateTerms(setting: Node | undefined, major: number | undefined): Terms {
  const isVersioned = setting ? !isOff(setting) && !isOff(setting.at("version")) : (major ?? 2) < 3;
  return isVersioned ? { isUntagged: !isOn(setting) && !isOn(setting?.at("tag")) } : { listing: "ignored" };
}

function dependentRule(config: Node, major: number | undefined): Terms["levelAfter"] {
  const options = config.at("___experimentalUnsafeOptions_WILL_CHANGE_IN_PATCH");
  const isAlways = options?.textAt("updateInternalDependents") === "always";
  const peersFollow = !isOn(options?.at("onlyUpdatePeerDependentsWhenOutOfRange"));
  return (need, { level, isOutgrown }) => {
    if (major === 2 && need === "peer" && level !== "patch" && (isOutgrown || peersFollow)) return "major";
    return need !== "dev" && (isOutgrown || isAlways) ? "patch" : undefined;
  };
}

export function readChangesets(file: TextFile): Manifest {
  const config = parseJson(file);
  const folder = folderOf(folderOf(file.path));
  const keyFinder = (setting: string): ((pkg: Described) => string | undefined) => {
    const lists = config.all(setting, "*").map((list) => ({ list, isMeant: meaningTest(folder, list.textsAt()) }));
    return (pkg) => {
      const found = lists.find(({ isMeant }) => isMeant(pkg));
      return found && `${file.path} ${setting} ${found.list.key}`;
    };
  };
  const [fixedKeyOf, linkKeyOf] = [keyFinder("fixed"), keyFinder("linked")];
  const isIgnored = meaningTest(folder, config.textsAt("ignore"));
  return settingsIn(file, (manifestsAt) => {
    const major = majorOf(config, manifestsAt(folder));
    const raisesAfterPatch = config.textAt("updateInternalDependencies") !== "minor";
    const raisesRange: Terms["raisesRange"] = ({ level, isReleased }) =>
      isReleased && (raisesAfterPatch || level !== "patch");
    const shared: Terms = {
      levelAfter: dependentRule(config, major),
      doubts: notFollowed(file, [config.at("bumpVersionsWithWorkspaceProtocolOnly")]),
    };
    const termsFor = (pkg: Described): Terms => {
      const own: Terms = {
        ...shared,
        shareKey: keyOfItsOwn(pkg),
        ...(pkg.ecosystem === "npm" && { raisesRange }),
        ...(pkg.isPrivate && privateTerms(config.at("privatePackages"), major)),
        ...(isIgnored(pkg) && { listing: "ignored" }),
      };
      return own.listing ? own : { ...own, shareKey: fixedKeyOf(pkg) ?? own.shareKey, linkKey: linkKeyOf(pkg) };
    };
    return { name: "changesets", folder, termsFor };
  });
}

function preModeIn(file: TextFile): Manifest["preMode"] {
  const root = parseJson(file);
  const [mode, label] = [root.textAt("mode"), root.textAt("tag")];
  if (!label || (mode !== "pre" && mode !== "exit")) {
    throw new Failure(
      `${placeOf(file, 0)}: pre mode needs a "tag", and "pre" or "exit" as its "mode"`,
      "Correct the file.",
    );
  }
  return { file, label, isEnding: mode === "exit", listed: root.at("changesets")?.textsAt() };
}

export function readPreMode(file: TextFile): Manifest {
  return { ...settingsIn(file), preMode: attempt(() => preModeIn(file)) };
}
