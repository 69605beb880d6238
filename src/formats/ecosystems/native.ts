// The build files of C and C++.
import { matchAt } from "../../base/regex.js";
import type { Range, TextFile } from "../../base/text.js";
import { lex, matchCode, type Source } from "../../languages/lexer.js";
import { CMAKE, PYTHON } from "../../languages/syntaxes.js";
import { argumentOf, stringAfter, stringOrVariableAt } from "../calls.js";
import { componentSites, isProjectPrefix } from "../components.js";
import { groupsOf, type Manifest, versionsAt } from "../manifest.js";
import type { Site } from "../site.js";

interface Variable extends Range {
  name: string;
}

function variablesOf(matches: RegExpExecArray[]): Variable[] {
  return matches.map(({ 1: name = "", indices }) => ({
    name,
    start: indices?.[2]?.[0] ?? 0,
    end: indices?.[2]?.[1] ?? 0,
  }));
}

/** Variables named for the project's version. They may hold an ABI's instead, so they only move along. */
function extrasIn(file: TextFile, variables: Variable[], kind: string, project?: string): Site[] {
  const names = project ? [project] : [];
  const wholes = variables
    .filter(({ name }) => /version$/i.test(name) && isProjectPrefix(name.slice(0, -"version".length), names))
    .flatMap((variable) => versionsAt(file, variable, { kind }));
  const split = componentSites(file, variables).filter(({ prefix }) => isProjectPrefix(prefix, names));
  return [...wholes, ...split.map(({ site }) => ({ ...site, kind }))].map((site) => ({ ...site, seen: "extra" }));
}

/** `project(… VERSION 1.2.3)`, or the variables that stand there. */
function cmakeVersion({ file, code }: Source, call: RegExpExecArray, variables: Variable[]): Site[] {
  const argument = matchAt(/(?:"[^"]*"|[^"()]){0,2000}?\sVERSION\s+"?([^\s")]+)/dy, code, call.index + call[0].length);
  const [value] = groupsOf(argument ? [argument] : []);
  if (!value) return [];
  const used = Array.from(code.slice(value.start, value.end).matchAll(/\$\{(\w+)\}/g), (match) => match[1]);
  const values = variables.filter(({ name }) => used.includes(name));
  if (used.length > 1) return componentSites(file, values).map(({ site }) => ({ ...site, kind: "cmake" }));
  return versionsAt(file, used.length === 0 ? value : values[0], { kind: "cmake", spelling: "base" });
}

export function readCMake(file: TextFile): Manifest {
  const source = lex(file, CMAKE);
  const [call] = matchCode(source, /\bproject\s*\(\s*"?([^\s")]+)"?/gi);
  const variables = variablesOf(matchCode(source, /\bset\s*\(\s*(\w+)\s+"?(\d[\w.+-]*)"?(?=\s*\)|\s+CACHE\b)/dgi));
  const own = call ? cmakeVersion(source, call, variables) : [];
  const taken = new Set(own.flatMap(({ spans }) => spans.map(({ start }) => start)));
  const others = variables.filter(({ start }) => !taken.has(start));
  const name = call?.[1];
  return {
    file,
    ecosystem: "cmake",
    name,
    accessory: !call,
    sites: [...own, ...extrasIn(file, others, "cmake variable", name)],
  };
}

export function readMeson(file: TextFile): Manifest {
  const source = lex(file, PYTHON);
  const name = stringAfter(source, /^[ \t]*project\s*\(\s*/gm)?.text;
  const version = stringOrVariableAt(source, argumentOf(source, /^[ \t]*project\s*\(/gm, String.raw`version\s*:\s*`));
  return { file, ecosystem: "meson", name, accessory: !name, sites: versionsAt(file, version, { kind: "meson" }) };
}

export function readBazel(file: TextFile): Manifest {
  const source = lex(file, PYTHON);
  const argument = (name: string): ReturnType<typeof stringAfter> =>
    stringOrVariableAt(source, argumentOf(source, /^[ \t]*module\s*\(/gm, String.raw`${name}\s*=\s*`));
  return {
    file,
    ecosystem: "bazel",
    name: argument("name")?.text,
    sites: versionsAt(file, argument("version"), { kind: "bazel" }),
  };
}

export function readMakefile(file: TextFile): Manifest {
  const assignments = file.text.matchAll(/^(?:export +)?(\w+)[ \t]*[:?]{0,2}=[ \t]*(v?\d[\w.+-]*)[ \t]*(?:#|$)/dgm);
  return {
    file,
    ecosystem: "make",
    accessory: true,
    sites: extrasIn(file, variablesOf([...assignments]), "make variable"),
  };
}

export function readDoxyfile(file: TextFile): Manifest {
  const [number] = groupsOf(file.text.matchAll(/^PROJECT_NUMBER[ \t]*=[ \t]*"?([^\s"]+)/dgm));
  return {
    file,
    ecosystem: "doxygen",
    accessory: true,
    sites: versionsAt(file, number, { kind: "doxygen", seen: "extra" }),
  };
}
