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

  archives:
    if: startsWith(github.ref, 'refs/tags/')
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 20
      - run: npm run archives
      - uses: actions/upload-artifact@v7
        with:
          name: archives
          path: dist/archives

  # All are compiled on Linux, so each is tried on its own system before it is published.
  try-archives:
    needs: archives
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, archive: linux-x64.tar.gz }
          - { os: ubuntu-24.04-arm, archive: linux-arm64.tar.gz }
          - { os: macos-15-intel, archive: macos-x64.tar.gz }
          - { os: macos-latest, archive: macos-arm64.tar.gz }
          - { os: windows-latest, archive: windows-x64.zip }
          - { os: windows-11-arm, archive: windows-arm64.zip }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/download-artifact@v8
        with:
          name: archives
          path: dist/archives
      - run: scripts/check-archive.sh dist/archives/autoversion-${{ matrix.archive }}

  release:
    needs: [test, try-archives]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          name: archives
      - run: gh release create "$GITHUB_REF_NAME" autoversion-* SHA256SUMS --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
