import type { Command } from "commander";
import { type GlobalFlags, Invocation } from "./invocation.js";

/** Makes a commander action that hands over the invocation, the command's own flags and its arguments. */
export function action(
  load: () => Promise<(invocation: Invocation, flags: never, ...args: never[]) => Promise<void>>,
): (this: Command) => Promise<void> {
  return async function (this: Command): Promise<void> {
    const flags = this.optsWithGlobals<GlobalFlags>();
    const invocation = new Invocation(flags);
    await (await load())(invocation, { ...flags, command: this } as never, ...(this.processedArgs as never[]));
  };
}
