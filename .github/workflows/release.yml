# A tag such as v0.2.0 gives a draft release with every package. A person publishes it.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  test:
    uses: ./.github/workflows/test.yml

  linux-and-windows:
    runs-on: ubuntu-24.04
    container:
      image: rust:1.95-bookworm
      options: --init --shm-size 1g
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - name: The tag names the crate's version
        run: grep -qx "version = \"${GITHUB_REF_NAME#v}\"" Cargo.toml
      - run: git config --global --add safe.directory "$PWD"
      - run: apt-get update && apt-get install -y --no-install-recommends chromium
      - run: .ci/package
      - uses: actions/upload-artifact@v5
        with:
          name: linux-and-windows
          path: target/dist

  try-on-windows:
    needs: linux-and-windows
    runs-on: windows-2025
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - uses: actions/download-artifact@v6
        with:
          name: linux-and-windows
          path: target/dist
      - run: python packaging/trial.py target/dist

  macos:
    strategy:
      matrix:
        include:
          - { runner: macos-15, platform: darwin-arm64 }
          - { runner: macos-15-intel, platform: darwin-x64 }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - run: cargo build --locked --release
      - run: python -m pip install --requirement packaging/requirements.txt
      - run: python packaging/pack.py target/dist ${{ matrix.platform }}=target/release/slidewright
      - run: python packaging/trial.py target/dist
      - uses: actions/upload-artifact@v5
        with:
          name: ${{ matrix.platform }}
          # The launcher's package comes from the Linux job.
          path: |
            target/dist
            !target/dist/slidewright-[0-9]*.tgz

  draft:
    needs: [test, try-on-windows, macos]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v6
        with:
          merge-multiple: true
      - run: sha256sum slidewright* >SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --draft --generate-notes slidewright* SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
