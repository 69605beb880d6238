import { tags } from "../../index.js";
import type { Invocation } from "../invocation.js";

export async function runTags(invocation: Invocation, { limit }: { limit?: number }): Promise<void> {
  const found = await tags({ ...invocation.options, limit });
  invocation.answer(
    found,
    found.map(({ name }) => name),
  );
}
