// What a dry run shows in place of writing.
import { decode } from "../base/encoding.js";
import { isInside, relativeTo, upwardFrom } from "../base/paths.js";
import { diffHeader, diffHunks } from "./diff.js";
import type { Write } from "./transaction.js";

export interface Preview {
  /** Each file as text, whatever its encoding. */
  text: string;
  /** Each file in its own bytes, which is what `git apply` compares. */
  bytes: Buffer;
}

function textOf(path: string, bytes: Buffer): string {
  const file = decode(path, bytes);
  // A UTF-8 byte-order mark stays, so that the text of such a diff applies too.
  return !file || file.encoding === "utf8" ? bytes.toString() : file.text;
}

/** Names are relative to `top`, or to the nearest folder above it that holds every file: git refuses `..`. */
export function previewOf(writes: readonly Write[], top: string): Preview {
  const base = upwardFrom(top).find((folder) => writes.every(({ path }) => isInside(folder, path))) ?? top;
  const previews = writes.map((write): Preview => {
    const { path, before = Buffer.alloc(0), after = Buffer.alloc(0) } = write;
    const header = diffHeader(relativeTo(base, path), { isNew: !write.before, isDeleted: !write.after });
    const hunks = Buffer.from(diffHunks(before.toString("latin1"), after.toString("latin1")), "latin1");
    return {
      text: header + diffHunks(textOf(path, before), textOf(path, after)),
      bytes: Buffer.concat([Buffer.from(header), hunks]),
    };
  });
  return { text: previews.map(({ text }) => text).join(""), bytes: Buffer.concat(previews.map(({ bytes }) => bytes)) };
}
