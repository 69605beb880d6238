import type { Command } from "commander";
import { type GlobalFlags, Session } from "./session.js";

/** Makes a commander action that hands over the session, the command's own flags and its arguments. */
export function action(
  load: () => Promise<(session: Session, flags: never, ...args: never[]) => Promise<void>>,
): (this: Command) => Promise<void> {
  return async function (this: Command): Promise<void> {
    const flags = this.optsWithGlobals<GlobalFlags>();
    const session = new Session(flags);
    await (await load())(session, { ...flags, command: this } as never, ...(this.processedArgs as never[]));
  };
}
