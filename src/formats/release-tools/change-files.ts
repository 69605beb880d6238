// Reads a change file: the steps in its front matter, and its text.

import { attempt, Failure } from "../../base/failure.js";
import { placeOf } from "../../base/lines.js";
import { nameOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import type { Node } from "../../documents/node.js";
import { parseYamlPart } from "../../documents/yaml.js";
import { LEVELS } from "../../version/level.js";
import { type ChangeFile, isChangeFileName } from "../change-file.js";
import { type Manifest, settingsIn } from "../manifest.js";

const FRONT_MATTER = /^\s*---[ \t]*\r?\n(.*?)^[ \t]*---[ \t]*\r?$/dmsy;

function malformed(file: TextFile, offset: number, fault: string): Failure {
  return new Failure(
    `${placeOf(file, offset)}: ${fault}`,
    'A change file starts with a line such as `"core": minor` for each package, between two lines of `---`.',
  );
}

function stepIn(file: TextFile, { key, text, start }: Node, fallback: number): ChangeFile["steps"][number] {
  const level = LEVELS.find((each) => each === text);
  const offset = start || fallback;
  if (level || text === "none") return { name: key, level, offset };
  throw malformed(
    file,
    offset,
    `the step for ${key} is ${text ? `"${text}"` : "missing"}, and not major, minor, patch or none`,
  );
}

function changeFileOf(file: TextFile): ChangeFile {
  const match = new RegExp(FRONT_MATTER).exec(file.text);
  const [start, end] = match?.indices?.[1] ?? [];
  if (!match || start === undefined || end === undefined)
    throw malformed(file, 0, "the change file has no front matter");
  const entries = attempt(() => parseYamlPart(file, { start, end }).children);
  if (entries instanceof Failure) throw new Failure(entries.message, malformed(file, 0, "").remedy);
  if (entries.length === 0 && /^[ \t]*[^\s#]/m.test(match[1] ?? "")) {
    throw malformed(file, start, "the front matter names no package");
  }
  const text = file.text.slice(match[0].length).replaceAll("\r\n", "\n").trim();
  return { file, text, steps: entries.map((entry) => stepIn(file, entry, start)) };
}

/** One that is malformed stops only the commands that go by it. */
export function readChangeFile(file: TextFile): Manifest {
  return {
    ...settingsIn(file),
    changeFile: isChangeFileName(nameOf(file.path)) ? attempt(() => changeFileOf(file)) : undefined,
  };
}
