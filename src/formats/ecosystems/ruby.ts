import { absolute, folderOf, isInside, nameOf } from "../../base/paths.js";
import { matchAt } from "../../base/regex.js";
import type { TextFile } from "../../base/text.js";
import { lex, matchCode, type Source } from "../../languages/lexer.js";
import { RUBY } from "../../languages/syntaxes.js";
import type { Spelling } from "../../version/spelling.js";
import { stringAfter, stringOrVariableAt, stringsAfter } from "../calls.js";
import { type Connect, type Manifest, versionsAt } from "../manifest.js";
import { RUBY_CONSTANT } from "../ruby-constants.js";
import type { Site } from "../site.js";
import { connectGems, requirementsOfGemspec } from "./bundler.js";

/** Where the version's expression starts. A local variable stands for what it is given. */
function versionExpression(source: Source): number | undefined {
  const endOf = (pattern: RegExp): number | undefined =>
    matchCode(source, pattern).map((match) => match.index + match[0].length)[0];
  const start =
    endOf(/\b\w+\.version\s*=\s*(?:Gem::Version\.new[( ]\s*)?/g) ??
    endOf(/\bSpecification\.new[( ]\s*(?:"[^"\n]*"|'[^'\n]*'|\w+),\s*/g);
  const variable = start && matchAt(/[a-z_]\w*(?![\w.(])/y, source.code, start)?.[0];
  return (variable && endOf(new RegExp(String.raw`^[ \t]*${variable}[ \t]*=\s*`, "gm"))) || start;
}

/** The files that a gemspec loads, and those in which Ruby's custom puts a constant of this name. */
function filesFor(source: Source, constant: string): string[] {
  const loading = /\b(?:require|require_relative|load)\b[^"'\n]{0,80}(?=["'])/g;
  const loaded = stringsAfter(source, loading).map(({ text }) => text.replace(/^[./]+|\.rb$/g, ""));
  const words = constant.split("::").map((word) => word.replace(/(?<=[a-z\d])(?=[A-Z])/g, "_").toLowerCase());
  const customary = words.map((_, index) => words.slice(0, index + 1).join("/"));
  return [...loaded, ...customary].filter((path) => /^[\w./-]+$/.test(path)).map((path) => `{,lib/}${path}.rb`);
}

/** The path of the VERSION file in an expression such as `File.read(File.join(__dir__, "lib", "VERSION"))`. */
function fileReadIn(file: TextFile, expression: string): string | undefined {
  if (!/\.(?:read|readlines|open)\b/.test(expression)) return undefined;
  const parts = Array.from(expression.matchAll(/(["'])(?:#\{[^}]*\})?\/?([\w./-]+)\1/g), (match) => match[2] ?? "");
  const startsAtFile = /expand_path\([^()]*,\s*__FILE__/.test(expression);
  return parts.length > 0 ? absolute(startsAtFile ? file.path : folderOf(file.path), ...parts) : undefined;
}

/** A file that a gemspec reads is spelt as RubyGems needs it. One that lies deeper in the gem's folder is the gem's own. */
function withVersionFile(gemspec: TextFile, path: string): Connect {
  return (manifests) => {
    const read = manifests.find(({ file, ecosystem }) => file.path === path && ecosystem === "plain");
    if (!read) return [...manifests];
    const sites = read.sites.map((site) => respelt(site, "gem"));
    const folder = folderOf(gemspec.path);
    const isDeeper = folderOf(path) !== folder && isInside(folder, path);
    return manifests.map((manifest) => {
      if (manifest === read) return isDeeper ? { ...read, accessory: true, sites: [] } : { ...read, sites };
      return isDeeper && manifest.file === gemspec ? { ...manifest, sites: [...sites, ...manifest.sites] } : manifest;
    });
  };
}

function respelt(site: Site, spelling: Spelling): Site {
  return { ...site, spans: site.spans.map((span) => ({ ...span, spelling })) };
}

export function readGemspec(file: TextFile): Manifest {
  const source = lex(file, RUBY);
  const start = versionExpression(source);
  const sites = versionsAt(file, stringOrVariableAt(source, start), { kind: "gemspec", spelling: "gem" });
  const expression =
    start === undefined || sites.length > 0 ? "" : (matchAt(/.{0,300}/y, source.code, start)?.[0] ?? "");
  const versionFile = fileReadIn(file, expression);
  const constant = new RegExp(String.raw`^(?:"#\{)?(?:::)?(${RUBY_CONSTANT})`).exec(versionFile ? "" : expression)?.[1];
  const name = stringAfter(source, /\b\w+\.name\s*=\s*/g)?.text ?? nameOf(file.path).replace(/\.\w+$/, "");
  return {
    file,
    ecosystem: "gem",
    name,
    sites: [...sites, ...requirementsOfGemspec(source)],
    versionFiles: [name, name.replaceAll("-", "/")].map((path) => `lib/${path}/version.rb`),
    versionConstant: constant ? { fullName: constant, likelyFiles: filesFor(source, constant) } : undefined,
    connect: [connectGems, ...(versionFile ? [withVersionFile(file, versionFile)] : [])],
  };
}

/** A podspec is Ruby too. Beside another manifest it is often a stub that nobody keeps up. */
export function readPodspec(file: TextFile): Manifest {
  const { name, sites } = readGemspec(file);
  const inFull = (site: Site): Site => ({ ...respelt(site, "full"), kind: "podspec" });
  return {
    file,
    ecosystem: "pod",
    name,
    unpublished: true,
    sites: sites.filter(({ seen }) => seen === "field").map(inFull),
  };
}
