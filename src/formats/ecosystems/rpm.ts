import { nameOf } from "../../base/paths.js";
import type { Range, TextFile } from "../../base/text.js";
import { type Manifest, versionsAt } from "../manifest.js";
import { firstGroup, packageOf } from "../simple.js";

/** A tag's value, or that of the macro that it consists of. A macro with several definitions has no one value. */
function tagIn(preamble: string, tag: string): Range | undefined {
  const value = firstGroup(preamble, new RegExp(String.raw`^${tag}[ \t]*:[ \t]*(\S+)[ \t]*$`, "dim"));
  const macro = value && /^%\{?\??(\w+)\}?$/.exec(preamble.slice(value.start, value.end))?.[1];
  if (!macro) return value;
  const definition = String.raw`^[ \t]*%(?:global|define)[ \t]+${macro}[ \t]+(\S+)[ \t]*$`;
  const isSingle = preamble.match(new RegExp(definition, "gm"))?.length === 1;
  return isSingle ? firstGroup(preamble, new RegExp(definition, "dm")) : undefined;
}

/** A spec packages the project, and often lags behind it. RPM forbids a dash in a version, so it gets the numbers. */
export function readRpmSpec(file: TextFile): Manifest {
  const [preamble = ""] = file.text.split(/^%(?:package|description|prep|changelog)\b/m, 1);
  const textAt = (range?: Range): string => (range ? preamble.slice(range.start, range.end) : "");
  const version = /^Name[ \t]*:/im.test(preamble) ? tagIn(preamble, "Version") : undefined;
  const sites = /^[\d.]+$/.test(textAt(version)) ? versionsAt(file, version, { kind: "rpm", spelling: "base" }) : [];
  const name = /^[^%]+$/.exec(textAt(tagIn(preamble, "Name")))?.[0] ?? nameOf(file.path).replace(/\.spec$/i, "");
  return { ...packageOf(file, "rpm", name, sites), unpublished: true };
}
