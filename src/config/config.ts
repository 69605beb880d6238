import type { TextFile } from "../base/text.js";
import type { LanguageSettings } from "../languages/language-set.js";
import type { HookName } from "./schema.js";

export const CONFIG_NAME = ".autoversion.toml";

/** A `[[file]]` table. */
export interface Rule {
  path: string;
  search?: string;
  regex?: string;
  key?: string;
  format?: string;
  template?: string;
  name?: string;
  shtool?: boolean;
  checksum?: string;
}

export interface GitSettings {
  commit?: boolean;
  tag?: boolean;
  push?: boolean;
  sign?: boolean;
  branch?: string;
  "commit-message"?: string;
  "tag-name"?: string;
  "tag-message"?: string | false;
  add?: string[];
}

/** What .autoversion.toml may hold. schema.ts describes each key. */
export interface Settings {
  include?: string[];
  exclude?: string[];
  detect?: boolean;
  version?: string;
  scheme?: string;
  marker?: string;
  changelog?: string;
  language?: Record<string, LanguageSettings>;
  file?: Rule[];
  docs?: { also?: string[] };
  commands?: { read: string; write?: string };
  git?: GitSettings;
  hooks?: Partial<Record<HookName, string>>;
}

export interface Config {
  settings: Settings;
  /** What its paths are relative to. */
  folder: string;
  /** Undefined where the project has no config. */
  source?: TextFile;
}
