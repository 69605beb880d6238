import type { TextFile } from "../../base/text.js";
import { lex } from "../../languages/lexer.js";
import { lineComment } from "../../languages/syntax.js";
import { groupsOf, type Manifest, versionsAt } from "../manifest.js";

const LABEL_INSTRUCTION = /^[ \t]*LABEL\s(?:\\[ \t]*\r?\n\s*|.)*/gim;
const VERSION_LABEL = /(?<=\s)"?org\.opencontainers\.image\.version"?[= \t]+["']?([^\s"'\\]+)/dg;

export function readDockerfile(file: TextFile): Manifest {
  const { code } = lex(file, [lineComment(String.raw`^[ \t]*#`)]);
  const sites = [...code.matchAll(LABEL_INSTRUCTION)].flatMap(({ 0: instruction, index }) =>
    groupsOf(instruction.matchAll(VERSION_LABEL)).flatMap(({ start, end }) =>
      versionsAt(file, { start: index + start, end: index + end }, { kind: "image label" }),
    ),
  );
  return { file, ecosystem: "docker", part: true, accessory: sites.length === 0, sites };
}
