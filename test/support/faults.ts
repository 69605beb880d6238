// A repository with a remote, in which a release can be made to fail, or be killed, at any of its steps.
import { repository } from "./sandbox.js";

export const HOOKS = ["before-write", "before-commit", "before-tag", "before-push", "after-push", "after"] as const;
/** `committed` and `tagged` come when git has done its work, and before the program hears of it. */
export const GIT_POINTS = ["commit", "committed", "tag", "tagged", "push"] as const;

export type Point = (typeof HOOKS)[number] | (typeof GIT_POINTS)[number] | "write";
export type Fault = `${"fail" | "kill"} ${Point}`;

/** A fault strikes once. Each hook that completes adds a line to the log. */
const PASS = `#!/bin/sh
if [ -e "$HOME/kill $1" ]; then rm "$HOME/kill $1"; kill -9 "$(cat "$HOME/pid")"; exit 1; fi
if [ -e "$HOME/fail $1" ]; then rm "$HOME/fail $1"; exit 1; fi
[ -z "$AUTOVERSION_NEW" ] || echo "$1 $AUTOVERSION_NAME $AUTOVERSION_NEW" >> "$HOME/log"
`;

const GIT_HOOKS = {
  ".git/hooks/pre-commit": "#!/bin/sh\nexec pass commit\n",
  ".git/hooks/post-commit": "#!/bin/sh\nexec pass committed\n",
  ".git/hooks/pre-push": "#!/bin/sh\nexec pass push\n",
  ".git/hooks/reference-transaction":
    "#!/bin/sh\ngrep -q ' refs/tags/' || exit 0\ncase $1 in prepared) exec pass tag;; committed) exec pass tagged;; esac\n",
};

/** `work MESSAGE [FOLDER]` commits a new file. `elsewhere MESSAGE` does so in another clone, and pushes. */
const TOOLS = {
  "../bin/pass": PASS,
  "../bin/work":
    '#!/bin/sh\nf="${2:-.}/$(echo "$1" | tr -cd a-z0-9).txt"\necho x > "$f" && git add "$f" && git commit -qm "$1"\n',
  "../bin/elsewhere":
    '#!/bin/sh\nrm -rf ../other && git clone -q ../remote ../other && cd ../other && work "$1" && git push -q\n',
};

export const EVERY_HOOK = `[hooks]\n${HOOKS.map((name) => `${name} = "pass ${name}"\n`).join("")}`;

export const manifest = (name: string, version: string, more: object = {}): string =>
  `${JSON.stringify({ name, version, ...more })}\n`;

/** `setup` runs before the first push. */
export function published(files: Record<string, string>, setup: string) {
  const box = repository(files).write(TOOLS);
  box.run(`${setup}
    : > "$HOME/log"; git init -q --bare ../remote; git remote add origin ../remote; git push -qu origin main --tags`);
  box.write(GIT_HOOKS);
  return {
    ...box,
    /** Runs the program with a fault that lasts no longer than the run. */
    stopped: (call: string, fault: Fault) =>
      box.attempt(`: > "$HOME/${fault}"; trap 'rm -f "$HOME/${fault}"' EXIT
        sh -c 'echo $$ > "$HOME/pid"; exec autoversion ${call}'`),
    /** All that a release can change, less the hashes. */
    state: () =>
      box.run(`git status -s; git diff; cat "$HOME/log"
        for place in . ../remote; do git -C $place log --all --topo-order --format='%s%d' -p -U0; done |
          grep -v '^index ' | sed -E 's/[0-9a-f]{7,}//g'`),
  };
}

export type Published = ReturnType<typeof published>;
