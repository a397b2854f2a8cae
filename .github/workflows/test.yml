name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-24.04
    # The scripts install Debian's packages, and the reference pictures are from Debian's Chromium.
    container:
      image: rust:1.95-bookworm
      options: --init --shm-size 1g
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - run: .ci/run

  # The whole suite needs Linux's tools. These systems run the unit tests, and use an installed package with a real browser.
  others:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: windows-2025, platform: win32-x64, binary: slidewright.exe }
          - { runner: macos-15, platform: darwin-arm64, binary: slidewright }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - run: cargo test --locked --bin slidewright
      - run: cargo build --locked --release
      - run: python -m pip install --requirement packaging/requirements.txt
      - run: python packaging/pack.py target/dist ${{ matrix.platform }}=target/release/${{ matrix.binary }}
      - run: python packaging/trial.py target/dist
