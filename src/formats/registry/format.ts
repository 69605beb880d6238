import type { Reader } from "../manifest.js";

export interface Format {
  /** File names, in any letter case. `*` stands for any text. */
  names: readonly string[];
  load: () => Promise<Reader>;
}

export function formatsOf<Key extends string>(
  load: () => Promise<Record<NoInfer<Key>, Reader>>,
  readers: Record<Key, string[]>,
): Format[] {
  return (Object.keys(readers) as Key[]).map((key) => ({ names: readers[key], load: async () => (await load())[key] }));
}
