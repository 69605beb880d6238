import type { TextFile } from "../../base/text.js";
import { parseYaml } from "../../documents/yaml.js";
import { type Manifest, sitesAt, THE_PROJECT, versionsAt } from "../manifest.js";

export function readChart(file: TextFile): Manifest {
  const root = parseYaml(file);
  // `helm dependency` unpacks other people's charts into a chart's own charts folder.
  const isOwn = !/\/charts\/[^/]+\/charts\//.test(file.path);
  const about = isOwn ? THE_PROJECT : undefined;
  return {
    file,
    ecosystem: "helm",
    name: root.textAt("name"),
    secondary: true,
    // A chart that is versioned with its app belongs to it, whatever it is called.
    part: isOwn && root.textAt("version") === root.textAt("appVersion")?.replace(/^v/, ""),
    sites: [
      ...sitesAt(file, root.at("version"), { kind: "chart", spelling: "semver" }),
      ...versionsAt(file, root.at("appVersion"), { kind: "chart app", seen: "extra", about }),
    ],
  };
}
