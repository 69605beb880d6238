import { extensionOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { lex, literalAt, matchCode, type Source } from "../../languages/lexer.js";
import { GROOVY, KOTLIN } from "../../languages/syntaxes.js";
import { stringOrVariableAt } from "../calls.js";
import { groupsOf, type Manifest, versionsAt } from "../manifest.js";
import { type Site, seenAs, startOf, textOf } from "../site.js";
import { connectApps } from "./app-connect.js";
import { isTemplateValue, versionCodeAt } from "./app-sites.js";

const BUILD = { ecosystem: "gradle", part: true } as const;

/** In any other block, `version` is a plugin's or a tool's. */
const OWN_BLOCKS = /^(allprojects|subprojects|android|defaultConfig)$/;

const ANDROID_LIBRARY = /com\.android\.library|\bandroid[.-]?library\b/i;

interface Assignment {
  /** Where the value starts. */
  offset: number;
  /** The offset of the block of the Android flavour that it is in. */
  flavour?: number;
}

/** Where a property is given a value: at the top, in a block about the project itself, or in a flavour. */
function assignmentsTo(source: Source, property: string): Assignment[] {
  const assignment = String.raw`(?<=(?:^|[;{])[ \t]{0,80})(?:project\.)?${property}\b[ \t]*[=(]?\s*`;
  const blocks: { name: string; start: number }[] = [];
  const found: Assignment[] = [];
  for (const match of source.code.matchAll(new RegExp(`(${assignment})|[{}]`, "gm"))) {
    if (literalAt(source, match.index)) continue;
    const before = source.code.slice(Math.max(match.index - 40, 0), match.index);
    if (match[0] === "{") blocks.push({ name: /\w*(?=\s*$)/.exec(before.trimEnd())?.[0] ?? "", start: match.index });
    else if (match[0] === "}") blocks.pop();
    else {
      const flavour = blocks.at(-2)?.name === "productFlavors" ? blocks.at(-1)?.start : undefined;
      const outer = flavour === undefined ? blocks : blocks.slice(0, -2);
      if (outer.every(({ name }) => OWN_BLOCKS.test(name)))
        found.push({ offset: match.index + match[0].length, flavour });
    }
  }
  return found;
}

/** A module that is still as the template made it, or a library that only the app beside it uses. */
function isMinorModule({ code }: Source, versions: readonly Site[], codes: readonly Site[]): boolean {
  const isUntouched =
    versions.every(isTemplateValue) && codes.length > 0 && codes.every((site) => textOf(site) === "1");
  const isInternal = ANDROID_LIBRARY.test(code) && !/publish|maven|bintray|^\s*(?:group|version)\b/im.test(code);
  return versions.length > 0 && (isUntouched || isInternal);
}

export function readGradleBuild(file: TextFile): Manifest {
  const source = lex(file, extensionOf(file.path) === "kts" ? KOTLIN : GROOVY);
  const stated = assignmentsTo(source, "version(?:Name)?").map(({ offset, flavour }) => ({
    flavour,
    sites: versionsAt(file, stringOrVariableAt(source, offset), { kind: "gradle" }),
  }));
  const statedIn = (wanted?: number): Site[] | undefined => {
    const here = stated.filter(({ flavour }) => flavour === wanted);
    return here.length > 0 ? here.flatMap(({ sites }) => sites) : undefined;
  };
  const inFlavours = stated.filter(({ flavour }) => flavour !== undefined).flatMap(({ sites }) => sites);
  const fields = statedIn() ?? inFlavours.slice(0, 1);
  const extras = inFlavours.filter((site) => !fields.some((field) => startOf(field) === startOf(site)));

  const numbers = groupsOf(matchCode(source, /\b(\d[\d_]*)(?=[ \t)]*(?:$|[;}]))/dgm));
  const codes = assignmentsTo(source, "versionCode").flatMap(({ offset, flavour }) => {
    const versions = statedIn(flavour) ?? fields;
    // A flavour whose version is computed may have any version.
    if (flavour !== undefined && versions.length === 0) return [];
    const number = numbers.find(({ start }) => start === offset);
    return versionCodeAt(file, number, versions[0]);
  });
  return {
    ...BUILD,
    file,
    unpublished: isMinorModule(source, fields, codes),
    sites: [...fields, ...extras.map(seenAs("extra")), ...codes],
    connect: connectApps,
  };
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
  const sites = [...versionsAt(file, own, { kind: "gradle" }), ...codes.flatMap((code) => versionCodeAt(file, code))];
  return { ...BUILD, file, sites };
}
