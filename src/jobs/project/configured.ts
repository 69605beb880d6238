// The sites that a config names.
import { Failure, UsageFailure } from "../../base/failure.js";
import { readText, realPath } from "../../base/files.js";
import { globBase, globTest } from "../../base/globs.js";
import { absolute } from "../../base/paths.js";
import { runProgram } from "../../base/process.js";
import type { TextFile } from "../../base/text.js";
import type { Context } from "../../commands/context.js";
import { refuseOutside } from "../../commands/outcome.js";
import type { Config, Rule } from "../../config/config.js";
import { readStamp } from "../../formats/generated.js";
import { type Manifest, sitesAt } from "../../formats/manifest.js";
import { readNamed } from "../../formats/named.js";
import { formatOf } from "../../formats/registry.js";
import { hasPattern, readRule } from "../../formats/rules.js";
import { externalSite, type Site, textOf } from "../../formats/site.js";
import type { GeneratedFile } from "../../project/project.js";
import { boundMatches } from "../../project/settle.js";
import type { Version } from "../../version/version.js";

export interface RuledFiles {
  rule: Rule;
  files: TextFile[];
}

export interface Configured {
  /** The config's own `version`, and what `[commands]` reads. */
  stated: Site[];
  /** The files of rules that have no pattern. */
  named: Manifest[];
  patterned: RuledFiles[];
  generated: GeneratedFile[];
}

/** In a commit, a rule may name a file that git does not track. */
async function readAnywhere({ tree, pending }: Context, path: string): Promise<TextFile | undefined> {
  return (await tree.read([pending ? realPath(path) : path]))[0] ?? (pending && readText(path));
}

async function filesOf(context: Context, { folder }: Config, rule: Rule, bounds: string[]): Promise<TextFile[]> {
  const base = globBase(rule.path);
  refuseOutside(absolute(folder, base ?? rule.path), bounds);
  const literal = await readAnywhere(context, absolute(folder, rule.path));
  if (literal || base === undefined) return literal ? [literal] : [];
  const matches = globTest(folder, [rule.path]);
  return context.tree.read(
    await context.tree.find(
      realPath(absolute(folder, base)),
      (path) => matches(path) && path !== context.config.source?.path,
    ),
  );
}

function unmatched({ folder }: Config, { path, search, regex, key }: Rule, cause: string): Failure {
  const pattern = search ?? regex ?? key;
  return new Failure(
    `${absolute(folder, path)}: the [[file]] rule${pattern ? ` \`${pattern}\`` : ""} ${cause}`,
    "Correct the rule in .autoversion.toml, or remove it.",
  );
}

export async function configVersionIn(file: TextFile): Promise<Site[]> {
  const { parseToml } = await import("../../documents/toml.js");
  return sitesAt(file, parseToml(file).at("version"), { kind: "config" });
}

async function statedBy(context: Context, { settings, source, folder }: Config): Promise<Site[]> {
  const isOnDisk = !context.pending && !context.revision;
  const file = source && settings.version && (isOnDisk ? source : await readAnywhere(context, source.path));
  const sites = file ? await configVersionIn(file) : [];
  if (!settings.commands) return sites;
  if (context.revision) {
    throw new Failure(
      "a version behind [commands] cannot be read at another revision",
      "Keep it in a file too, or compare the two by hand.",
    );
  }
  const { read } = settings.commands;
  const { status, stdout, stderr } = await runProgram(read, [], { cwd: folder, shell: true });
  if (status !== 0) {
    throw new Failure(
      `the read command \`${read}\` failed${stderr && `: ${stderr.trim()}`}`,
      "Correct [commands] in .autoversion.toml.",
    );
  }
  return [externalSite(source?.path ?? folder, "command", stdout.toString().trim()), ...sites];
}

export async function readConfigured(
  context: Context,
  config: Config,
  bounds: string[],
  names: string[],
): Promise<Configured> {
  const configured: Configured = { stated: await statedBy(context, config), named: [], patterned: [], generated: [] };
  for (const rule of config.settings.file ?? []) {
    if (rule.format && !formatOf(rule.format)) {
      throw new UsageFailure(
        `${config.source?.path}: unknown format "${rule.format}"`,
        'Use the usual name of a manifest, such as "pyproject.toml".',
      );
    }
    const files = await filesOf(context, config, rule, bounds);
    if (rule.template) configured.generated.push({ path: absolute(config.folder, rule.path), rule, file: files[0] });
    else if (files.length === 0 && context.revision) continue;
    else if (files.length === 0) throw unmatched(config, rule, "matches no file");
    else if (hasPattern(rule)) configured.patterned.push({ rule, files });
    else {
      const manifests = await Promise.all(files.map((file) => readNamed(file, context.languages, names, rule.format)));
      if (!manifests.some(({ sites }) => sites.length > 0)) {
        throw unmatched(config, rule, "finds no version; it may need a `search`");
      }
      configured.named.push(...manifests);
    }
  }
  return configured;
}

/** What the patterns match and the generated files hold. Without `versions`, every match counts. */
export async function ruledSites(
  { revision }: Context,
  { patterned, generated }: Configured,
  config: Config,
  versions?: Version[],
): Promise<Site[]> {
  const sites = [generated.flatMap(({ file }) => (file && readStamp(file)?.site) ?? [])];
  for (const { rule, files } of patterned) {
    const matches = await Promise.all(files.map((file) => readRule(file, rule, versions ?? [])));
    const bound = matches.flatMap((inFile) => (versions ? boundMatches(inFile, versions) : inFile));
    const others = matches.flat().slice(0, 3).map(textOf);
    if (bound.length === 0 && !revision) {
      throw unmatched(
        config,
        rule,
        others.length > 0 ? `matches only other versions, such as ${others.join(", ")}` : "matches nothing",
      );
    }
    sites.push(bound);
  }
  return sites.flat();
}
