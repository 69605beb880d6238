// Reads what a config points to.

import { asFailure, Failure, UsageFailure } from "../../base/failure.js";
import { readText, realPath, refuseOutside } from "../../base/files.js";
import { globBase, globTest } from "../../base/globs.js";
import { absolute, folderOf } from "../../base/paths.js";
import { runProgram } from "../../base/process.js";
import type { TextFile } from "../../base/text.js";
import type { Config, Rule } from "../../config/config.js";
import { type Manifest, sitesAt } from "../../formats/manifest.js";
import { readNamed } from "../../formats/named.js";
import { possibleFormatOf } from "../../formats/registry.js";
import { hasPattern } from "../../formats/rules.js";
import { externalSite, type Site } from "../../formats/site.js";
import type { Configured } from "../facts.js";
import { isForeign } from "../paths.js";
import { unmatchedRule } from "../sites/problems.js";
import type { Reading } from "./reading.js";

/** In a commit, a rule may name a file that git does not track. */
async function readAnywhere({ tree, pending }: Reading, path: string): Promise<TextFile | undefined> {
  return (await tree.read([pending ? realPath(path) : path]))[0] ?? (pending && readText(path));
}

async function filesOfRule(
  reading: Reading,
  { folder, source }: Config,
  rule: Rule,
  root: string,
): Promise<TextFile[]> {
  const base = globBase(rule.path);
  refuseOutside(absolute(folder, base ?? rule.path), [root]);
  const literal = await readAnywhere(reading, absolute(folder, rule.path));
  if (literal || base === undefined) return literal ? [literal] : [];
  const matches = globTest(folder, [rule.path]);
  const paths = await reading.tree.find(
    realPath(absolute(folder, base)),
    (path) => matches(path) && path !== source?.path,
  );
  return reading.tree.read(paths);
}

export async function configVersionIn(file: TextFile): Promise<Site[]> {
  const { parseToml } = await import("../../documents/toml.js");
  return sitesAt(file, parseToml(file).at("version"), { kind: "config", seen: "setting" });
}

async function runReadCommand({ revision }: Reading, { source, folder }: Config, command: string): Promise<Site> {
  if (revision) {
    throw new Failure(
      "a version behind [commands] cannot be read at another revision",
      "Keep it in a file too, or compare the two by hand.",
    );
  }
  const { status, stdout, stderr } = await runProgram(command, [], { cwd: folder, shell: true });
  if (status === 0) return externalSite(source?.path ?? folder, "command", "setting", stdout.toString().trim());
  throw new Failure(
    `the read command \`${command}\` failed${stderr && `: ${stderr.trim()}`}`,
    "Correct [commands] in .autoversion.toml.",
  );
}

async function statedIn(reading: Reading, config: Config): Promise<Site[]> {
  const { source, settings } = config;
  const isOnDisk = !reading.pending && !reading.revision;
  const file = source && settings.version && (isOnDisk ? source : await readAnywhere(reading, source.path));
  const sites = file ? await configVersionIn(file) : [];
  // Another folder's command is that project's business, and is not run unasked.
  const isAsked = reading.runsAllCommands && !isForeign(reading.repository?.top ?? reading.cwd, source?.path ?? "", []);
  const command = isAsked || source?.path === reading.config.source?.path ? settings.commands?.read : undefined;
  return command ? [await runReadCommand(reading, config, command), ...sites] : sites;
}

interface Surroundings {
  root: string;
  /** Those that were found by their names. */
  manifests: readonly Manifest[];
}

async function follow(
  reading: Reading,
  configured: Configured,
  { root, manifests: nearby }: Surroundings,
): Promise<void> {
  const { config, folder } = configured;
  const names = nearby.flatMap(({ file, name }) => (folderOf(file.path) === folder && name) || []);
  configured.stated = await statedIn(reading, config);
  for (const rule of config.settings.file ?? []) {
    if (rule.format && !possibleFormatOf(rule.format)) {
      throw new UsageFailure(
        `${config.source?.path}: unknown format "${rule.format}"`,
        'Use the usual name of a manifest, such as "pyproject.toml".',
      );
    }
    const files = await filesOfRule(reading, config, rule, root);
    if (rule.template) configured.generated.push({ path: absolute(config.folder, rule.path), rule, file: files[0] });
    else if (files.length === 0 && (reading.revision || rule.ignore)) continue;
    else if (files.length === 0) throw unmatchedRule(config, rule, "matches no file");
    else if (hasPattern(rule)) configured.patterned.push({ rule, files });
    else {
      const manifests = await Promise.all(
        files.map((file) => {
          const connected = rule.format ? undefined : nearby.find((manifest) => manifest.file.path === file.path);
          return readNamed(file, reading.languages, names, rule.format, connected);
        }),
      );
      if (!manifests.some(({ sites }) => sites.length > 0)) {
        throw unmatchedRule(config, rule, "finds no version; it may need a `search`");
      }
      configured.named.push(...manifests);
    }
  }
}

/** A config that cannot be followed stops only the group that it speaks for. */
export async function readConfigured(
  reading: Reading,
  config: Config | Failure,
  folder: string,
  surroundings: Surroundings,
): Promise<Configured> {
  const lists = { stated: [], named: [], patterned: [], generated: [] };
  if (config instanceof Failure) return { folder, config: { settings: {}, folder }, ...lists, problem: config };
  const configured: Configured = { folder, config, ...lists };
  configured.problem = await follow(reading, configured, surroundings).then(() => undefined, asFailure);
  return configured;
}
