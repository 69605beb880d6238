import { Failure } from "../base/failure.js";
import { MAX_NESTING, tooDeep } from "../base/limits.js";
import { firstLineOf, placeOf } from "../base/lines.js";
import type { Range, TextFile } from "../base/text.js";

/** A value in a JSON, TOML, YAML or XML document. The range of a scalar leaves out its quotes. */
export class Node implements Range {
  children: Node[] = [];

  constructor(
    /** An item of a list has its index as its key. */
    readonly key: string,
    readonly start: number,
    readonly end: number,
    /** Undefined unless it is a scalar. */
    readonly text?: string,
    /** False for a bare number or boolean in a format that quotes its strings. */
    readonly isString: boolean = text !== undefined,
  ) {}

  /** Of two equal keys the last counts, as it does for JSON's readers. */
  at(...keys: string[]): Node | undefined {
    return keys.reduce<Node | undefined>((node, key) => node?.children.findLast((child) => child.key === key), this);
  }

  /** Every node that the keys lead to. `*` stands for any key. */
  all(...keys: string[]): Node[] {
    const step = (nodes: Node[], key: string): Node[] =>
      nodes.flatMap(({ children }) => children.filter((child) => key === "*" || child.key === key));
    return keys.reduce(step, [this]);
  }

  textAt(...keys: string[]): string | undefined {
    return this.at(...keys)?.text;
  }

  /** The scalars of a list. */
  textsAt(...keys: string[]): string[] {
    return this.all(...keys, "*").flatMap(({ text }) => text ?? []);
  }
}

export function checkDepth(file: TextFile, depth: number): void {
  if (depth > MAX_NESTING) throw tooDeep(file.path);
}

/** A parser that overflows its stack has met nesting far past the limit. */
export function parseFailure(file: TextFile, offset: number, language: string, cause: string | RangeError): Failure {
  if (cause instanceof RangeError) return tooDeep(file.path);
  return new Failure(
    `${placeOf(file, offset)}: not valid ${language}: ${firstLineOf(cause)}`,
    "Correct the file, or leave it out with `exclude` in .autoversion.toml.",
  );
}
