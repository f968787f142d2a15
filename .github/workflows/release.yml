name: Release

on:
  release:
    types: [published]

permissions:
  contents: read

env:
  PIP_ONLY_BINARY: ":all:" # so that a missing wheel shows

jobs:
  build:
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - name: Install Pango
        run: >
          sudo apt-get update &&
          sudo apt-get install -y libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
      - run: make windows
      - name: Build the examples, to compare with those from Windows
        run: make exhibits FLAGS="--out dist/on-linux"
      - uses: actions/upload-artifact@v7
        with:
          name: dist
          path: dist/

  test:
    needs: build
    runs-on: windows-latest
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - uses: actions/download-artifact@v7
        with:
          name: dist
          path: dist
      - run: python scripts/bootstrap.py dev
      - name: Test the zip
        run: |
          export RADHAZ_ZIP=$(ls dist/radhaz-*-windows.zip) RADHAZ_ON_LINUX=dist/on-linux
          .venv/Scripts/python -m pytest -q tests/windows

  attach:
    needs: test
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          name: dist
      - run: gh release upload "$TAG" radhaz-*-windows.zip --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
          TAG: ${{ github.event.release.tag_name }}
