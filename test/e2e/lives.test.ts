// Random lives of a project, in real git, beside a model that knows what each release has to be and to list.
// `npm run fuzz` lives more of them, from another seed.
import fc from "fast-check";
import { expect, test } from "vitest";
import { EVERY_HOOK, type Fault, GIT_POINTS, HOOKS, manifest, type Published, published } from "../support/faults.js";
import { isPosix } from "../support/sandbox.js";

const numRuns = Number(process.env.FUZZ_LIVES ?? 2);
const seed = Number(process.env.FUZZ_SEED ?? 1);

const STEPS = ["major", "minor", "patch"] as const;
const STEP_FOR = { "feat!": "major", feat: "minor", fix: "patch", docs: undefined } as const;

type Step = (typeof STEPS)[number];
type Type = keyof typeof STEP_FOR;

interface Change {
  type: Type;
  name: string;
}

interface Branch {
  version: string;
  /** The changes since its last release. */
  waiting: Change[];
  /** For each change in its changelog, the version that lists it. */
  listed: Record<string, string>;
}

interface Model {
  main: Branch;
  /** The branch `old`, which stays in the line 0.9. */
  old: Branch;
  released: string[];
  /** A line for each hook that has completed. */
  log: string[];
  changes: number;
}

const messageOf = ({ type, name }: Change): string => `${type}: ${name}`;

function change(model: Model, type: Type): Change {
  return { type, name: `change${++model.changes}z` };
}

function stepFor({ waiting }: Branch): Step | undefined {
  return STEPS.find((step) => waiting.some(({ type }) => STEP_FOR[type] === step));
}

function release(model: Model, branch: Branch, step = stepFor(branch)): void {
  if (!step) return;
  const at = STEPS.indexOf(step);
  const numbers = branch.version.split(".").map(Number);
  branch.version = numbers.map((number, index) => (index < at ? number : index > at ? 0 : number + 1)).join(".");
  for (const { type, name } of branch.waiting.splice(0)) if (STEP_FOR[type]) branch.listed[name] = branch.version;
  model.released.push(branch.version);
  model.log.push(...HOOKS.map((hook) => `${hook} kiln ${branch.version}`));
}

/** A release that meets its fault is run once more. */
function runThrough(box: Published, call: string, fault: Fault | undefined): void {
  if (!fault || box.stopped(call, fault).status !== 0) box.run(`autoversion ${call}`);
}

function expectSame(model: Model, box: Published, branch: Branch): void {
  const [status, tags, log, lastTagged, changelog = ""] = box
    .run(`git status -s; git diff --stat @{upstream} -- package.json; echo ===; git -C ../remote tag; echo ===
      cat "$HOME/log"; echo ===; git -C ../remote show v${branch.version}:package.json; echo ===; cat CHANGELOG.md`)
    .split("===\n");
  const lines = (text = ""): string[] => text.split("\n").filter(Boolean);
  expect(status).toBe("");
  expect(lines(tags).sort()).toEqual(model.released.map((version) => `v${version}`).sort());
  expect(lines(log)).toEqual(model.log);
  expect(lastTagged).toBe(manifest("kiln", branch.version));
  const entries = changelog.split(/^## /m).flatMap((section) => {
    const version = /\d+\.\d+\.\d+/.exec(section)?.[0];
    return [...new Set(section.match(/change\d+z/g))].map((name) => [name, version]);
  });
  expect(entries.sort()).toEqual(Object.entries(branch.listed).sort());
}

/** An event with its random choices, as a command of fast-check. */
function event<Choices extends unknown[]>(
  title: string,
  choices: { [Index in keyof Choices]: fc.Arbitrary<Choices[Index]> },
  run: (model: Model, box: Published, ...chosen: Choices) => void,
  check: (model: Readonly<Model>) => boolean = () => true,
): fc.Arbitrary<fc.Command<Model, Published>> {
  return fc.tuple<Choices>(...choices).map((chosen) => ({
    check,
    run: (model, box) => run(model, box, ...chosen),
    toString: () => `${title}(${chosen.join(", ")})`,
  }));
}

const types = fc.constantFrom<Type>("fix", "feat", "docs", "feat!");
const faults = fc.option(
  fc.constantFrom(...[...HOOKS, ...GIT_POINTS].flatMap((point): Fault[] => [`fail ${point}`, `kill ${point}`])),
  { nil: undefined },
);

const EVENTS = [
  event("topic", [types, fc.constantFrom("--ff", "--no-ff", "--squash")], (model, box, type, way) => {
    const made = change(model, type);
    box.run(`git switch -qC topic; work '${messageOf(made)}'; git switch -q main; git merge -q --no-edit ${way} topic
      git diff --cached --quiet || git commit -qm '${messageOf(made)} (#4)'`);
    model.main.waiting.push(made);
  }),

  event("revertedWork", [types], (model, box, type) => {
    box.run(`work '${messageOf(change(model, type))}'; git revert --no-edit HEAD`);
  }),

  event("auto", [types, faults], (model, box, type, fault) => {
    const made = change(model, type);
    box.run(`work '${messageOf(made)}'`);
    model.main.waiting.push(made);
    runThrough(box, "auto --push", fault);
    release(model, model.main);
    expectSame(model, box, model.main);
  }),

  event("step", [fc.constantFrom(...STEPS), faults], (model, box, step, fault) => {
    runThrough(box, `${step} --push`, fault);
    release(model, model.main, step);
    expectSame(model, box, model.main);
  }),

  event("hotfix", [faults, fc.boolean()], (model, box, fault, isPicked) => {
    const made = change(model, "fix");
    box.run(`git switch -q old; work '${messageOf(made)}'`);
    model.old.waiting.push(made);
    runThrough(box, "auto --push", fault);
    release(model, model.old);
    expectSame(model, box, model.old);
    box.run(`git switch -q main; ${isPicked ? "git cherry-pick -x old~" : ""}`);
    if (isPicked) model.main.waiting.push(made);
  }),

  event(
    "overtakenPush",
    [types],
    (model, box, type) => {
      const theirs = change(model, type);
      box.run(`elsewhere '${messageOf(theirs)}'`);
      box.fail("autoversion auto --push");
      release(model, model.main);
      box.run("git pull -q --no-rebase --no-edit; autoversion auto --push");
      model.main.waiting.push(theirs);
      release(model, model.main);
      expectSame(model, box, model.main);
    },
    ({ main }) => stepFor(main) !== undefined,
  ),
];

function live(events: Iterable<fc.Command<Model, Published>>): void {
  const real = published(
    {
      "package.json": manifest("kiln", "0.9.0"),
      "CHANGELOG.md": "# Changelog\n",
      ".autoversion.toml": `changelog = "CHANGELOG.md"\n${EVERY_HOOK}`,
    },
    "git tag v0.9.0; git branch old; sed -i.old s/0.9.0/1.0.0/ package.json; rm *.old; git commit -qam 1.0.0; git tag v1.0.0",
  );
  real.run("git push -qu origin old");
  const [main, old] = ["1.0.0", "0.9.0"].map((version) => ({ version, waiting: [], listed: {} }) as Branch);
  const model = { main, old, released: ["0.9.0", "1.0.0"], log: [], changes: 0 } as Model;
  fc.modelRun(() => ({ model, real }), events);
  // Whatever came before, one more run leaves nothing waiting.
  real.run("autoversion auto --push");
  release(model, model.main);
  expectSame(model, real, model.main);
}

test.runIf(isPosix)(
  "each life has the releases, the notes and the hook calls of its model",
  () => fc.assert(fc.property(fc.commands(EVENTS, { maxCommands: 10, size: "max" }), live), { numRuns, seed }),
  numRuns * 180_000,
);
