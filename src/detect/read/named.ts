// The facts of the files that are named on the command line, and of no others.

import type { TextFile } from "../../base/text.js";
import type { Rule } from "../../config/config.js";
import { versionsOf } from "../../formats/held.js";
import { readNamed } from "../../formats/named.js";
import { hasPattern } from "../../formats/rules.js";
import { type Configured, type Facts, factsAt } from "../facts.js";
import { rulesFor } from "./finders.js";
import { withSites } from "./read.js";
import type { Reading } from "./reading.js";
import { manifestsAt } from "./root.js";

export async function readNamedFacts(reading: Reading, paths: string[]): Promise<Facts> {
  const { tree, languages, repository } = reading;
  const root = reading.config.source ? reading.config.folder : reading.cwd;
  const files = await tree.read(paths);
  const names = (await manifestsAt(reading, root)).manifests.flatMap(({ name }) => name ?? []);
  const rulesOf = (file: TextFile): Rule[] => rulesFor(file.path, reading.config);
  const manifests = await Promise.all(
    files.map((file) => readNamed(file, languages, names, rulesOf(file).find(({ format }) => format)?.format)),
  );
  const ruled = files.flatMap((file) => rulesOf(file).map((rule) => ({ rule, file })));
  const { changelog, commands, ...settings } = reading.config.settings;
  const configured: Configured = {
    folder: root,
    config: { ...reading.config, settings },
    stated: [],
    named: manifests,
    patterned: ruled.filter(({ rule }) => hasPattern(rule)).map(({ rule, file }) => ({ rule, files: [file] })),
    generated: ruled.filter(({ rule }) => rule.template).map(({ rule, file }) => ({ rule, file, path: file.path })),
  };
  const outline = factsAt(root, { top: repository?.top ?? root, manifests, configs: [configured], isNamed: true });
  const versions = versionsOf(manifests.flatMap(({ sites }) => sites).filter(({ seen }) => seen === "field"));
  const facts = await withSites(reading, outline, files, versions);
  // A named file's constants are among its manifest's sites already.
  return { ...facts, sites: facts.sites.filter(({ seen }) => seen === "counter" || seen === "marker") };
}
