#!/usr/bin/env bash
# Records what a released binary stores and prints. Needs Linux, git and strace.
# Usage: test/released/record.sh BINARY test/released/COMMIT
set -euo pipefail
binary=$(realpath "$1")
mkdir -p "$2/json"
out=$(realpath "$2")
calls=$(realpath "$(dirname "$0")")
scratch=$(realpath "$(mktemp -d)")
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/bin" "$scratch/home"
cp "$binary" "$scratch/bin/autoversion"
export HOME=$scratch/home XDG_CONFIG_HOME=$scratch/home/.config PATH=$scratch/bin:$PATH SOURCE_DATE_EPOCH=1772668800
printf '[user]\nname = Test\nemail = test@example.com\n[init]\ndefaultBranch = main\n' >"$HOME/.gitconfig"

start() { cd "$(mktemp -d "$scratch/XXXX")" && mkdir work && cd work; }
commit() { git add -A && git commit -qm "$1"; }
manifest() { echo "{ \"name\": \"demo\", \"version\": \"$1\" }" >package.json; }

# Keeps the work tree and the named files of .git. Git cannot track a folder of that name, so it becomes dot-git.
keep() {
  local target=$out/$1
  rm -rf "$target" && mkdir "$target"
  find . -path ./.git -prune -o -type f -exec cp --parents -t "$target" {} +
  for path in "${@:2}"; do install -D -m "$(stat -c %a ".git/$path")" ".git/$path" "$target/dot-git/$path"; done
}

start && git init -q
for version in 1.1.0 1.2.0; do
  manifest $version
  printf 'Install demo@%s today.\nManual for %s\nPlugins exist since 1.2.0.\n' $version ${version%.*} >README.md
  commit "Ship $version" && git tag "rel-$version"
done
autoversion init -q
keep learned

start
printf '[bumpversion]\ncurrent_version = 1.2.0\ncommit = True\ntag = True\ntag_name = rel-{new_version}\n\n' >.bumpversion.cfg
printf '[bumpversion:file:notes.txt]\nsearch = Build {current_version}\nreplace = Build {new_version}\n' >>.bumpversion.cfg
printf 'Build 1.2.0\nNeeds tool 1.2.0\n' >notes.txt
autoversion init -q
keep imported

start && git init -q && mkdir lib
for version in 1.1.0 1.2.0; do
  (cd lib && manifest $version)
  commit "Release $version" && git tag "demo-v$version"
done
autoversion init -q
keep below-root

start && manifest 1.1.0
printf 'get demo-1.1.0.zip # autoversion:sync\n# autoversion:sync +1\nimage demo:1.1.0\nneeds tool 1.2.0\n' >install.txt
autoversion minor -q
keep markers

start && git init -q && manifest 1.2.0
echo 'const AutoVersion = "1.2.0"' >main.go
commit start
autoversion hook install -q
git config autoversion.program /since/moved/autoversion
keep hook hooks/pre-commit config info/attributes

start && manifest 1.2.0
printf '# {{ magic }}\nrelease={{ dotted }}\n' >own.jinja
autoversion generate version.h --name demo -q
autoversion generate release.txt --type own.jinja -q
keep generated

interrupt() {
  manifest 1.2.0
  echo 1.2.0 >VERSION
  local renames='?rename,?renameat,?renameat2'
  strace -o /dev/null -e "trace=$renames" -e "inject=$renames:signal=KILL:when=2" autoversion major -q || true
}
start && interrupt
keep journal
start && git init -q && interrupt
keep journal-in-git autoversion/journal.json

while IFS=: read -r name script; do
  start && bash -e "$calls/project.sh"
  { bash -ec "$script" </dev/null || true; } >"$out/json/$name.json"
done <"$calls/calls.txt"
