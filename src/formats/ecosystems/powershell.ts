import { nameOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { lex, type Source, type StringValue } from "../../languages/lexer.js";
import { POWERSHELL } from "../../languages/syntaxes.js";
import type { Limit } from "../../version/spelling.js";
import { argumentOf, wholeStringAt } from "../calls.js";
import { type Manifest, versionsAt } from "../manifest.js";
import { limitedTo, numbersUpTo, packageOf } from "../simple.js";
import { type Span, spanOf } from "../site.js";

const NUMBERS = numbersUpTo("A module's version", 2 ** 31 - 1);
const LABEL: Limit = {
  allows: (text) => /^[a-z\d-]*$/i.test(text),
  rule: "A module's prerelease has only letters, digits and hyphens. Set one such as 1.2.3-rc1.",
};

/** A key of the table itself. Those of required modules lie deeper. */
function valueIn(source: Source, table: RegExp, key: string): StringValue | undefined {
  const start = argumentOf(source, table, String.raw`['"]?${key}['"]?\s*=\s*`);
  return start === undefined ? undefined : wholeStringAt(source, start);
}

export function readModuleManifest(file: TextFile): Manifest {
  const source = lex(file, POWERSHELL);
  const version = valueIn(source, /@\{/g, "[Mm]odule[Vv]ersion");
  const label = valueIn(source, /\bPSData\s*=\s*@\{/gi, "[Pp]re[Rr]elease");
  const labels: Span[] = label
    ? [{ ...spanOf(file, label, label.text.startsWith("-") ? "tail" : "suffix"), limit: LABEL }]
    : [];
  const sites = versionsAt(file, version, { kind: "powershell", spelling: "base" })
    .map(limitedTo(NUMBERS))
    .map((site) => ({ ...site, spans: [...site.spans, ...labels] }));
  return packageOf(file, "powershell", nameOf(file.path).replace(/\.\w+$/, ""), sites);
}
