import { absolute, folderOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { lex, matchCode, type Source } from "../../languages/lexer.js";
import { ELIXIR } from "../../languages/syntaxes.js";
import { argumentOf, stringAfter, stringOrVariableAt, wholeStringAt } from "../calls.js";
import { idByFolder, type Manifest, versionsAt } from "../manifest.js";
import type { Site } from "../site.js";
import { MIX_RULES, requirementAt } from "./constraints.js";

const DEPENDENCY = /\{\s*:(\w+)\s*,\s*(?=")/g;

/** `{:core, "~> 1.4", in_umbrella: true}`, or the same with a `path`. */
function requirementsIn(source: Source): Site[] {
  const { file, code } = source;
  return matchCode(source, DEPENDENCY).flatMap(({ 0: lead, 1: name, index }) => {
    const requirement = wholeStringAt(source, index + lead.length);
    const options = code.slice(index, code.indexOf("}", index));
    const path = /\bpath:\s*"([^"]+)"/.exec(options)?.[1] ?? (/\bin_umbrella:\s*true/.test(options) && `../${name}`);
    if (!path) return [];
    const about = idByFolder("mix", absolute(folderOf(file.path), path));
    const need = /\bonly:/.test(options) && !/:prod\b/.test(options) ? "dev" : "runtime";
    return requirementAt(file, requirement, MIX_RULES, { about, need });
  });
}

export function readMix(file: TextFile): Manifest {
  const source = lex(file, ELIXIR);
  const argument = argumentOf(source, /\bdef\s+project\b[^[]{0,400}\[/g, String.raw`version:\s*`);
  const version = stringOrVariableAt(source, argument) ?? stringAfter(source, /^[ \t]*@version[ \t]+/gm);
  const apps = stringAfter(source, /\bapps_path:\s*/g)?.text;
  return {
    file,
    ecosystem: "mix",
    name: /\bapp:\s*:(\w+)/.exec(source.code)?.[1],
    sites: [...versionsAt(file, version, { kind: "mix", spelling: "semver" }), ...requirementsIn(source)],
    members: apps ? [`${apps}/*`] : undefined,
  };
}
