// The library. Each job loads when it is first called, so that a count pays for none of the others.
import type * as Bump from "./commands/bump/bump.js";
import type * as Count from "./commands/count/count.js";
import type * as Docs from "./commands/docs.js";
import type * as Generate from "./commands/generate/generate.js";
import type * as Hook from "./commands/hook/install.js";
import type * as Init from "./commands/init/init.js";
import type * as All from "./commands/inspect/all.js";
import type * as Check from "./commands/inspect/check.js";
import type * as Get from "./commands/inspect/get.js";
import type * as Tags from "./commands/inspect/tags.js";
import type * as Languages from "./commands/languages.js";
import type * as Merge from "./commands/merge/merge.js";

export { Failure, UsageFailure } from "./base/failure.js";
export type { BumpOptions, BumpResult, ReleaseReport } from "./commands/bump/bump.js";
export type { MentionReport } from "./commands/bump/mentions.js";
export type { Options } from "./commands/context.js";
export type { CountResult } from "./commands/count/count.js";
export type { DocsCheckResult } from "./commands/docs.js";
export type { GenerateOptions, GenerateResult } from "./commands/generate/generate.js";
export type { HookOptions, HookResult } from "./commands/hook/install.js";
export type { InitOptions, InitResult } from "./commands/init/init.js";
export type { GroupCheck, GroupReport } from "./commands/inspect/all.js";
export type { CheckOptions, CheckResult } from "./commands/inspect/check.js";
export type { GetOptions, GetResult } from "./commands/inspect/get.js";
export type { LeftLine, Report, SiteReport } from "./commands/inspect/report.js";
export type { TagReport } from "./commands/inspect/tags.js";
export type { LanguageReport } from "./commands/languages.js";
export type { MergeOptions } from "./commands/merge/merge.js";
export type { Change, Outcome } from "./commands/outcome.js";
export type { Rule, Settings } from "./config/config.js";
export type { Mention } from "./formats/markdown/versions.js";
export type { Target } from "./release/next.js";
export type { Step } from "./release/steps.js";
export type { Progress } from "./scan/tree.js";
export { incrementLastNumber } from "./version/increment.js";
export type { StepName } from "./version/step.js";

/** Adds one to each `AutoVersion` definition in the named files and folders, or else below the working folder. */
export const count: typeof Count.count = async (...args) => (await import("./commands/count/count.js")).count(...args);

/** The languages that `count` reads. */
export const languages: typeof Languages.languages = async (...args) =>
  (await import("./commands/languages.js")).languages(...args);

/** Moves the project's version in every place that holds it, and takes the git steps that are asked for. */
export const bump: typeof Bump.bump = async (...args) => (await import("./commands/bump/bump.js")).bump(...args);

/** The project's version. */
export const get: typeof Get.get = async (...args) => (await import("./commands/inspect/get.js")).get(...args);

/** Every site and whether they agree. With `since`, also whether the version is higher than at that revision. */
export const check: typeof Check.check = async (...args) =>
  (await import("./commands/inspect/check.js")).check(...args);

/** Each group of a workspace, with its version, its last tag and what `auto` would give it. */
export const getAll: typeof All.getAll = async (...args) => (await import("./commands/inspect/all.js")).getAll(...args);

/** `check` for each group of a workspace. */
export const checkAll: typeof All.checkAll = async (...args) =>
  (await import("./commands/inspect/all.js")).checkAll(...args);

/** The reachable version tags, highest first. */
export const tags: typeof Tags.tags = async (...args) => (await import("./commands/inspect/tags.js")).tags(...args);

/** Writes a config, from what past releases changed and from the config of the tool that is being left. */
export const init: typeof Init.init = async (...args) => (await import("./commands/init/init.js")).init(...args);

/** Makes every commit count, and registers the merge driver. It changes no tracked file, but for husky's script. */
export const installHook: typeof Hook.installHook = async (...args) =>
  (await import("./commands/hook/install.js")).installHook(...args);

/** Takes out all that `installHook` put in. */
export const uninstallHook: typeof Hook.uninstallHook = async (...args) =>
  (await import("./commands/hook/install.js")).uninstallHook(...args);

/** Gives the versions in a merge's three files one value, so that git can merge the rest. */
export const levelForMerge: typeof Merge.levelForMerge = async (...args) =>
  (await import("./commands/merge/merge.js")).levelForMerge(...args);

/** Lists the versions in Markdown files that no AUTOVERSION tag covers. */
export const checkDocs: typeof Docs.checkDocs = async (...args) =>
  (await import("./commands/docs.js")).checkDocs(...args);

/** Gives each named component its new version in the Markdown files. */
export const setDocs: typeof Docs.setDocs = async (...args) => (await import("./commands/docs.js")).setDocs(...args);

/** Writes a version file, and adds the rule by which every later bump renders it again. */
export const generate: typeof Generate.generate = async (...args) =>
  (await import("./commands/generate/generate.js")).generate(...args);
