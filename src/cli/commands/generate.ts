import { type GenerateOptions, generate } from "../../index.js";
import type { Invocation } from "../invocation.js";

export async function runGenerate(
  invocation: Invocation,
  { type, name, shtool }: GenerateOptions,
  file: string,
): Promise<void> {
  await invocation.outcome(await generate(file, { ...invocation.options, type, name, shtool }));
}
