import type { TextFile } from "../../base/text.js";
import { lex } from "../../languages/lexer.js";
import { lineComment, quoted, type Syntax, text } from "../../languages/syntax.js";
import { stringAfter } from "../calls.js";
import { type Manifest, versionsAt } from "../manifest.js";
import { packageOf } from "../simple.js";

const ERLANG: Syntax = [text(String.raw`\$\\?.`), lineComment("%"), quoted('"'), quoted("'", { kind: "text" })];

/** With `{vsn, git}` the version is in the tags. */
export function readAppSource(file: TextFile): Manifest {
  const source = lex(file, ERLANG);
  const name = /\{\s*application\s*,\s*'?([\w@-]+)/.exec(source.code)?.[1];
  const sites = versionsAt(file, stringAfter(source, /\{\s*vsn\s*,\s*/g), { kind: "erlang" });
  return packageOf(file, "erlang", name, sites);
}
