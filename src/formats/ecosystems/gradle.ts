import { extensionOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { lex, literalAt, matchCode, type Source } from "../../languages/lexer.js";
import { GROOVY, KOTLIN } from "../../languages/syntaxes.js";
import { stringOrVariableAt } from "../calls.js";
import { groupsOf, type Manifest, sitesAt, versionsAt } from "../manifest.js";

const BUILD = { ecosystem: "gradle", part: true } as const;
const SERIAL = { kind: "versionCode", spelling: "serial", seen: "build-number" } as const;

/** In any other block, `version` is a plugin's or a tool's. */
const OWN_BLOCKS = /^(allprojects|subprojects|android|defaultConfig)$/;

/** Where the values start that a property is given at the top, or in a block about the project itself. */
function assignmentsTo(source: Source, property: string): number[] {
  const assignment = String.raw`(?<=(?:^|[;{])[ \t]{0,80})(?:project\.)?${property}\b[ \t]*[=(]?\s*`;
  const blocks: string[] = [];
  const offsets: number[] = [];
  for (const match of source.code.matchAll(new RegExp(`(${assignment})|[{}]`, "gm"))) {
    if (literalAt(source, match.index)) continue;
    const before = source.code.slice(Math.max(match.index - 40, 0), match.index);
    if (match[0] === "{") blocks.push(/\w*(?=\s*$)/.exec(before.trimEnd())?.[0] ?? "");
    else if (match[0] === "}") blocks.pop();
    else if (blocks.every((block) => OWN_BLOCKS.test(block))) offsets.push(match.index + match[0].length);
  }
  return offsets;
}

export function readGradleBuild(file: TextFile): Manifest {
  const source = lex(file, extensionOf(file.path) === "kts" ? KOTLIN : GROOVY);
  const versions = assignmentsTo(source, "version(?:Name)?").flatMap((offset) =>
    versionsAt(file, stringOrVariableAt(source, offset), { kind: "gradle" }),
  );
  const codeOffsets = assignmentsTo(source, "versionCode");
  const codes = groupsOf(matchCode(source, /\b(\d[\d_]*)(?=[ \t)]*(?:$|[;}]))/dgm)).filter(({ start }) =>
    codeOffsets.includes(start),
  );
  return { ...BUILD, file, sites: [...versions, ...codes.flatMap((code) => sitesAt(file, code, SERIAL))] };
}

export function readGradleProperties(file: TextFile): Manifest {
  const valuesOf = (key: string): ReturnType<typeof groupsOf> =>
    groupsOf(
      file.text.matchAll(new RegExp(String.raw`^[ \t]*(?:${key})(?:[ \t]*[=:]|[ \t])[ \t]*(\d\S*)[ \t]*$`, "dgim")),
    );
  const versions = valuesOf("(?:(?:project|app|mod|plugin|library|lib)[._]?)?version(?:[._]?name)?");
  const plain = valuesOf("version(?:[._]?name)?");
  const [own] = plain.length > 0 ? plain : versions;
  const codes = own ? valuesOf("(?:app[._]?)?version[._]?code") : [];
  const sites = [...versionsAt(file, own, { kind: "gradle" }), ...codes.flatMap((code) => sitesAt(file, code, SERIAL))];
  return { ...BUILD, file, sites };
}
