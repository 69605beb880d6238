import { unique } from "../../base/lists.js";
import type { TextFile } from "../../base/text.js";
import { lex, matchCode } from "../../languages/lexer.js";
import { SCALA } from "../../languages/syntaxes.js";
import { stringAfter, stringOrVariableAt } from "../calls.js";
import { type Manifest, versionsAt } from "../manifest.js";
import { firstAsField, packageOf } from "../simple.js";
import { type Site, textOf } from "../site.js";

const FOR_THE_BUILD = /\b(?:(?:ThisBuild|Global)\s*\/\s*version|version\s+in\s+(?:ThisBuild|Global))\s*:=\s*/g;
/** After a slash, as in `Docker / version`, it is the version of something narrower. */
const FOR_ONE_PROJECT = /(?<![\w.]|\/\s{0,40})version\s*:=\s*/g;

export function readSbt(file: TextFile): Manifest {
  const source = lex(file, SCALA);
  const settings = (pattern: RegExp): Site[] =>
    matchCode(source, pattern).flatMap(({ 0: lead, index }) =>
      versionsAt(file, stringOrVariableAt(source, index + lead.length), { kind: "sbt" }),
    );
  const [shared, single] = [settings(FOR_THE_BUILD), settings(FOR_ONE_PROJECT)];
  // Of projects with versions of their own, none speaks for the build.
  const isClear = shared.length > 0 || unique(single.map(textOf)).length === 1;
  const name = stringAfter(source, /(?<![\w.])name\s*:=\s*/g)?.text;
  return packageOf(file, "sbt", name, isClear ? firstAsField([...shared, ...single]) : []);
}
