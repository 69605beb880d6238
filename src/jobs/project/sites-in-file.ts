import { ignoreFailure } from "../../base/failure.js";
import { globTest } from "../../base/globs.js";
import type { TextFile } from "../../base/text.js";
import type { Context } from "../../commands/context.js";
import type { Config, Rule } from "../../config/config.js";
import { readStamp } from "../../formats/generated.js";
import { formatOf } from "../../formats/registry.js";
import { hasPattern, readRule } from "../../formats/rules.js";
import type { Site } from "../../formats/site.js";
import type { Project } from "../../project/project.js";
import { configVersionIn } from "./configured.js";
import { constantsIn, countersIn, docsIn, markersIn } from "./detect.js";

export function rulesFor(path: string, { settings, folder }: Config): Rule[] {
  return settings.file?.filter((rule) => globTest(folder, [rule.path])(path)) ?? [];
}

/** What all finders find in one revision of a file, whoever's version it is. One that does not parse has no sites. */
export async function sitesInFile(file: TextFile, context: Context, project?: Project): Promise<Site[]> {
  const { names = [], versions = [] } = project?.family ?? {};
  const rules = rulesFor(file.path, context.config);
  const format = formatOf(rules.find((rule) => rule.format)?.format ?? file.path);
  const finders: (() => Site[] | Promise<Site[]>)[] = [
    async () => (await format?.load())?.(file).sites ?? [],
    () => (file.path === context.config.source?.path ? configVersionIn(file) : []),
    () =>
      rules.some(({ template }) => template) ? [readStamp(file)?.site ?? []].flat() : constantsIn(file, context, names),
    () => countersIn(file, context, versions),
    () => markersIn(file, context, versions),
    () => docsIn(file, context, { names, versions }).sites,
    ...rules.filter(hasPattern).map((rule) => () => readRule(file, rule, versions)),
  ];
  const found = await Promise.all(finders.map((find) => (async () => find())().catch(ignoreFailure)));
  return found.flatMap((sites) => sites ?? []);
}
