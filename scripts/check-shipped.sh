#!/usr/bin/env bash
# Installs what users get, outside the checkout, and runs it there.
set -euo pipefail
cd "$(dirname "$0")/.."
checkout=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export XDG_CONFIG_HOME=$scratch/config

counts() {
  echo 'const AutoVersion = "1.9.3"' >main.go
  [ "$("$@" main.go)" = "main.go:1  1.9.3 -> 1.9.4" ]
}

installs() {
  cd "$(mktemp -d "$scratch/user-XXXX")"
  echo '{}' >package.json
  npm install --no-audit --no-fund --prefer-offline "$1"
  counts node_modules/.bin/autoversion
  node --input-type=module -e 'import { count } from "autoversion"; await count();'
  grep -q 1.9.5 main.go
  echo 'import { get } from "autoversion"; export const version: Promise<string> = get().then((result) => result.version);' >use.mts
  # A program that spreads a result and exports it has to name the types of its fields.
  for call in 'count()' 'bump({ step: "patch" })' 'check()' 'checkDocs()' 'init()' 'generate("a")' 'installHook()'; do
    echo "export const ${call%%(*} = async () => ({ ...(await (await import(\"autoversion\")).$call) });" >>use.mts
  done
  "$checkout/node_modules/.bin/tsc" --declaration --emitDeclarationOnly --strict --module nodenext use.mts
  "$checkout/scripts/check-threads.sh" "$PWD/node_modules/.bin/autoversion"
}

npm pack --silent --pack-destination "$scratch"
(installs "$scratch"/autoversion-*.tgz)
(installs "git+file://$checkout")

npm run build:binary
(cd "$scratch" && counts env PATH=/nowhere "$checkout/dist/autoversion")
if [ "$(wc -c <dist/autoversion)" -ge 95000000 ]; then
  echo "The binary has grown to 95 MB or more." >&2
  exit 1
fi
echo "The package and the binary work."
