import { extensionOf } from "../base/paths.js";
import type { TextFile } from "../base/text.js";
import type { Node } from "./node.js";

/** Parses by extension, or by the first character where the extension says nothing. */
export async function parseDocument(file: TextFile): Promise<Node> {
  const extension = extensionOf(file.path);
  if (extension === "toml") return (await import("./toml.js")).parseToml(file);
  if (/^(cfg|ini)$/.test(extension)) return (await import("./ini.js")).parseIni(file);
  const isYaml = /^ya?ml$/.test(extension);
  if (!isYaml && (extension.startsWith("json") || /^\s*\{/.test(file.text))) {
    return (await import("./json.js")).parseJson(file);
  }
  if (!isYaml && /^\s*</.test(file.text)) return (await import("./xml.js")).parseXml(file);
  if (!isYaml && /^[\w.-]+ *=/m.test(file.text)) return (await import("./toml.js")).parseToml(file);
  return (await import("./yaml.js")).parseYaml(file);
}
