import type { TextFile } from "../../base/text.js";
import { lex } from "../../languages/lexer.js";
import { ELIXIR } from "../../languages/syntaxes.js";
import { argumentOf, stringAfter, stringOrVariableAt } from "../calls.js";
import { type Manifest, versionsAt } from "../manifest.js";

export function readMix(file: TextFile): Manifest {
  const source = lex(file, ELIXIR);
  const argument = argumentOf(source, /\bdef\s+project\b[^[]{0,400}\[/g, String.raw`version:\s*`);
  const version = stringOrVariableAt(source, argument) ?? stringAfter(source, /^[ \t]*@version[ \t]+/gm);
  const apps = stringAfter(source, /\bapps_path:\s*/g)?.text;
  return {
    file,
    ecosystem: "mix",
    name: /\bapp:\s*:(\w+)/.exec(source.code)?.[1],
    sites: versionsAt(file, version, { kind: "mix", spelling: "semver" }),
    members: apps ? [`${apps}/*`] : undefined,
  };
}
