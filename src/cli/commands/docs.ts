import { checkDocs, setDocs, UsageFailure } from "../../index.js";
import type { Session } from "../session.js";

export async function runDocsCheck(session: Session): Promise<void> {
  const result = await checkDocs(session.options);
  session.answer(
    result,
    result.uncovered.map(({ path, line, text }) => `${path}:${line}  ${text}`),
  );
  session.warn(result.warnings);
  if (!result.ok) {
    session.fail(
      'No tag covers these versions. Put one above each paragraph, such as <!--AUTOVERSION: "app %"/app-->.',
    );
  }
}

export async function runDocsSet(session: Session, _: unknown, assignments: string[]): Promise<void> {
  const versions = assignments.map((assignment) => {
    const [, name, version] = /^([^=]+)=(.+)$/.exec(assignment) ?? [];
    if (name && version) return [name, version];
    throw new UsageFailure(`"${assignment}" is not NAME=VERSION`, "Write it like agent=2.3.0.");
  });
  await session.outcome(await setDocs(Object.fromEntries(versions), session.options));
}
