name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - name: Install the tools that some tests need
        run: sudo apt-get update && sudo apt-get install -y --no-install-recommends strace zsh fish pre-commit
      - run: .ci/run

  binaries:
    if: startsWith(github.ref, 'refs/tags/')
    needs: test
    strategy:
      matrix:
        include:
          - { os: ubuntu-latest, name: autoversion-linux-x64 }
          - { os: ubuntu-24.04-arm, name: autoversion-linux-arm64 }
          - { os: macos-latest, name: autoversion-macos-arm64 }
          - { os: windows-latest, name: autoversion-windows-x64.exe, suffix: .exe }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm run build:binary
      - name: Count and bump with the binary
        run: |
          for fixture in count-languages npm-workspace; do
            cp -R "fixtures/$fixture/before" "$RUNNER_TEMP/$fixture"
            dist/autoversion -C "$RUNNER_TEMP/$fixture" $(cut -s -d' ' -f2- "fixtures/$fixture/command")
            diff -r "$RUNNER_TEMP/$fixture" "fixtures/$fixture/after"
          done
      - run: mv dist/autoversion${{ matrix.suffix }} ${{ matrix.name }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: ${{ matrix.name }}

  release:
    needs: binaries
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" autoversion-* --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
