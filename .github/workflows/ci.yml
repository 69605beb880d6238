name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, command: .ci/run }
          - { os: macos-latest, command: npm test }
          - { os: windows-latest, command: npm test }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 20
      - run: ${{ matrix.command }}

  # Bun compiles to machine code only for the system that it runs on. Where that fails, give the row `flags: --bytecode`.
  archives:
    if: startsWith(github.ref, 'refs/tags/')
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, system: linux-x64, flags: "" }
          - { os: ubuntu-24.04-arm, system: linux-arm64 }
          - { os: macos-15-intel, system: macos-x64 }
          - { os: macos-latest, system: macos-arm64 }
          - { os: windows-latest, system: windows-x64 }
          - { os: windows-11-arm, system: windows-arm64 }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 20
      - run: npm run archives -- ${{ matrix.system }} ${{ matrix.flags }}
      - run: scripts/check-archive.sh dist/archives/autoversion-*
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.system }}
          path: dist/archives/autoversion-*

  release:
    needs: [test, archives]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
      - run: sha256sum autoversion-* >SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" autoversion-* SHA256SUMS --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
