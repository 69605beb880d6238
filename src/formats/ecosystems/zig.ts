import type { TextFile } from "../../base/text.js";
import { lex } from "../../languages/lexer.js";
import { ZIG } from "../../languages/syntaxes.js";
import { argumentOf, wholeStringAt } from "../calls.js";
import { type Manifest, versionsAt } from "../manifest.js";
import { packageOf } from "../simple.js";

export function readZon(file: TextFile): Manifest {
  const source = lex(file, ZIG);
  const fieldAt = (name: string): number | undefined => argumentOf(source, /\.\{/g, String.raw`\.${name}\s*=\s*`);
  const [nameStart, versionStart] = [fieldAt("name"), fieldAt("version")];
  // A name is a string before Zig 0.14, and an enum literal since.
  const name = nameStart === undefined ? undefined : /^[.@"]+([\w-]+)/.exec(source.code.slice(nameStart))?.[1];
  const version = versionStart === undefined ? undefined : wholeStringAt(source, versionStart);
  return packageOf(file, "zig", name, versionsAt(file, version, { kind: "zig", spelling: "semver" }));
}
