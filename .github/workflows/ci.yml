name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  # A table that drifts fails its test and leaves a pending snapshot. Nothing is accepted here.
  INSTA_UPDATE: new

jobs:
  tests:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
      - uses: Swatinem/rust-cache@v2
      - uses: taiki-e/install-action@nextest
      - run: cargo nextest run --locked --no-fail-fast --partition count:${{ matrix.shard }}/${{ strategy.job-total }}
      - name: Summarise the drift
        if: failure()
        run: make --silent review >> "$GITHUB_STEP_SUMMARY"
      - name: Upload the pending snapshots
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: pending-snapshots-${{ matrix.shard }}
          path: golden/*.snap.new
          if-no-files-found: ignore

  figures:
    needs: tests
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: Swatinem/rust-cache@v2
      - name: Redraw the figures and the report, which must not change
        run: |
          rm -r figures
          make figures
          git add figures
          git diff --cached --stat --exit-code
      - name: Upload the redrawn figures
        if: failure() || needs.tests.result == 'failure'
        uses: actions/upload-artifact@v4
        with:
          name: redrawn-figures
          path: figures

  checks:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: Swatinem/rust-cache@v2
      - run: make lint
      - run: cargo test --locked --doc
