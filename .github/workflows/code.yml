name: Code

on: [push, pull_request]

permissions:
  contents: read

env:
  PIP_ONLY_BINARY: ":all:" # so that a missing wheel shows

jobs:
  test:
    name: ${{ matrix.os }}, Python ${{ matrix.python }}, ${{ matrix.setup }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        python: ["3.11", "3.x"] # the oldest that pyproject.toml allows, and the newest
        setup: [dev]
        include:
          - { os: ubuntu-latest, python: "3.11", setup: lowest }
    defaults:
      run:
        shell: bash
    env:
      VENV: ${{ matrix.setup == 'lowest' && '.venv/lowest' || '.venv' }}
      BIN: ${{ matrix.os == 'windows-latest' && 'Scripts' || 'bin' }}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - name: Install Pango on Ubuntu
        if: runner.os == 'Linux'
        run: >
          sudo apt-get update &&
          sudo apt-get install -y libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
      - name: Install Pango on macOS
        if: runner.os == 'macOS'
        run: brew install pango
      - name: Set up
        run: python scripts/bootstrap.py ${{ matrix.setup }}
      - name: Test
        run: $VENV/$BIN/python -m pytest -q -n auto

  lint:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Install Pango
        run: sudo apt-get update && sudo apt-get install -y libpango-1.0-0 libpangoft2-1.0-0
      - run: make lint
