import type { TextFile } from "../../base/text.js";
import type { Version } from "../../version/version.js";
import type { Manifest } from "../manifest.js";

/** From version 2 on, Go finds a release only under a module path that ends in its major version. */
function cautionAbout(path: string, { numbers }: Version): string | undefined {
  const major = Number(numbers[0]);
  // At gopkg.in every path ends in `.vN`, from v0 on.
  const isGopkg = path.startsWith("gopkg.in/");
  const [ending = "", stated] = (isGopkg ? /\.v(\d+)(?:-unstable)?$/ : /\/v(\d+)$/).exec(path) ?? [];
  if (stated === undefined ? major < 2 : Number(stated) === major) return undefined;
  const wanted = isGopkg ? `.v${major}` : major < 2 ? "" : `/v${major}`;
  const renamed = path.slice(0, path.length - ending.length) + wanted;
  return `go.mod names the module ${path}, and Go refuses a v${major} tag for that path; change it to ${renamed} there and in the imports`;
}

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
    tagHabit: { pattern: "{folder}/v{version}", isFixed: true },
    cautionAt: path === undefined ? undefined : (version) => cautionAbout(path, version),
  };
}
