import { type GenerateOptions, generate } from "../../index.js";
import type { Session } from "../session.js";

export async function runGenerate(
  session: Session,
  { type, name, shtool }: GenerateOptions,
  file: string,
): Promise<void> {
  await session.outcome(await generate(file, { ...session.options, type, name, shtool }));
}
