// Finds a Ruby constant by the full name that a gemspec gives it, such as `Lynx::Const::RELEASE`.
import type { TextFile } from "../base/text.js";
import { isCode, lex, type Source } from "../languages/lexer.js";
import { RUBY } from "../languages/syntaxes.js";
import { wholeStringAt } from "./calls.js";
import { versionsAt } from "./manifest.js";
import type { Site } from "./site.js";

/** A regex source for `VERSION` or `Lynx::VERSION`. */
export const RUBY_CONSTANT: string = String.raw`[A-Z]\w{0,80}(?:::[A-Z]\w{0,80}){0,9}`;

/** One name or several, each with its `=`. */
const ASSIGNMENT = new RegExp(String.raw`(?<![\w.:])(?:(?:::)?${RUBY_CONSTANT} *(?:\|\|)?=\s*){1,5}(?=["'%])`, "g");
const OPENER = new RegExp(String.raw`\b(?:module|class) +(${RUBY_CONSTANT})`, "g");

/** The modules and classes that are open at an offset, outermost first. Indentation tells which they are. */
function namespacesAt({ code }: Source, offset: number): string[] {
  const names: string[] = [];
  let indent = Infinity;
  for (const [index, line] of code
    .slice(0, offset)
    .split(/\r\n|\r|\n/)
    .reverse()
    .entries()) {
    const depth = line.length - line.trimStart().length;
    if (depth >= indent || (index > 0 && !line.trim())) continue;
    indent = depth;
    names.unshift(...Array.from(line.matchAll(OPENER), ([, name = ""]) => name));
  }
  return names;
}

export function readRubyConstants(file: TextFile, fullNames: readonly string[]): Site[] {
  const ownNameOf = (fullName: string): string => fullName.replace(/.*::/, "");
  const ownNames = fullNames.map(ownNameOf).filter((name) => file.text.includes(name));
  if (ownNames.length === 0) return [];
  const source = lex(file, RUBY);
  return [...source.code.matchAll(ASSIGNMENT)].flatMap(({ 0: targets, index }) => {
    const names = targets.match(new RegExp(RUBY_CONSTANT, "g"))?.filter((name) => ownNames.includes(ownNameOf(name)));
    if (!names?.length || !isCode(source, index)) return [];
    const namespaces = namespacesAt(source, index);
    const fullName = names.map((name) => [...namespaces, name].join("::")).find((name) => fullNames.includes(name));
    if (!fullName) return [];
    const value = wholeStringAt(source, index + targets.length);
    const sites = versionsAt(file, value, { kind: ownNameOf(fullName), spelling: "gem", seen: "constant" });
    return sites.map((site) => ({ ...site, constant: { prefix: "", fullName } }));
  });
}
