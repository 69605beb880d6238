import { absolute, folderOf, nameOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";
import type { Node } from "../../documents/node.js";
import { parseYaml } from "../../documents/yaml.js";
import { HELM_NUMBER, isUnquotedValue } from "../grammars.js";
import { idByFolder, type Manifest, sitesAt, THE_PROJECT, versionsAt } from "../manifest.js";
import { NPM_RULES, requirementAt } from "./constraints.js";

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
      ? {
          ...manifest,
          part: false,
          sites: manifest.sites
            .filter(({ seen }) => seen !== "requirement")
            .map((site) => ({ ...site, about: undefined })),
        }
      : manifest,
  );
}

/** The dependencies with a `file://` path, and those without a repository, which lie in the `charts` folder. */
function localDependenciesIn(file: TextFile, root: Node): { version?: Node; about: string }[] {
  return root.all("dependencies", "*").flatMap((entry) => {
    const repository = entry.textAt("repository") || `file://charts/${entry.textAt("name")}`;
    if (!repository.startsWith("file://")) return [];
    const folder = absolute(folderOf(file.path), repository.slice("file://".length));
    return { version: entry.at("version"), about: idByFolder("helm", folder) };
  });
}

export function readChartLock(file: TextFile): Manifest {
  const caution = "Chart.lock holds a digest of the dependencies; renew it with `helm dependency update`";
  const sites = localDependenciesIn(file, parseYaml(file))
    .flatMap(({ version, about }) =>
      versionsAt(file, version, { kind: "chart lock", spelling: "semver", seen: "lock", about }),
    )
    .map((site) => ({ ...site, caution }));
  return { file, ecosystem: "helm", accessory: true, sites };
}

export function readChart(file: TextFile): Manifest {
  const root = parseYaml(file);
  const app = root.at("appVersion");
  const grammar = app && /^\d/.test(app.text ?? "") && isUnquotedValue(file, app) ? HELM_NUMBER : undefined;
  return {
    file,
    ecosystem: "helm",
    name: root.textAt("name"),
    unpublished: true,
    // A chart that is versioned with its app belongs to it, whatever it is called.
    part: root.textAt("version") === root.textAt("appVersion")?.replace(/^v/, ""),
    sites: [
      ...sitesAt(file, root.at("version"), { kind: "chart", spelling: "semver" }),
      ...versionsAt(file, app, { kind: "chart app", seen: "extra", about: THE_PROJECT, grammar }),
      ...localDependenciesIn(file, root).flatMap(({ version, about }) =>
        requirementAt(file, version, NPM_RULES, { about, need: "runtime" }),
      ),
    ],
    connect: disownUnpacked,
  };
}
