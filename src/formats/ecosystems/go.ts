import type { TextFile } from "../../base/text.js";
import type { Manifest } from "../manifest.js";

/** A module has no version of its own, but it marks a project's root and names it. */
export function readGoMod(file: TextFile): Manifest {
  const path = /^module[ \t]+"?([^\s"]+)/m.exec(file.text)?.[1];
  return {
    file,
    ecosystem: "go",
    name: path
      ?.replace(/\/v\d+$/, "")
      .split("/")
      .at(-1),
    sites: [],
  };
}
