// Constants in source code that are named for a version.

import { extensionOf, nameOf } from "../base/paths.js";
import { matchAt } from "../base/regex.js";
import type { TextFile } from "../base/text.js";
import { type Declaration, declarationsIn } from "../languages/declarations.js";
import { lex, matchCode, type Source } from "../languages/lexer.js";
import type { Language } from "../languages/registry.js";
import { COMPONENTS } from "../version/placeholders.js";
import { stringsAfter, wholeStringAt } from "./calls.js";
import { componentSites, isOwnName, isProjectPrefix } from "./components.js";
import { spellingIn } from "./in-text.js";
import { groupsOf, versionsAt } from "./manifest.js";
import { readRubyConstants } from "./ruby-constants.js";
import { type ConstantName, type Site, spanOf, startOf } from "./site.js";

const VERSION_NAME = String.raw`\w{0,60}(?:VERSION|[Vv]ersion)\w{0,10}`;
const COMPONENT_NAME = String.raw`\w{0,60}(?:MAJOR|MINOR|PATCH|MICRO|TINY|RELEASE|REVISION|[Mm]ajor|[Mm]inor|[Pp]atch|[Mm]icro)\w{0,10}`;

/** `version.go`, `_version.py`, `__about__.py`, `Version.java`. */
export function isVersionFile(path: string): boolean {
  return /^_*(version|about)_*\.\w+$/i.test(nameOf(path));
}

/** What stands before the word `version` in a name, or undefined for a name such as `VERSION_URL`. */
function prefixOf(name: string): string | undefined {
  return /^_*(\w*?)_*version(?:_?(?:str|string|number|name|info|tuple))?_*$/i.exec(name)?.[1];
}

function isIndented({ code }: Source, { start }: Declaration): boolean {
  return /[\r\n][ \t].*$/.test(code.slice(Math.max(start - 100, 0), start));
}

/** An indented `version` is a local variable, except in the groups of Go. */
function isLocal(source: Source, declaration: Declaration): boolean {
  const { path } = source.file;
  return (
    declaration.name === "version" &&
    isIndented(source, declaration) &&
    extensionOf(path) !== "go" &&
    !isVersionFile(path)
  );
}

/** Python's `(1, 2, 3)`, whose bracket the declaration has taken. */
function tupleAt({ code, file }: Source, { name, valueStart }: Declaration): Site[] {
  const isBracketed = /\(\s*$/.test(code.slice(Math.max(valueStart - 40, 0), valueStart));
  const numbers = isBracketed && matchAt(/(\d+),\s*(\d+),\s*(\d+)\s*[,)]/dy, code, valueStart)?.indices?.slice(1);
  if (!numbers) return [];
  const spans = numbers.map(([start, end], index) => spanOf(file, { start, end }, COMPONENTS[index] ?? "patch"));
  return [{ file, kind: name, seen: "constant", spans }];
}

const CLASS = /\b(?:class|struct|interface|object|enum|impl|trait)\s+(?:class\s+)?([A-Z]\w*)/;
const MAX_CLASS_REACH = 20_000;

/** The class that opens before the declaration on its line, or on the nearest line above that is indented less. */
function classAround({ code }: Source, start: number): string | undefined {
  const lines = code.slice(Math.max(start - MAX_CLASS_REACH, 0), start).split(/\r\n|\r|\n/);
  const own = lines.pop() ?? "";
  const indentOf = (line: string): number => line.length - line.trimStart().length;
  const isOpener = (line: string): boolean => /\w/.test(line) && !/^\s*(public|protected|private):/.test(line);
  const opener = lines.findLast((line) => isOpener(line) && indentOf(line) < indentOf(own));
  return (CLASS.exec(own.replace(/^.*\}/, "")) ?? CLASS.exec(opener ?? ""))?.[1];
}

function asConstant(constant: ConstantName): (site: Site) => Site {
  return (site) => ({ ...site, seen: "constant", constant });
}

function wholeConstants(source: Source, language: Language): Site[] {
  const { file } = source;
  // Sphinx calls the version `release`.
  const pattern = nameOf(file.path) === "conf.py" ? `${VERSION_NAME}|release` : VERSION_NAME;
  return declarationsIn(source, language.forms, pattern).flatMap((declaration) => {
    const { name, start, valueStart } = declaration;
    const prefix = name === "release" ? "" : prefixOf(name);
    if (prefix === undefined || isLocal(source, declaration)) return [];
    // `VERSION = RELEASE = "1.2.3"`.
    const otherNames = matchAt(/(?:[A-Za-z_][\w.]{0,80}[ \t]*=[ \t]*){1,4}/y, source.code, valueStart)?.[0] ?? "";
    const strings = versionsAt(file, wholeStringAt(source, valueStart + otherNames.length), {
      kind: name,
      spelling: spellingIn(file),
    });
    return [...strings, ...(language.id === "python" ? tupleAt(source, declaration) : [])].map((site) =>
      asConstant({
        prefix,
        form: name.startsWith("__version") ? "dunder" : undefined,
        isIndented: isIndented(source, declaration),
        inClass: classAround(source, start),
      })(site),
    );
  });
}

function splitConstants(source: Source, language: Language): Site[] {
  const numbers = declarationsIn(source, language.forms, COMPONENT_NAME).flatMap(({ name, valueStart }) => {
    const number = matchAt(/["']?(\d+)[uUlL"']*(?![\w.]|[ \t]*[-+*<|])/dy, source.code, valueStart);
    return groupsOf(number ? [number] : []).map((range) => ({ ...range, name }));
  });
  return componentSites(source.file, numbers).map(({ prefix, site }) =>
    asConstant({ prefix, form: "parts", inClass: classAround(source, startOf(site)) })(site),
  );
}

/** Go's `func Version() string { return "1.2.3" }`. */
function versionFunctions(source: Source): Site[] {
  return stringsAfter(source, /^func Version\(\) string \{\s*return /gm)
    .flatMap((value) => versionsAt(source.file, value, { kind: "Version()" }))
    .map(asConstant({ prefix: "" }));
}

/** A crate's `#![doc(html_root_url = "https://docs.rs/name/1.2.3")]`. */
function documentationRoots(source: Source): Site[] {
  return groupsOf(matchCode(source, /\bhtml_root_url\s*=\s*"https:\/\/docs\.rs\/[\w-]+\/(\d[^/"]*)/dg))
    .flatMap((range) => versionsAt(source.file, range, { kind: "html_root_url" }))
    .map(asConstant({ prefix: "" }));
}

// Most files that say "version" hold none, and these two tell that far sooner than the lexer could.
const MAY_HOLD_WHOLE = /(?:version|release|html_root_url).{0,160}?["'`(=[{/]\s{0,80}v?\d+[.,!]/is;

function mayHoldSplit({ text }: TextFile, names: readonly string[]): boolean {
  return [...text.matchAll(/major/gi)].some(({ index }) => {
    const start = /\w*$/.exec(text.slice(Math.max(index - 60, 0), index))?.[0] ?? "";
    const isAssigned = matchAt(/\w{0,15}\b[^\n\d,;)]{0,80}\d/y, text, index);
    return isAssigned && isProjectPrefix(start.replace(/_?(?:ver(?:sion)?_?)?$/i, ""), names);
  });
}

/** Drivers and protocols have a major number by the thousand, so split versions are only sought under the project's names. */
function constantsNamedForVersion(file: TextFile, language: Language, projectNames: readonly string[]): Site[] {
  const hasWhole = MAY_HOLD_WHOLE.test(file.text);
  const hasSplit = mayHoldSplit(file, projectNames);
  if (language.forms.length === 0 || !(hasWhole || hasSplit)) return [];
  const source = lex(file, language.syntax);
  const wholes = hasWhole
    ? [wholeConstants(source, language), versionFunctions(source), documentationRoots(source)]
    : [];
  return [...wholes.flat(), ...(hasSplit ? splitConstants(source, language) : [])];
}

/** `fullNames` are the constants that manifests take their version from. Those are read whatever they are called. */
export function readConstants(
  file: TextFile,
  language: Language,
  projectNames: readonly string[],
  fullNames: readonly string[] = [],
): Site[] {
  const named = language.id === "ruby" ? readRubyConstants(file, fullNames) : [];
  const others = constantsNamedForVersion(file, language, projectNames).filter(
    (site) => !named.some((found) => startOf(found) === startOf(site)),
  );
  return [...named, ...others].sort((a, b) => startOf(a) - startOf(b));
}

/** Whether a constant's name, in its file, can hardly mean anything but the version of a package with these names. */
export function hasClearName({ constant, file }: Site, names: readonly string[]): boolean {
  const { prefix = "", form, isIndented } = constant ?? {};
  if (form === "dunder") return !isIndented;
  return isOwnName(prefix, names) || isVersionFile(file.path) || (form === "parts" && prefix !== "");
}
