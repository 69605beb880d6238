import { tags } from "../../index.js";
import type { Session } from "../session.js";

export async function runTags(session: Session, { limit }: { limit?: number }): Promise<void> {
  const found = await tags({ ...session.options, limit });
  session.answer(
    found,
    found.map(({ name }) => name),
  );
}
