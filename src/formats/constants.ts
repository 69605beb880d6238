// Constants in source code that are named for the project's own version.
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
import { type Site, spanOf, startOf } from "./site.js";

const VERSION_NAME = String.raw`\w{0,60}(?:VERSION|[Vv]ersion)\w{0,10}`;
const COMPONENT_NAME = String.raw`\w{0,60}(?:MAJOR|MINOR|PATCH|MICRO|TINY|RELEASE|REVISION|[Mm]ajor|[Mm]inor|[Pp]atch|[Mm]icro)\w{0,10}`;

/** A file that holds such a constant and no version in full holds one of these. */
export const SPLIT_VERSION_NEEDLES: readonly string[] = ["MAJOR", "Major", "__version", "VERSION = ("];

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
  return [{ file, kind: name, role: "echo", spans }];
}

function wholeConstants(source: Source, language: Language, names: readonly string[]): Site[] {
  const { file } = source;
  // Sphinx calls the version `release`.
  const pattern = nameOf(file.path) === "conf.py" ? `${VERSION_NAME}|release` : VERSION_NAME;
  return declarationsIn(source, language.forms, pattern).flatMap((declaration) => {
    const { name, valueStart } = declaration;
    const prefix = name === "release" ? "" : prefixOf(name);
    if (prefix === undefined || !isProjectPrefix(prefix, names) || isLocal(source, declaration)) return [];
    // An indented `__version__` is the fallback for one that is looked up.
    const isOwn = name.startsWith("__version")
      ? !isIndented(source, declaration)
      : isOwnName(prefix, names) || isVersionFile(file.path);
    const sites = versionsAt(file, wholeStringAt(source, valueStart), { kind: name, spelling: spellingIn(file) });
    return [...sites, ...tupleAt(source, declaration)].map(
      (site): Site => ({ ...site, role: isOwn ? "source" : "echo" }),
    );
  });
}

function splitConstants(source: Source, language: Language, names: readonly string[]): Site[] {
  const numbers = declarationsIn(source, language.forms, COMPONENT_NAME).flatMap(({ name, valueStart }) => {
    const number = matchAt(/["']?(\d+)[uUlL"']*(?![\w.]|[ \t]*[-+*<|])/dy, source.code, valueStart);
    return groupsOf(number ? [number] : []).map((range) => ({ ...range, name }));
  });
  return componentSites(source.file, numbers)
    .filter(({ prefix }) => isProjectPrefix(prefix, names))
    .map(({ prefix, site }) => ({ ...site, role: prefix || isVersionFile(source.file.path) ? "source" : "echo" }));
}

/** Go's `func Version() string { return "1.2.3" }`. */
function versionFunctions(source: Source): Site[] {
  const role = isVersionFile(source.file.path) ? "source" : "echo";
  const values = stringsAfter(source, /^func Version\(\) string \{\s*return /gm);
  return values.flatMap((value) => versionsAt(source.file, value, { kind: "Version()", role }));
}

/** A crate's `#![doc(html_root_url = "https://docs.rs/name/1.2.3")]`. */
function documentationRoots(source: Source): Site[] {
  const urls = matchCode(source, /\bhtml_root_url\s*=\s*"https:\/\/docs\.rs\/[\w-]+\/(\d[^/"]*)/dg);
  return groupsOf(urls).flatMap((range) => versionsAt(source.file, range, { kind: "html_root_url", role: "echo" }));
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

/** The role `source` marks a name that can hardly mean anything else. Where the file lies has a say too, later. */
export function readConstants(file: TextFile, language: Language, projectNames: readonly string[]): Site[] {
  const hasWhole = MAY_HOLD_WHOLE.test(file.text);
  const hasSplit = mayHoldSplit(file, projectNames);
  if (language.forms.length === 0 || !(hasWhole || hasSplit)) return [];
  const source = lex(file, language.syntax);
  const wholes = hasWhole
    ? [wholeConstants(source, language, projectNames), versionFunctions(source), documentationRoots(source)]
    : [];
  return [...wholes.flat(), ...(hasSplit ? splitConstants(source, language, projectNames) : [])].sort(
    (a, b) => startOf(a) - startOf(b),
  );
}
