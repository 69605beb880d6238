import type { SpawnOptions } from "node:child_process";

export interface Finished {
  /** Undefined where a signal ended it. */
  status?: number;
  stdout: Buffer;
  stderr: string;
}

export interface RunOptions extends Pick<SpawnOptions, "cwd" | "env" | "shell"> {
  input?: string | Buffer;
  /** It gets the terminal. What it prints goes to standard error, which keeps standard output for results. */
  attached?: boolean;
  signal?: AbortSignal;
}

/** Resolves once the program has ended, also after an abort, so that nothing is undone under its feet. */
export async function runProgram(program: string, args: readonly string[], options: RunOptions): Promise<Finished> {
  const { spawn } = await import("node:child_process");
  const { input, attached, signal, ...rest } = options;
  const stdin = input === undefined ? "ignore" : "pipe";
  const child = spawn(program, args, { ...rest, stdio: attached ? ["inherit", 2, 2] : [stdin, "pipe", "pipe"] });
  const [stdout = [], stderr = []] = [child.stdout, child.stderr].map((stream) => {
    const chunks: Buffer[] = [];
    stream?.on("data", (chunk: Buffer) => chunks.push(chunk));
    return chunks;
  });
  // A program that ends before it has read its input says why with its status.
  child.stdin?.on("error", () => {}).end(input);
  const stop = (): boolean => child.kill();
  signal?.addEventListener("abort", stop);
  return new Promise<Finished>((resolve, reject) => {
    child.on("error", reject).on("close", (status) => {
      resolve({ status: status ?? undefined, stdout: Buffer.concat(stdout), stderr: Buffer.concat(stderr).toString() });
    });
  }).finally(() => signal?.removeEventListener("abort", stop));
}
