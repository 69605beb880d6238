// The version of whatever a structured file describes, in a format that no reader knows.

import { ignoreFailure } from "../base/failure.js";
import { extensionOf } from "../base/paths.js";
import type { TextFile } from "../base/text.js";
import { parseDocument } from "../documents/parsers.js";
import { looksLikeVersion } from "../version/version.js";
import { type Site, siteOf } from "./site.js";

export const STRUCTURED_EXTENSIONS: readonly string[] = ["json", "toml", "yaml", "yml", "cfg", "ini"];

/** A larger file is data, and no description of a package. */
const MAX_LENGTH = 100_000;

/** A `version` beside a `name`, at the top or in the first section. Without the name it may be the version of the format. */
export async function namedFieldsIn(file: TextFile): Promise<Site[]> {
  const mayHoldOne = file.text.length <= MAX_LENGTH && /\bversion["']?\s*[:=]/.test(file.text);
  if (!mayHoldOne || !STRUCTURED_EXTENSIONS.includes(extensionOf(file.path))) return [];
  const root = await parseDocument(file).catch(ignoreFailure);
  const owner = [root, root?.children[0]].find((node) => node?.textAt("name") && node.at("version")?.isString);
  const { start = 0, end = 0, text = "" } = owner?.at("version") ?? {};
  // INI has no quotes of its own, though its dialects do.
  const quotes = /^["']/.test(text) ? 1 : 0;
  const range = { start: start + quotes, end: end - quotes };
  if (!looksLikeVersion(file.text.slice(range.start, range.end))) return [];
  return [{ ...siteOf(file, range, "full", "version field", "named-field"), name: owner?.textAt("name") }];
}
