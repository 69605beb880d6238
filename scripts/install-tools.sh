#!/usr/bin/env bash
# Installs the programs that some tests need, and prints the settings with which the tests find them:
#   eval "$(scripts/install-tools.sh)"
# Debian's packages go into the system, and the rest into $AUTOVERSION_TOOLS. A second run installs nothing.
set -euo pipefail
exec 3>&1 1>&2
tools=${AUTOVERSION_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/autoversion-tools}
mkdir -p "$tools/bin"
folders=$tools/bin
# By their names in test/support/tools.ts. A test fails if it needs one of these and does not find it.
installed=()

has() { command -v "$1" >/dev/null; }

# Runs a command, and shows its output only if it fails.
quietly() {
  "$@" >"$tools/log" 2>&1 || { cat "$tools/log" && return 1; }
}

# Each argument is PROGRAM:PACKAGE.
from_debian() {
  local each missing=() as_root=()
  for each; do has "${each%:*}" || missing+=("${each#*:}"); done
  [ "$(id -u)" = 0 ] || as_root=(sudo --non-interactive)
  if [ ${#missing[@]} -gt 0 ]; then
    if has apt-get && "${as_root[@]}" true; then
      quietly "${as_root[@]}" apt-get update
      quietly "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${missing[@]}"
    else
      echo "Without apt-get as root, the tests that need ${missing[*]} are skipped."
      for each; do ! has "${each%:*}" || installed+=("${each%:*}"); done
      return
    fi
  fi
  installed+=("${@%:*}")
}

# Each argument is NAME:PACKAGE. Two versions of a program have one file name, so each gets its own folder.
from_npm() {
  local each folder
  for each; do
    folder=$tools/npm/${each%:*}
    [ -d "$folder/bin" ] || quietly npm install --global --prefix "$folder" --ignore-scripts --no-audit --no-fund "${each#*:}"
    folders+=:$folder/bin
    installed+=("${each%:*}")
  done
}

# Each argument is PROGRAM:PACKAGE. Only these programs get on the PATH, so that the system's Python and git stay in use.
from_conda_forge() {
  local each program packages=("${@#*:}" "git>=2.45")
  if ! has micromamba; then
    echo "Without micromamba, the tests that need one of these are skipped unless it is on the PATH: ${*%:*}"
    return
  fi
  if [ "$(cat "$tools/conda/packages" 2>/dev/null)" != "${packages[*]}" ]; then
    rm -rf "$tools/conda"
    quietly micromamba create -y -p "$tools/conda" --override-channels -c conda-forge "${packages[@]}"
    echo "${packages[*]}" >"$tools/conda/packages"
  fi
  for each; do
    program=$tools/conda/bin/${each%:*}
    [ "${each%:*}" != dotnet ] || program=$tools/conda/lib/dotnet/dotnet
    ln -sf "$program" "$tools/bin/"
  done
  mkdir -p "$tools/new-git"
  ln -sf "$tools/conda/bin/git" "$tools/new-git/"
  printf 'export AUTOVERSION_NEW_GIT=%q\n' "$tools/new-git" >&3
  installed+=("${@%:*}" git-2.45)
}

from_debian strace:strace zsh:zsh fish:fish pre-commit:pre-commit script:bsdutils ssh-keygen:openssh-client \
  jq:jq m4:m4 lua5.4:lua5.4 ruby:ruby bundle:bundler composer:composer
from_npm pnpm-12:pnpm@12 pnpm-10:pnpm@10 yarn-4:@yarnpkg/cli-dist@4 yarn-1:yarn@1
from_conda_forge uv:uv poetry:poetry=2 helm:kubernetes-helm=4 dotnet:dotnet-sdk=10 dart:dart-sdk=3 go:go-nocgo \
  actionlint:actionlint shellcheck:shellcheck

# shellcheck disable=SC2016
printf 'export PATH=%q:"$PATH"\nexport AUTOVERSION_REQUIRED_TOOLS=%q\n' "$folders" "${installed[*]}" >&3
