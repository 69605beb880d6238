// Every decision is taken by the first row of a table that applies. `check --explain` prints that row's code and reason.

export interface Reason {
  /** Stable, for scripts and for finding the row. */
  code: string;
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

/** A table's last row applies to everything. */
export function firstRow<Case, Verdict>(rows: readonly Row<Case, Verdict>[], subject: Case): Row<Case, Verdict> {
  return rows.find((row) => row.applies(subject)) as Row<Case, Verdict>;
}
