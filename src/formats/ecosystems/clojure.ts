import type { TextFile } from "../../base/text.js";
import { lex, matchCode, type Source, stringAt } from "../../languages/lexer.js";
import { lineComment, quoted, type Syntax, text } from "../../languages/syntax.js";
import { idByName, type Manifest, versionsAt } from "../manifest.js";
import { packageOf } from "../simple.js";
import { type Site, textOf } from "../site.js";

const CLOJURE: Syntax = [text(String.raw`\\.`), lineComment(";"), quoted('"')];

/** `widget` is short for `widget/widget`. */
function shortName(name: string): string {
  return name.replace(/^(.+)\/\1$/, "$1");
}

/** Each match ends where a version's string starts, and its group 1 is the package's name. */
function coordinatesIn(source: Source, pattern: RegExp, kind: string): { name: string; site: Site }[] {
  return matchCode(source, pattern).flatMap(({ 0: lead, 1: name = "", index }) =>
    versionsAt(source.file, stringAt(source, index + lead.length), { kind }).map((site) => ({
      name: shortName(name),
      site,
    })),
  );
}

/** Leiningen has no workspaces. A dependency at the very version of a project in the tree is released with it. */
function tieDependencies(manifests: readonly Manifest[]): Manifest[] {
  const local = new Set(
    manifests.flatMap(({ ecosystem, name, sites: [own] }) =>
      ecosystem === "lein" && name && own ? `${idByName("lein", name)} ${textOf(own)}` : [],
    ),
  );
  const tie = (site: Site): Site =>
    local.has(`${site.about} ${textOf(site)}`) ? { ...site, seen: "reference" } : site;
  return manifests.map((found) => (found.ecosystem === "lein" ? { ...found, sites: found.sites.map(tie) } : found));
}

export function readLeiningen(file: TextFile): Manifest {
  const source = lex(file, CLOJURE);
  const [own] = coordinatesIn(source, /\(defproject\s+([\w./-]+)\s+/g, "leiningen");
  if (!own) return packageOf(file, "lein", undefined, []);
  const dependencies = coordinatesIn(source, /(?<!#_\s*)\[\s*([\w./-]+)\s+/g, "requirement")
    .filter(({ name }) => name !== own.name)
    .map(({ name, site }): Site => ({ ...site, seen: "extra", about: idByName("lein", name) }));
  // The plug-ins lein-sub and lein-modules list the members.
  const listed = matchCode(source, /:(?:sub|dirs)\s+\[([^\]]*)\]/g)[0]?.[1] ?? "";
  return {
    ...packageOf(file, "lein", own.name, [own.site, ...dependencies]),
    members: Array.from(listed.matchAll(/"([^"]+)"/g), ([, folder = ""]) => folder),
    connect: tieDependencies,
  };
}
