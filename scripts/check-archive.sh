#!/usr/bin/env bash
# scripts/check-archive.sh ARCHIVE [EMULATOR...]: unpacks a release archive, and counts, bumps and generates with it.
set -euo pipefail
archive=$1
shift
fixtures=$(cd "$(dirname "$0")/../fixtures" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

case $archive in
*.zip) unzip -q "$archive" -d "$scratch" ;;
*) tar -xzf "$archive" -C "$scratch" ;;
esac
autoversion=("$@" "$scratch/autoversion")

for fixture in count-languages npm-workspace; do
  cp -R "$fixtures/$fixture/before" "$scratch/$fixture"
  read -r -a command <"$fixtures/$fixture/command"
  "${autoversion[@]}" -C "$scratch/$fixture" "${command[@]:1}"
  diff -r "$scratch/$fixture" "$fixtures/$fixture/after"
done

# A template is compiled to JavaScript as the program runs, so it needs an interpreter that a build could leave out.
project=$scratch/template
mkdir "$project"
echo '{{ dotted | replace(".", "_") }}' >"$project/own.j2"
echo 1.2.3 >"$project/VERSION"
"${autoversion[@]}" -C "$project" generate out.txt --type ./own.j2
grep 1_2_3 "$project/out.txt"

"$(dirname "$0")/check-threads.sh" "${autoversion[@]}"
echo "$archive works."
