import type { Range, TextFile } from "../../base/text.js";
import { lex } from "../../languages/lexer.js";
import { PHP } from "../../languages/syntaxes.js";
import { stringsAfter } from "../calls.js";
import { type Manifest, versionsAt } from "../manifest.js";
import { firstGroup, packageOf } from "../simple.js";
import type { Site } from "../site.js";

/** WordPress reads no further for a header. */
const HEADER_LENGTH = 8192;

function headerAt({ text }: TextFile, header: string): Range | undefined {
  const line = String.raw`^(?:[ \t]*<\?php)?[ \t/*#@]*${header}:[ \t]*(\S.*?)[ \t]*(?:\*/.*|\?>.*)?$`;
  return firstGroup(text.slice(0, HEADER_LENGTH), new RegExp(line, "dim"));
}

function wordsAt({ text }: TextFile, range: Range | undefined): string[] {
  return (
    (range &&
      text
        .slice(range.start, range.end)
        .toLowerCase()
        .match(/[\p{L}\d]+/gu)) ??
    []
  );
}

function readHeader(file: TextFile, title: Range | undefined, kind: string): Manifest {
  const [domain, words] = [wordsAt(file, headerAt(file, "Text Domain")), wordsAt(file, title)];
  const sites = versionsAt(file, title && headerAt(file, "Version"), { kind });
  return packageOf(file, "wordpress", (domain.length > 0 ? domain : words).join("-") || undefined, sites);
}

/** A plug-in's constants often start with its initials: `TF_VERSION` in Tidy Forms. */
function constantsByInitials(file: TextFile, words: readonly string[]): Site[] {
  const initials = words.map((word) => word.charAt(0).toUpperCase()).join("");
  // `WP_VERSION`, `DB_VERSION` and their kin are about something else, whatever the plug-in is called.
  if (initials.length < 2 || /^(?:WP|WC|DB|PHP|API)$/.test(initials)) return [];
  const name = `${initials}_VERSION`;
  const definition = new RegExp(String.raw`\bdefine\s*\(\s*['"]${name}['"]\s*,\s*`, "g");
  return stringsAfter(lex(file, PHP), definition).flatMap((value) =>
    versionsAt(file, value, { kind: name, seen: "extra" }),
  );
}

export function readPlugin(file: TextFile): Manifest {
  const title = headerAt(file, "Plugin Name");
  // The same lines in a string are the template of a plug-in that this file writes.
  const isComment = title && lex(file, PHP).code.slice(title.start, title.end).trim() === "";
  const manifest = readHeader(file, isComment ? title : undefined, "plug-in header");
  if (manifest.accessory) return manifest;
  return { ...manifest, sites: [...manifest.sites, ...constantsByInitials(file, wordsAt(file, title))] };
}

export function readTheme(file: TextFile): Manifest {
  return readHeader(file, headerAt(file, "Theme Name"), "theme header");
}

/** The stable tag may be `trunk`, or stay behind on purpose. */
export function readStableTag(file: TextFile): Manifest {
  const [header = ""] = file.text.split(/^(?:==|##)[ \t]*[^=#\s]/m, 1);
  const tag = firstGroup(header, /^[ \t*-]*Stable tag\**:[ \t*]*([^\s*<\\]+)/dim);
  const sites = versionsAt(file, tag, { kind: "stable tag", seen: "extra" });
  return { file, ecosystem: "wordpress", accessory: true, sites };
}
