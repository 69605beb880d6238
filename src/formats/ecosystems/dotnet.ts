import { nameOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { parseXml } from "../../documents/xml.js";
import { type Manifest, sitesAt, versionsAt } from "../manifest.js";
import { type Site, spanOf } from "../site.js";

export function readMsBuild(file: TextFile): Manifest {
  const root = parseXml(file);
  const values = (name: string): ReturnType<typeof root.all> => root.all("PropertyGroup", name);
  const [suffix] = values("VersionSuffix").filter(({ text = "$" }) => !text.includes("$"));

  const prefixes = values("VersionPrefix").flatMap((node) =>
    versionsAt(file, node, { kind: "msbuild", spelling: "base" }),
  );
  const withSuffix = (site: Site): Site =>
    suffix && !suffix.at("@Condition") ? { ...site, spans: [...site.spans, spanOf(file, suffix, "suffix")] } : site;
  const wholes = ["Version", "PackageVersion", "ApplicationDisplayVersion"]
    .flatMap(values)
    .flatMap((node) => versionsAt(file, node, { kind: "msbuild" }));
  const numeric = ["AssemblyVersion", "FileVersion"].flatMap((kind) =>
    values(kind).flatMap((node) => versionsAt(file, node, { kind, spelling: "filled" })),
  );
  const informational = values("InformationalVersion").flatMap((node) => versionsAt(file, node, { kind: node.key }));
  const [first, ...others] = [...wholes, ...prefixes.map(withSuffix), ...informational, ...numeric];
  const serials = values("ApplicationVersion")
    .filter(({ text = "" }) => /^\d+$/.test(text))
    .flatMap((node) => sitesAt(file, node, { kind: node.key, spelling: "serial", seen: "build-number" }));

  return {
    file,
    ecosystem: "dotnet",
    name: values("PackageId")[0]?.text ?? /^(.*)\.\w+proj$/i.exec(nameOf(file.path))?.[1],
    part: true,
    secondary: values("IsPackable")[0]?.text === "false",
    sites: first ? [first, ...others.map((site): Site => ({ ...site, seen: "extra" })), ...serials] : [],
  };
}
