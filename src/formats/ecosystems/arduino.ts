import type { TextFile } from "../../base/text.js";
import { parseJson } from "../../documents/json.js";
import { type Manifest, versionsAt } from "../manifest.js";
import { firstGroup, packageOf } from "../simple.js";

const ARDUINO_KEY = /^[ \t]*(?:architectures|sentence|paragraph|maintainer|category)[ \t]*=/m;
const PLATFORMIO_KEYS = ["frameworks", "platforms", "keywords", "repository", "build", "export", "headers"];

/** Processing's libraries have a file of this name too, whose `version` is a plain count. */
export function readLibraryProperties(file: TextFile): Manifest {
  const version = firstGroup(file.text, /^[ \t]*version[ \t]*=[ \t]*(\S+)[ \t]*$/dm);
  const name = /^[ \t]*name[ \t]*=[ \t]*(.*\S)/m.exec(file.text)?.[1];
  const isLibrary = name !== undefined || ARDUINO_KEY.test(file.text);
  return packageOf(
    file,
    "arduino",
    name,
    isLibrary ? versionsAt(file, version, { kind: "arduino", spelling: "semver" }) : [],
  );
}

export function readLibraryJson(file: TextFile): Manifest {
  const root = parseJson(file);
  const name = root.textAt("name");
  const version = name && PLATFORMIO_KEYS.some((key) => root.at(key)) ? root.at("version") : undefined;
  return packageOf(file, "arduino", name, versionsAt(file, version, { kind: "platformio", spelling: "semver" }));
}
