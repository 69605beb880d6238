#!/usr/bin/env bash
# scripts/check-archive.sh ARCHIVE [EMULATOR...]: unpacks a release archive, and counts and bumps with its program.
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
"$(dirname "$0")/check-threads.sh" "${autoversion[@]}"
echo "$archive works."
