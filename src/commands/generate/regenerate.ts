// Renders generated files again, but never over a file that somebody has edited.

import { readdirSync } from "node:fs";
import { type Replacement, rewriteOf } from "../../base/changes.js";
import { checksumOf } from "../../base/checksum.js";
import { Failure } from "../../base/failure.js";
import { readText, statusOf } from "../../base/files.js";
import { lineEndOf } from "../../base/lines.js";
import { folderOf, nameOf } from "../../base/paths.js";
import type { Config } from "../../config/config.js";
import type { DecidedGroup } from "../../detect/decide.js";
import type { GeneratedFile } from "../../detect/facts.js";
import { nameOfGroup } from "../../detect/survey/names.js";
import { GENERATED_KIND, readStamp } from "../../formats/generated.js";
import { sameVersion } from "../../version/compare.js";
import type { Version } from "../../version/version.js";
import { findTemplate, type Rendering, render, UNKNOWN_TIME } from "./render.js";

export interface Subject {
  config: Config;
  name: string;
  version: Version;
}

const withLineFeeds = (text: string): string => text.replaceAll("\r\n", "\n");

export function checksumOfText(text: string): string {
  return checksumOf(Buffer.from(withLineFeeds(text)));
}

/** A file keeps its package. A new one takes its neighbours', or its folder's name. */
function goPackageFor(path: string): string {
  const folder = folderOf(path);
  const neighbours =
    path.endsWith(".go") && statusOf(folder) ? readdirSync(folder).filter((name) => /(?<!_test)\.go$/.test(name)) : [];
  const packages = [path, ...neighbours.map((name) => `${folder}/${name}`)].flatMap(
    (file) => /^package (\w+)/m.exec(readText(file)?.text ?? "")?.[1] ?? [],
  );
  return (
    packages[0] ??
    (nameOf(folder)
      .toLowerCase()
      .replace(/^[^a-z]+|\W/g, "") ||
      "version")
  );
}

/** Whether the text is the rendered one, with anything on a line in place of the time. */
function isRendering(text: string, rendered: string): boolean {
  const [lines, models] = [text, rendered].map((whole) => withLineFeeds(whole).split("\n")) as [string[], string[]];
  const fits = (line: string, model = ""): boolean => {
    const pieces = model.split(UNKNOWN_TIME);
    return pieces.length === 1
      ? line === model
      : line.startsWith(pieces[0] ?? "") && line.endsWith(pieces.at(-1) ?? "");
  };
  return lines.length === models.length && lines.every((line, index) => fits(line, models[index]));
}

/** The file's text for the version `next`. */
export function renderFile({ path, rule, file }: GeneratedFile, subject: Subject, next: Version, today: Date): string {
  const { folder } = subject.config;
  const template = findTemplate(rule.template ?? "", folder);
  const stamp = file && readStamp(file);
  const name = rule.name ?? stamp?.name ?? subject.name;
  const rendering: Rendering = {
    path,
    name,
    version: subject.version,
    date: today,
    shtool: rule.shtool ?? false,
    goPackage: goPackageFor(path),
  };
  if (
    file &&
    rule.checksum !== checksumOfText(file.text) &&
    !isRendering(file.text, render(template, folder, { ...rendering, ...stamp }))
  ) {
    throw new Failure(
      `${path}: autoversion did not generate it, or it was edited since, so it is not overwritten`,
      "Move your changes to another file or into a template, delete this file, and run again.",
    );
  }
  const date = stamp && sameVersion(stamp.version, next) ? stamp.date : today;
  const text = render(template, folder, { ...rendering, version: next, date, now: today });
  return file ? withLineFeeds(text).replaceAll("\n", lineEndOf(file.text)) : text;
}

/** Keeps a rule's `checksum` true. */
export async function checksumEdits(
  { source, settings }: Config,
  { rule }: GeneratedFile,
  text: string,
): Promise<Replacement[]> {
  if (!source || !rule.checksum) return [];
  const node = (await import("../../documents/toml.js"))
    .parseToml(source)
    .at("file", String(settings.file?.indexOf(rule)), "checksum");
  return node ? [{ file: source, kind: "checksum", start: node.start, end: node.end, new: checksumOfText(text) }] : [];
}

export async function regenerate(group: DecidedGroup, next: Version, today: Date): Promise<Replacement[]> {
  const { config, version, configured } = group;
  const replacements = (configured?.generated ?? []).map(async (target) => {
    const text = renderFile(target, { config, name: nameOfGroup(group), version }, next, today);
    return [rewriteOf(target.path, target.file, text, GENERATED_KIND), ...(await checksumEdits(config, target, text))];
  });
  return (await Promise.all(replacements)).flat();
}
