import { linesOf } from "../../base/lines.js";
import { nameOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { lex, matchCode } from "../../languages/lexer.js";
import { RUBY } from "../../languages/syntaxes.js";
import { stringAfter, stringOrVariableAt } from "../calls.js";
import { idByName, type Manifest, sitesAt, versionsAt } from "../manifest.js";
import type { Site } from "../site.js";

export function readGemspec(file: TextFile): Manifest {
  const source = lex(file, RUBY);
  const [assignment] = matchCode(source, /\b\w+\.version\s*=\s*/g);
  const version = stringOrVariableAt(source, assignment && assignment.index + assignment[0].length);
  const name = stringAfter(source, /\b\w+\.name\s*=\s*/g)?.text ?? nameOf(file.path).replace(/\.\w+$/, "");
  return {
    file,
    ecosystem: "gem",
    name,
    sites: versionsAt(file, version, { kind: "gemspec", spelling: "gem" }),
    versionFiles: [name, name.replaceAll("-", "/")].map((path) => `lib/${path}/version.rb`),
  };
}

/** A podspec is Ruby too. Beside another manifest it is often a stub that nobody keeps up. */
export function readPodspec(file: TextFile): Manifest {
  const { name, sites } = readGemspec(file);
  const inFull = (site: Site): Site => ({
    ...site,
    kind: "podspec",
    spans: site.spans.map((span) => ({ ...span, spelling: "full" })),
  });
  return { file, ecosystem: "pod", name, secondary: true, sites: sites.map(inFull) };
}

/** Gems under PATH are the project's own. CHECKSUMS lists them again, as the ones without a checksum. */
export function readGemfileLock(file: TextFile): Manifest {
  const sites: Site[] = [];
  let section = "";
  for (const { text, start } of linesOf(file.text)) {
    if (/^[A-Z]/.test(text)) section = text.trim();
    const [, lead, indent, name = "", pin, version = ""] = /^((\s+)(\S+) \((= )?)(\d[^\s,)]*)\)\s*$/.exec(text) ?? [];
    if (!lead || !["PATH", "CHECKSUMS"].includes(section)) continue;
    const range = { start: start + lead.length, end: start + lead.length + version.length };
    const seen = section === "PATH" && indent && !pin ? "lock" : "extra";
    sites.push(...sitesAt(file, range, { kind: "bundler lock", spelling: "gem", seen, about: idByName("gem", name) }));
  }
  return { file, ecosystem: "gem", accessory: true, sites };
}
