import { changesFrom, type Replacement, rewriteOf } from "../../base/changes.js";
import { Failure } from "../../base/failure.js";
import { readText, refuseOutside, statusOf } from "../../base/files.js";
import { lineEndOf } from "../../base/lines.js";
import { absolute, extensionOf, relativeTo } from "../../base/paths.js";
import { textFile } from "../../base/text.js";
import { CONFIG_NAME, type Config, type Rule } from "../../config/config.js";
import { parseConfig } from "../../config/parse.js";
import { ruleLines } from "../../config/write.js";
import { openGroup } from "../../detect/open.js";
import { NoVersion } from "../../detect/select.js";
import { refuseDrift } from "../../detect/status.js";
import { nameOfGroup } from "../../detect/survey/names.js";
import { GENERATED_KIND, readStamp } from "../../formats/generated.js";
import { formatVersion, type Version } from "../../version/version.js";
import { type Context, type Options, openContext } from "../context.js";
import { carryOut, type Outcome, outcomeOf, type Planned } from "../outcome.js";
import { TYPES_OF_EXTENSIONS } from "./built-in.js";
import { templatesNamed } from "./lookup.js";
import { checksumEdits, checksumOfText, renderFile, type Subject } from "./regenerate.js";
import { findTemplate } from "./render.js";

export interface GenerateOptions extends Options {
  /** A template's name or path. By default, the file's extension. */
  type?: string;
  name?: string;
  shtool?: boolean;
}

export interface GenerateResult extends Outcome {
  version: string;
}

const FIRST_VERSION: Version = { epoch: "", numbers: ["0", "1", "0"], suffix: "", metadata: "" };

async function subjectOf(context: Context): Promise<Subject & { isNew: boolean; bounds: string[] }> {
  try {
    const { group, decisions } = await openGroup(context);
    refuseDrift(group);
    return { ...group, name: nameOfGroup(group), isNew: false, bounds: [decisions.facts.root] };
  } catch (error) {
    if (!(error instanceof NoVersion)) throw error;
    const config = context.config.source ? context.config : { ...context.config, folder: error.folder };
    return { config, name: nameOfGroup(error), version: FIRST_VERSION, isNew: true, bounds: [config.folder] };
  }
}

function templateNameFor(path: string, type: string | undefined, { cwd }: Context, { folder }: Config): string {
  if (type) {
    return /[./\\]/.test(type) && statusOf(absolute(cwd, type))
      ? relativeTo(folder, absolute(cwd, type)).replace(/^[^./]+$/, "./$&")
      : type;
  }
  const extension = extensionOf(path);
  return templatesNamed(extension, folder).length > 0 ? extension : (TYPES_OF_EXTENSIONS[extension] ?? extension);
}

async function ruleAdded({ source, folder }: Config, rule: Rule): Promise<Replacement> {
  const old = source?.text ?? "";
  const gap = old === "" ? [] : old.endsWith("\n") ? [""] : ["", ""];
  const added = [...gap, ...ruleLines(rule), ""].join(lineEndOf(old));
  const path = source?.path ?? absolute(folder, CONFIG_NAME);
  await parseConfig(textFile(path, old + added));
  return source
    ? { file: source, kind: "rule", start: old.length, end: old.length, new: added }
    : rewriteOf(path, undefined, added, "rule");
}

async function planFile(
  context: Context,
  path: string,
  { type, name, shtool }: GenerateOptions,
): Promise<Planned & { version: Version }> {
  const subject = await subjectOf(context);
  const { config, version, bounds } = subject;
  refuseOutside(path, bounds);
  const file = readText(path);
  if (!file && statusOf(path)) throw new Failure(`${path}: it exists, and is not a text file`, "Choose another name.");
  const known = config.settings.file?.find((rule) => rule.template && absolute(config.folder, rule.path) === path);
  const template = type || !known ? templateNameFor(path, type, context, config) : known.template;
  const wanted = { template, name: name ?? known?.name, shtool: shtool || known?.shtool };
  if (known && (wanted.template !== known.template || wanted.name !== known.name || wanted.shtool !== known.shtool)) {
    throw new Failure(
      `${path}: it already has a rule with other settings`,
      `Change its [[file]] rule in ${CONFIG_NAME}, and run \`autoversion generate\` without them.`,
    );
  }
  const target = { path, file, rule: known ?? { path: relativeTo(config.folder, path), ...wanted } };
  const text = renderFile(target, subject, version, context.today);
  if (subject.isNew && !readStamp(textFile(path, text))) {
    throw new Failure(
      `${path}: its template leaves out {{ magic }}, so nothing would hold the version`,
      "Add {{ magic }} to the template.",
    );
  }
  const checksum = findTemplate(template ?? "", config.folder).path && checksumOfText(text);
  const ruleEdits = known
    ? await checksumEdits(config, target, text)
    : [await ruleAdded(config, { ...target.rule, checksum })];
  const changes = changesFrom([rewriteOf(path, file, text, GENERATED_KIND), ...ruleEdits]);
  return { changes, bounds, version, skipped: changes.length === 0 ? "the file is up to date" : undefined };
}

export async function generate(file: string, options: GenerateOptions = {}): Promise<GenerateResult> {
  const context = await openContext({ ...options, staged: false });
  const planned = await carryOut(context, [], () => planFile(context, absolute(context.cwd, file), options));
  return { version: formatVersion(planned.version), ...(await outcomeOf(context, planned)) };
}
