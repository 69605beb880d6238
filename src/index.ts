// The library. Each job loads when it is first called, so that a count pays for none of the others.
import type * as Bump from "./jobs/bump.js";
import type * as Count from "./jobs/count.js";
import type * as Docs from "./jobs/docs.js";
import type * as Generate from "./jobs/generate.js";
import type * as Hook from "./jobs/hook.js";
import type * as Init from "./jobs/init.js";
import type * as Inspect from "./jobs/inspect.js";
import type * as Languages from "./jobs/languages.js";
import type * as Merge from "./jobs/merge.js";

export { Failure, UsageFailure } from "./base/failure.js";
export type { Rule, Settings } from "./config/config.js";
export type { BumpOptions, BumpResult } from "./jobs/bump.js";
export type { Options } from "./jobs/context.js";
export type { CountResult } from "./jobs/count.js";
export type { DocsCheckResult } from "./jobs/docs.js";
export type { GenerateOptions, GenerateResult } from "./jobs/generate.js";
export type { HookOptions, HookResult } from "./jobs/hook.js";
export type { InitOptions, InitResult } from "./jobs/init.js";
export type { CheckResult, GetOptions, GetResult, Report, SiteReport, TagReport } from "./jobs/inspect.js";
export type { LanguageReport } from "./jobs/languages.js";
export type { Change, Outcome } from "./jobs/outcome.js";
export type { Target } from "./jobs/release/choose.js";
export type { Step } from "./plan/plan.js";
export type { Progress } from "./scan/tree.js";
export { incrementLastNumber } from "./version/increment.js";
export type { StepName } from "./version/step.js";

/** Adds one to each `AutoVersion` definition in the named files and folders, or else below the working folder. */
export const count: typeof Count.count = async (...args) => (await import("./jobs/count.js")).count(...args);

/** The languages that `count` reads. */
export const languages: typeof Languages.languages = async (...args) =>
  (await import("./jobs/languages.js")).languages(...args);

/** Moves the project's version in every place that holds it, and takes the git steps that are asked for. */
export const bump: typeof Bump.bump = async (...args) => (await import("./jobs/bump.js")).bump(...args);

/** The project's version. */
export const get: typeof Inspect.get = async (...args) => (await import("./jobs/inspect.js")).get(...args);

/** Every site and whether they agree. With `since`, also whether the version is higher than at that revision. */
export const check: typeof Inspect.check = async (...args) => (await import("./jobs/inspect.js")).check(...args);

/** The reachable version tags, highest first. */
export const tags: typeof Inspect.tags = async (...args) => (await import("./jobs/inspect.js")).tags(...args);

/** Writes a config, from what past releases changed and from the config of the tool that is being left. */
export const init: typeof Init.init = async (...args) => (await import("./jobs/init.js")).init(...args);

/** Makes every commit count, and registers the merge driver. It changes no tracked file, but for husky's script. */
export const installHook: typeof Hook.installHook = async (...args) =>
  (await import("./jobs/hook.js")).installHook(...args);

/** Takes out all that `installHook` put in. */
export const uninstallHook: typeof Hook.uninstallHook = async (...args) =>
  (await import("./jobs/hook.js")).uninstallHook(...args);

/** Gives the versions in a merge's three files one value, so that git can merge the rest. */
export const levelForMerge: typeof Merge.levelForMerge = async (...args) =>
  (await import("./jobs/merge.js")).levelForMerge(...args);

/** Lists the versions in Markdown files that no AUTOVERSION tag covers. */
export const checkDocs: typeof Docs.checkDocs = async (...args) => (await import("./jobs/docs.js")).checkDocs(...args);

/** Gives each named component its new version in the Markdown files. */
export const setDocs: typeof Docs.setDocs = async (...args) => (await import("./jobs/docs.js")).setDocs(...args);

/** Writes a version file, and adds the rule by which every later bump renders it again. */
export const generate: typeof Generate.generate = async (...args) =>
  (await import("./jobs/generate.js")).generate(...args);
