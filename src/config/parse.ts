import { parse, TomlError } from "smol-toml";
import { messageOf, UsageFailure } from "../base/failure.js";
import { firstLineOf, placeOf } from "../base/lines.js";
import { folderOf } from "../base/paths.js";
import type { TextFile } from "../base/text.js";
import type { Config, Settings } from "./config.js";
import { withPlainPaths } from "./spelling.js";
import { firstProblemIn } from "./validate.js";

function parseToml({ path, text }: TextFile): unknown {
  try {
    return parse(text);
  } catch (error) {
    const place = error instanceof TomlError ? `${path}:${error.line}` : path;
    throw new UsageFailure(
      `${place}: ${firstLineOf(messageOf(error))}`,
      "Correct the TOML there. Text needs quotes, and single quotes keep backslashes as they are.",
    );
  }
}

export async function parseConfig(source: TextFile): Promise<Config> {
  const data = parseToml(source);
  const problem = firstProblemIn(data);
  const folder = folderOf(source.path);
  if (!problem) return { settings: withPlainPaths(data as Settings, folder), folder, source };
  // The parser that knows positions is slow to load, and only an error needs it.
  const { offsetOfKey } = await import("../documents/toml.js");
  const offset = offsetOfKey(source, problem.keys.map(String));
  throw new UsageFailure(`${placeOf(source, offset)}: ${problem.message}`, problem.remedy);
}
