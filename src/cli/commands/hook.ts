import { absolute, folderOf } from "../../base/paths.js";
import type { MergeFiles } from "../../commands/merge/merge.js";
import { type HookOptions, installHook, levelForMerge, uninstallHook } from "../../index.js";
import type { Invocation } from "../invocation.js";
import { nothingToCount } from "../nothing-to-count.js";

/** The single binary is its own runtime. */
function thisProgram(): HookOptions["fallback"] {
  const runtime = absolute(process.execPath);
  return process.versions.bun
    ? { program: runtime }
    : { program: absolute(process.argv[1] ?? ""), nodeFolder: folderOf(runtime) };
}

export async function runInstall(invocation: Invocation): Promise<void> {
  const result = await installHook({ ...invocation.options, fallback: thisProgram() });
  const { hook, changed, dryRun, merged, counted } = result;
  invocation.result(result, [
    changed ? `${dryRun ? "Would install" : "Installed"} the hook in ${hook}` : `${hook} runs autoversion already`,
    `The merge driver covers ${merged.length} ${merged.length === 1 ? "file" : "files"}`,
  ]);
  invocation.detail(...merged);
  if (counted.length === 0) invocation.note(...(await nothingToCount(invocation.options)));
}

export async function runUninstall(invocation: Invocation): Promise<void> {
  const result = await uninstallHook(invocation.options);
  const { hook, changed, dryRun } = result;
  invocation.result(result, [
    changed
      ? `${dryRun ? "Would remove" : "Removed"} autoversion from ${hook}`
      : `${hook} holds nothing that \`hook install\` put there`,
  ]);
}

export function runMergeDriver(invocation: Invocation, files: MergeFiles): Promise<void> {
  return levelForMerge(files, { ...invocation.options, onWarning: (warning) => invocation.warn([warning]) });
}
