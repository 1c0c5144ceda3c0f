# NOT YET RUN: no GitHub runner has tried this file. `.ci/run` is the check that is in use.
name: Test and build

on:
  pull_request:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test-and-build:
    strategy:
      fail-fast: false
      matrix:
        # The oldest Ubuntu that the wheels allow, as a bundle needs its builder's glibc.
        system: [ubuntu-22.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Install Qt's libraries, and the tools of the bundle's check
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y binutils xdotool xvfb $(python -c '
          from desktop_app.cli.qt_libraries import needed
          print(*needed(for_window=True).values())')
      - name: Install Rosetta, for CBC
        if: runner.os == 'macOS'
        run: sudo softwareupdate --install-rosetta --agree-to-license
      - name: Test
        run: python packaging/run.py test
      - name: Build
        run: python packaging/release.py ../release
      - name: Pack, to keep links and permissions
        run: tar -czf release.tar.gz -C .. release
      - uses: actions/upload-artifact@v4
        with:
          name: reliefplan-${{ matrix.system }}
          path: release.tar.gz
