#!/usr/bin/env bash
# scripts/check-threads.sh PROGRAM...: the threads start from files of their own, which a build could leave out.
set -euo pipefail
scratch=$(mktemp -d)
trap 'cd / && rm -rf "$scratch"' EXIT
cd "$scratch"

# Enough files for a search thread, and a rule for the regex thread.
for number in {1..2100}; do : >"$number.go"; done
echo 1.0.0 >VERSION
echo 'is  1.0.0' >a.txt
printf '[[file]]\npath = "a.txt"\nregex = "is +{version}"\n' >.autoversion.toml

if ! { said=$(NODE_DEBUG=autoversion "$@" patch 2>&1) && [[ $said == *"search threads that finished"* ]] && grep -q 1.0.1 a.txt; }; then
  printf 'A thread did not run. The program said:\n%s\n' "$said" >&2
  exit 1
fi
