import type { TextFile } from "../base/text.js";
import type { CONFIG_SCHEMA } from "./schema.js";
import type { ValueOf } from "./shape.js";

export const CONFIG_NAME = ".autoversion.toml";

/** What .autoversion.toml may hold. schema.ts describes each key. */
export type Settings = ValueOf<typeof CONFIG_SCHEMA>;
/** A `[[file]]` table. */
export type Rule = NonNullable<Settings["file"]>[number];
export type GitSettings = NonNullable<Settings["git"]>;

export interface Config {
  settings: Settings;
  /** What its paths are relative to. */
  folder: string;
  /** Undefined where the project has no config. */
  source?: TextFile;
}
