import { folderOf, nameOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import { parseYaml } from "../../documents/yaml.js";
import { type Manifest, sitesAt, THE_PROJECT, versionsAt } from "../manifest.js";

/** Whether a chart in the `charts` folder of another was written there, and not fetched from a repository. */
function isOwnSubchart({ name = "" }: Manifest, parent: Manifest): boolean {
  const listed = parseYaml(parent.file)
    .all("dependencies", "*")
    .find((dependency) => dependency.textAt("name") === name);
  return listed ? /^(file:|$)/.test(listed.textAt("repository") ?? "") : name.startsWith(`${parent.name}-`);
}

/** Other people's charts are unpacked into a chart's own `charts` folder. Their app is not the project. */
function disownUnpacked(manifests: readonly Manifest[]): Manifest[] {
  const charts = new Map(
    manifests.filter(({ ecosystem }) => ecosystem === "helm").map((chart) => [folderOf(chart.file.path), chart]),
  );
  const isUnpacked = (chart: Manifest): boolean => {
    const holder = folderOf(folderOf(chart.file.path));
    const parent = nameOf(holder) === "charts" ? charts.get(folderOf(holder)) : undefined;
    return parent !== undefined && (isUnpacked(parent) || !isOwnSubchart(chart, parent));
  };
  return manifests.map((manifest) =>
    manifest.ecosystem === "helm" && isUnpacked(manifest)
      ? { ...manifest, part: false, sites: manifest.sites.map((site) => ({ ...site, about: undefined })) }
      : manifest,
  );
}

export function readChart(file: TextFile): Manifest {
  const root = parseYaml(file);
  return {
    file,
    ecosystem: "helm",
    name: root.textAt("name"),
    secondary: true,
    // A chart that is versioned with its app belongs to it, whatever it is called.
    part: root.textAt("version") === root.textAt("appVersion")?.replace(/^v/, ""),
    sites: [
      ...sitesAt(file, root.at("version"), { kind: "chart", spelling: "semver" }),
      ...versionsAt(file, root.at("appVersion"), { kind: "chart app", seen: "extra", about: THE_PROJECT }),
    ],
    connect: disownUnpacked,
  };
}
