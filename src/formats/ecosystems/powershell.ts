import { nameOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { lex, type Source, type StringValue } from "../../languages/lexer.js";
import { POWERSHELL } from "../../languages/syntaxes.js";
import { argumentOf, wholeStringAt } from "../calls.js";
import { POWERSHELL_MODULE } from "../grammars.js";
import { type Manifest, versionsAt } from "../manifest.js";
import { packageOf } from "../simple.js";
import { type Span, spanOf } from "../site.js";

/** A key of the table itself. Those of required modules lie deeper. */
function valueIn(source: Source, table: RegExp, key: string): StringValue | undefined {
  const start = argumentOf(source, table, String.raw`['"]?${key}['"]?\s*=\s*`);
  return start === undefined ? undefined : wholeStringAt(source, start);
}

export function readModuleManifest(file: TextFile): Manifest {
  const source = lex(file, POWERSHELL);
  const version = valueIn(source, /@\{/g, "[Mm]odule[Vv]ersion");
  const label = valueIn(source, /\bPSData\s*=\s*@\{/gi, "[Pp]re[Rr]elease");
  const labels: Span[] = label ? [spanOf(file, label, label.text.startsWith("-") ? "tail" : "suffix")] : [];
  const sites = versionsAt(file, version, { kind: "powershell", spelling: "base", grammar: POWERSHELL_MODULE }).map(
    (site) => ({ ...site, spans: [...site.spans, ...labels] }),
  );
  return packageOf(file, "powershell", nameOf(file.path).replace(/\.\w+$/, ""), sites);
}
