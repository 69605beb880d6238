import { statusOf } from "../base/files.js";
import { absolute } from "../base/paths.js";
import { formatOf } from "../formats/registry.js";

/** These stay labels beside a file of the same name, such as a `dev` script. */
const USUAL_LABELS = /^(a|alpha|b|beta|c|rc|dev|pre|preview|post|next|canary|nightly|snapshot|test)$/i;

/** Whether the first word after `pre` is a file. A path or a manifest's name is one even where it is missing. */
export function meansFile(word: string, folder = "."): boolean {
  if (/[/\\]/.test(word) || (word.includes(".") && formatOf(word))) return true;
  return !USUAL_LABELS.test(word) && statusOf(absolute(folder, word))?.isDirectory() === false;
}
