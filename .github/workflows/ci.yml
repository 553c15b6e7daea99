name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  check-and-test:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The oldest Node that users may have.
          - { os: ubuntu-24.04, node: 20.9.0 }
          - { os: macos-15, node: 24 }
          - { os: windows-2025, node: 24 }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: ${{ matrix.node }}
          cache: npm

      - name: Install the programs that the tests use, and allow Chromium's sandbox
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install --yes xvfb libimage-exiftool-perl imagemagick python3-tifffile
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - name: Install the programs that the tests use
        if: runner.os == 'macOS'
        run: brew install exiftool imagemagick
      - name: Install the programs that the tests use
        if: runner.os == 'Windows'
        run: choco install --yes --no-progress exiftool imagemagick

      - run: npm run check
      - run: npm test
        env:
          PLATEAU_OFFICIAL_ELECTRON: 1
