import { definitionToPaste } from "../commands/languages.js";
import type { Options } from "../index.js";

/** What to tell a user whose project has no definition, and who may believe that its version now moves. */
export async function nothingToCount(options: Options): Promise<string[]> {
  const found = await definitionToPaste(options);
  const place = found
    ? `a ${found.name} file${found.stop ? `, above the first \`${found.stop}\`` : ""}`
    : "a source file (`autoversion --lang` shows each language's form)";
  return [
    "Nothing to count: found no definition, so no version moves.",
    `To count, paste this line into ${place}:`,
    `  ${found?.definition ?? 'const AutoVersion = "1.0.0"'}`,
    "To move the project's own version, as in its manifest, run `autoversion patch`.",
  ];
}
