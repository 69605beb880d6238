/** An error meant for the user: what went wrong, and what to do about it. */
export class Failure extends Error {
  override readonly name: string = "Failure";
  readonly exitCode: 1 | 2 = 1;
  readonly remedy: string;

  constructor(message: string, remedy: string) {
    super(message);
    this.remedy = remedy;
  }
}

/** A wrong call or config, as opposed to a job that failed. */
export class UsageFailure extends Failure {
  override readonly exitCode: 1 | 2 = 2;
}

const SYSTEM_ERRORS: Record<string, [cause: string, remedy: string]> = {
  EACCES: ["permission denied", "Fix its permissions, or leave it out with `exclude` in .autoversion.toml."],
  EPERM: ["operation not permitted", "Fix its permissions, or close the program that holds it."],
  ENOSPC: ["no space left on the disk", "Free some space and run again."],
  EDQUOT: ["the disk quota is used up", "Free some space and run again."],
  EROFS: ["the file system is read-only", "Run in a writable copy, or use --dry-run."],
  EIO: ["input/output error", "Check the disk and run again."],
  ENOENT: ["no such file or folder", "Check the path."],
  ELOOP: ["too many levels of symbolic links", "Fix the link."],
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Words a failed system call, such as `fileFailure(error, "write", path)`. */
export function fileFailure(error: unknown, action: string, path: string): Failure {
  if (error instanceof Failure) return error;
  const [cause, remedy] = SYSTEM_ERRORS[errorCode(error) ?? ""] ?? [messageOf(error), "Fix the cause and run again."];
  return new Failure(`${path}: cannot ${action}: ${cause}`, remedy);
}

/** The result of `work`, or undefined where it ends in a `Failure`. Faults in the program still surface. */
export function unlessFailure<T>(work: () => T): T | undefined {
  const result = attempt(work);
  return result instanceof Failure ? undefined : result;
}

export function ignoreFailure(error: unknown): undefined {
  asFailure(error);
  return undefined;
}

/** The result of `work`, or the `Failure` that it ends in, for a caller that only later knows whether that matters. */
export function attempt<T>(work: () => T): T | Failure {
  try {
    return work();
  } catch (error) {
    return asFailure(error);
  }
}

/** Throws any other error on, since that is a fault in the program. */
export function asFailure(error: unknown): Failure {
  if (error instanceof Failure) return error;
  throw error;
}
