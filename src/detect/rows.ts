// Every decision is taken by the first row of a table that applies. `check --explain` prints that row's code and reason.

export interface Reason<Code extends string = string> {
  /** Stable, for scripts and for finding the row. */
  code: Code;
  /** A sentence for the user. */
  reason: string;
}

export interface Row<Case, Verdict> extends Reason {
  applies(subject: Case): unknown;
  verdict: Verdict;
}

/** A row that applies if it finds anything. It fails where what it finds disagrees. */
export interface FindingRow<Case, Found> extends Reason {
  find(subject: Case): Found[];
}

/** Makes a table whose type keeps its codes. It takes two calls, since one type is given and the other inferred. */
export function tableOf<R extends Reason>() {
  return <Code extends string>(rows: readonly (R & Reason<Code>)[]): typeof rows => rows;
}

export type CodeOf<Table extends readonly Reason[]> = Table[number]["code"];

/** A table's last row applies to everything. */
export function firstRow<Case, R extends Row<Case, unknown>>(
  rows: readonly (R & Row<Case, unknown>)[],
  subject: Case,
): R {
  return rows.find((row) => row.applies(subject)) as R;
}
