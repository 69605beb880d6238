import { checkDocs, setDocs, UsageFailure } from "../../index.js";
import type { Invocation } from "../invocation.js";

export async function runDocsCheck(invocation: Invocation): Promise<void> {
  const result = await checkDocs(invocation.options);
  invocation.answer(
    result,
    result.uncovered.map(({ path, line, text }) => `${path}:${line}  ${text}`),
  );
  invocation.warn(result.warnings);
  if (!result.ok) {
    invocation.fail(
      'No tag covers these versions. Put one above each paragraph, such as <!--AUTOVERSION: "app %"/app-->.',
    );
  }
}

export async function runDocsSet(invocation: Invocation, assignments: string[]): Promise<void> {
  const versions = assignments.map((assignment) => {
    const [, name, version] = /^([^=]+)=(.+)$/.exec(assignment) ?? [];
    if (name && version) return [name, version];
    throw new UsageFailure(`"${assignment}" is not NAME=VERSION`, "Write it like agent=2.3.0.");
  });
  await invocation.outcome(await setDocs(Object.fromEntries(versions), invocation.options));
}
