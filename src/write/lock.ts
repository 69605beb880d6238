// Each run lays down a ticket, and may write once its ticket is the only living one. No run ever removes a living
// run's ticket, so there is no race over a dead run's lock.
import { closeSync, mkdirSync, openSync, readdirSync, rmSync } from "node:fs";
import { Failure, fileFailure } from "../base/failure.js";
import { statusOf } from "../base/files.js";
import { MAX_LOCK_WAIT_MILLISECONDS } from "../base/limits.js";
import { absolute } from "../base/paths.js";
import { findStateKeeper, stateFolderOf } from "../git/repository.js";
import { isRunning, thisProcess } from "./processes.js";

const TICKET = /^\.autoversion-lock-\d+-(\d+)-(\d*)-\w+$/;

function isAlive(ticket: string): boolean {
  return isRunning(TICKET.exec(ticket)?.slice(1).join("-") ?? "");
}

/** Outside a repository, runs from different folders may meet in one file, so all of a user's runs take turns. */
function* ticketFoldersFor(folder: string): Generator<string> {
  const repository = findStateKeeper(folder);
  if (repository) yield stateFolderOf(repository);
  const temporary = process.platform === "win32" ? process.env.TEMP : "/tmp";
  const shared = absolute(temporary ?? folder, `autoversion-${process.getuid?.() ?? "locks"}`);
  if ([undefined, process.getuid?.() ?? 0].includes(statusOf(shared)?.uid)) yield shared;
  yield folder;
}

function layDown(path: string): void {
  closeSync(openSync(path, "w"));
}

/** Lays the ticket in the first folder that takes it. */
function enter(folder: string, ticket: string): string {
  let refusal: unknown;
  for (const candidate of ticketFoldersFor(folder)) {
    try {
      mkdirSync(candidate, { recursive: true });
      layDown(`${candidate}/${ticket}`);
      return candidate;
    } catch (error) {
      refusal = error;
    }
  }
  throw fileFailure(refusal, "take the lock", folder);
}

function rivalsOf(ticket: string, folder: string): string[] {
  const others = readdirSync(folder).filter((name) => name !== ticket && TICKET.test(name));
  const dead = others.filter((name) => !isAlive(name));
  for (const name of dead) rmSync(`${folder}/${name}`, { force: true });
  return others.filter((name) => !dead.includes(name));
}

async function awaitTurn(folder: string, ticket: string): Promise<void> {
  const deadline = Date.now() + MAX_LOCK_WAIT_MILLISECONDS;
  for (let rivals = rivalsOf(ticket, folder); rivals.length > 0; rivals = rivalsOf(ticket, folder)) {
    if (Date.now() > deadline) {
      const pid = TICKET.exec(rivals[0] ?? "")?.[1];
      throw new Failure(
        `another run (process ${pid}) has held the lock for ${MAX_LOCK_WAIT_MILLISECONDS / 1000} s`,
        "Let it finish, or end it.",
      );
    }
    // All but the oldest step back, so that one gets through.
    if (rivals.some((rival) => rival < ticket)) rmSync(`${folder}/${ticket}`);
    await new Promise((resolve) => setTimeout(resolve, 2 + Math.random() * 8 * rivals.length));
    layDown(`${folder}/${ticket}`);
  }
}

/** Does the work while no other run writes in or around `folder`. */
export async function withLock<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const ticket = `.autoversion-lock-${Date.now()}-${thisProcess()}-${Math.random().toString(36).slice(2)}0`;
  const ticketFolder = enter(folder, ticket);
  try {
    await awaitTurn(ticketFolder, ticket);
    return await work();
  } finally {
    try {
      rmSync(`${ticketFolder}/${ticket}`, { force: true });
    } catch {
      // It is a dead run's ticket once this process ends.
    }
  }
}
