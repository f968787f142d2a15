name: Exhibits

on: [push, pull_request]

permissions:
  contents: read

env:
  PIP_ONLY_BINARY: ":all:" # so that a missing wheel shows

jobs:
  exhibits:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
          fetch-depth: 2
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Install Pango
        run: >
          sudo apt-get update &&
          sudo apt-get install -y libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
      - name: Build the exhibits
        run: make exhibits FLAGS="--strict --github"
      - name: Show what the pull request changes
        if: ${{ !cancelled() && github.event_name == 'pull_request' }}
        # The base is the merge's first parent. radhaz diff exits with 1 when anything differs.
        run: |
          git worktree add --detach "$RUNNER_TEMP/base" HEAD^1
          .venv/bin/radhaz diff "$RUNNER_TEMP/base/stations" stations --github || true
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: exhibits
          path: out/
